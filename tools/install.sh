#!/usr/bin/env bash
# Lays out bin/vkrender, its completions and the manual under a prefix, or removes them from there.
#
# Usage: tools/install.sh [--remove] PREFIX
set -euo pipefail
umask 022

root=$(cd "$(dirname "$0")/.." && pwd)
prefix=${*: -1}
: "${1:?usage: tools/install.sh [--remove] PREFIX}"
command=$prefix/bin/vkrender
manual=$prefix/share/doc/vkrender
shells=(bash zsh fish)
completions=(
	"$prefix/share/bash-completion/completions/vkrender"
	"$prefix/share/zsh/site-functions/_vkrender"
	"$prefix/share/fish/vendor_completions.d/vkrender.fish"
)

if [[ $1 == --remove ]]; then
	rm -rf "$command" "$manual" "${completions[@]}"
	exit
fi

mkdir -p "$prefix/bin" "$manual"
install -m 755 "$root/bin/vkrender" "$command"
for i in "${!shells[@]}"; do
	mkdir -p "${completions[i]%/*}"
	"$root/bin/vkrender" completion "${shells[i]}" >"${completions[i]}"
done
rm -rf "$manual/docs" "$manual/scenes" "$manual/examples"
mkdir "$manual/scenes" "$manual/examples"
cp -R "$root/README.md" "$root/docs" "$manual"
cp -R "$root"/scenes/{*.json,gallery,tutorial} "$manual/scenes"
cp -R "$root/examples/brdf" "$manual/examples"
