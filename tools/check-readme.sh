#!/usr/bin/env bash
# Runs the README's sh blocks as they are written, in an empty folder and with a PREFIX of their own.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
PATH=$scratch/prefix/bin:$PATH
cd "$scratch"

make() {
	[[ $1 != test ]] || return 0 # .ci/run has a step for it
	command make -s -C "$root" "$@" PREFIX="$scratch/prefix"
}

vkrender() {
	if [[ $1 == view ]]; then
		timeout 600 xvfb-run -a vkrender "$@" --exit-after 3
	else
		timeout 600 vkrender "$@"
	fi
}

# The user's own model, in the examples.
printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n' >model.obj

mapfile -t lines < <(awk '/^```/ { inside = $0 == "```sh"; next } inside && NF' "$root/README.md")
((${#lines[@]} > 0)) || { echo "check-readme: README.md has no sh block" >&2; exit 1; }
for line in "${lines[@]}"; do
	echo "\$ $line"
	eval "$line"
done
echo "the README's commands work"
