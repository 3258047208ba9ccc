#!/usr/bin/env bash
# Builds for Windows, and tries the result under Debian 13's Wine, whose Vulkan calls go to lavapipe. It needs root.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
packages=(./internal/atomicfile ./internal/clock ./vk ./viewer/internal/watch)

fail() { echo "check-wine: $*" >&2; exit 1; }
step() { echo "-- $*"; }

if [[ ${1-} != --inside ]]; then
	scratch=$(mktemp -d -p /tmp) # which Debian 13 sees
	trap 'rm -rf "$scratch"' EXIT
	cd "$root"
	tools/go-windows.sh build -o "$scratch/vkrender.exe" ./cmd/vkrender
	tools/go-windows.sh test -c -o "$scratch" "${packages[@]}"
	go build -tags headless -o "$scratch/vkrender" ./cmd/vkrender
	tools/debian13.sh tools/setup.sh run wine
	tools/debian13.sh env -C "$scratch" xvfb-run -a "$root/tools/check-wine.sh" --inside
	exit
fi

scratch=$PWD
export XDG_RUNTIME_DIR=$scratch WINEPREFIX=/var/tmp/vkrender-wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
trap 'wineserver -w' EXIT # it writes to its prefix until it ends
windows() { timeout 900 wine vkrender.exe "$@"; }

step devices
windows devices | grep llvmpipe

step "render, over an existing file, and to a pipe"
./vkrender render showcase --size 320x180 -o linux.png
echo old >windows.png
windows render showcase --size 320x180 -o windows.png
windows diff linux.png windows.png
windows render showcase --size 320x180 -o - | cmp - windows.png
[[ -z $(find . -name '.vkrender-*') ]] || fail "a temporary file was left behind"
[[ $(windows render showcase -o 'nowhere\a.png' 2>&1) == *[a-z]'; create its folder first' ]] || fail "a missing folder is not explained"

# Wine loads no Vulkan layers, so the conformance test, which validates, cannot run.
step "the conformance cases"
cp -R "$root/testdata/conformance" cases
windows render cases/*.json --quiet -o drawn/
for scene in cases/*.json; do
	name=$(basename "$scene" .json)
	[[ $name == map-* ]] && rule=soft || rule=standard
	./vkrender diff --rule $rule "cases/$name.png" "drawn/$name.png" >/dev/null || fail "$name is drawn wrongly"
done

step check
windows check | tail -n 3

step bench
windows bench spheres --size 160x90 --frames 10 --json bench.json
# These take under a millisecond, which Go's own clock there would give as 0 or as a whole tick.
times=$(tr -d ' \t\r\n' <bench.json | grep -o '"cpu_samples_ms":[^]]*' | grep -o '[0-9][0-9.]*' | sort -gu)
[[ $(wc -l <<<"$times") -ge 8 && $times != 0$'\n'* ]] || fail "the clock is too coarse; ten frames took ${times//$'\n'/ } ms"

step view
windows view spheres --size 160x90 --exit-after 3

# Wine reports that it has made a symbolic link, but makes none.
for package in "${packages[@]}"; do
	step "the tests of $package"
	env -C "$root/$package" wine "$scratch/${package##*/}.test.exe" -test.timeout 30m -test.skip '^TestLinks$'
done
echo "the Windows build works under Wine"
