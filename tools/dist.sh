#!/usr/bin/env bash
# Packs what tools/install.sh lays out as dist/vkrender-VERSION-OS-ARCH.tar.gz, beside dist/SHA256SUMS.
#
# Usage: tools/dist.sh VERSION
set -euo pipefail
cd "$(dirname "$0")/.."

name=vkrender-${1:-devel}-$(go env GOOS)-$(go env GOARCH)
rm -rf dist
tools/install.sh "dist/$name"
cd dist
tar --sort=name --owner=0 --group=0 --numeric-owner -czf "$name.tar.gz" "$name"
rm -r "$name"
sha256sum "$name.tar.gz" >SHA256SUMS
echo "dist/$name.tar.gz"
