#!/usr/bin/env bash
# Fails if the working tree breaks the Go API of a release, in any package that others can import.
#
# Usage: tools/check-api.sh APIDIFF COMMIT
set -euo pipefail
cd "$(dirname "$0")/.."

apidiff=$(realpath "${1:?usage: tools/check-api.sh APIDIFF COMMIT}")
release=${2:?usage: tools/check-api.sh APIDIFF COMMIT}
module=$(go list -m)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() { echo "check-api: $*" >&2; exit 1; }

# The window is slow to compile, and its API is the same without it.
GOFLAGS="$(go env GOFLAGS) -tags=headless"
export GOFLAGS

tools/unpack-release.sh "$release" "$scratch"
(cd "$scratch" && "$apidiff" -m -w released.api "$module")

# apidiff exits with 0 whatever it finds, and names each internal package that it passes over.
changes=$("$apidiff" -m -incompatible "$scratch/released.api" "$module" 2> >(grep -v '^Ignoring internal package' >&2))
[[ -z $changes ]] || fail "these changes break the API of $release; add and deprecate in their place:"$'\n'"$changes"
echo "the API of $release still holds"
