#!/usr/bin/env bash
# Installs what this machine lacks for each NEED, and says what it installs. It is silent when nothing is missing.
#
# Usage: tools/setup.sh [--dry-run] NEED...
#   build        Go, a C compiler, and the Vulkan and X11 headers (no X11 with TAGS=headless)
#   run          the Vulkan loader, and lavapipe if no driver has a GPU
#   lavapipe     the Vulkan loader, and lavapipe even beside a GPU
#   glslc        the compiler that --brdf runs
#   shaders      Go, glslc and spirv-val
#   validation   the validation layer, and lavapipe
#   display      a virtual display, and a way to press its keys
#   test         those two, Mesa's other drivers, assimp and Chromium
#   bench        lavapipe, Python and git, to time vkrender beside its release
#   f3d          F3D, and what times it
#   blender      Blender, and what its scripts import
#   pictures     what compares pictures in Python
#   peers        all the other renderers that it is timed beside, and what runs them
#   swiftshader  a second software driver
#   checks       what the tools/check-* scripts use: git, a schema validator and three shells
#   windows      Go, MinGW-w64 and zip, to build and pack for Windows
#   wine         Wine and a virtual display, to run that build
#   chroot       debootstrap, for tools/debian13.sh
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
PATH=$root/.tools/go/bin:$PATH:/usr/local/go/bin:/sbin:/usr/sbin
go_wanted=$(awk '$1 == "go" { print $2 }' "$root/go.mod")
missing=()
uses_go=false
needs="build, run, lavapipe, glslc, shaders, validation, display, test, bench, f3d, blender, pictures, peers, swiftshader, checks, windows, wine and chroot"

say() { echo "setup: $*" >&2; }
fail() { say "$@"; exit 1; }

# need PACKAGE CHECK... lists PACKAGE unless CHECK passes. Checks look for the thing itself and not for
# its package, so that one installed in another way, or on another system, counts.
need() {
	local package=$1
	shift
	"$@" >/dev/null 2>&1 || [[ " ${missing[*]-} " == *" $package "* ]] || missing+=("$package")
}

has_command() { command -v "$1" >/dev/null; }

has_header() {
	# shellcheck disable=SC2086 # both hold several words
	echo "#include <$1>" | ${CC:-cc} ${CGO_CFLAGS-} -E -x c - || [[ -f /usr/include/$1 ]] ||
		[[ $OSTYPE == darwin* && (-f /usr/local/include/$1 || -f /opt/homebrew/include/$1 || -f /opt/local/include/$1) ]]
}

has_loader() { [[ $(ldconfig -p) == *libvulkan.so.1* ]]; }

# has_manifest PATTERN looks where the Vulkan loader does.
has_manifest() {
	local folder folders
	IFS=: read -ra folders <<<"/etc:/usr/local/share:/usr/share:${HOME-}/.local/share:${XDG_DATA_DIRS-}:${VULKAN_SDK-}/share"
	for folder in "${folders[@]}"; do
		compgen -G "$folder/vulkan/$1" && return
	done
	return 1
}

has_lavapipe() { has_manifest 'icd.d/lvp_icd*.json'; }
has_gpu() { compgen -G '/dev/dri/renderD*' || [[ -e /dev/nvidiactl ]]; }

has_driver() {
	[[ -n ${VK_DRIVER_FILES-}${VK_ICD_FILENAMES-} ]] || has_lavapipe || { has_gpu && has_manifest 'icd.d/*.json'; }
}

# The browser is run, because Ubuntu's command may be a shim for a snap that is not there.
has_chromium() { google-chrome --version || chromium-browser --version || chromium --version; }
has_swiftshader() { compgen -G /usr/lib/chromium/vk_swiftshader_icd.json || compgen -G /opt/google/chrome/vk_swiftshader_icd.json; }
is_ubuntu() { grep -Eqs '^ID(_LIKE)?=.*ubuntu' "${OS_RELEASE:-/etc/os-release}"; }

# need_from_chromium PACKAGE CHECK WHAT is need, except on Ubuntu. There apt only hands Chromium over to a snap, which
# does not install in a container and cannot see /tmp. The rest is set up, since little depends on a browser.
need_from_chromium() {
	if ! is_ubuntu; then
		need "$1" "$2"
	elif ! "$2" >/dev/null 2>&1; then
		say "$3 will fail: Ubuntu has Chromium only as a snap; install Google Chrome's .deb from https://www.google.com/chrome"
	fi
}

need_go() {
	uses_go=true
	need golang-go has_command go
	has_command go || need ca-certificates test -s /etc/ssl/certs/ca-certificates.crt
}

list_missing() {
	case $1 in
	build)
		need_go
		need gcc has_command "${CC:-cc}"
		need libc6-dev has_header stdlib.h
		need libvulkan-dev has_header vulkan/vulkan_core.h
		[[ $OSTYPE == linux* && ${TAGS-} != *headless* ]] || return 0
		need libx11-dev has_header X11/Xlib.h
		need libxcursor-dev has_header X11/Xcursor/Xcursor.h
		need libxi-dev has_header X11/extensions/XInput2.h
		need libxinerama-dev has_header X11/extensions/Xinerama.h
		need libxrandr-dev has_header X11/extensions/Xrandr.h
		need libxxf86vm-dev has_header X11/extensions/xf86vmode.h
		need libgl-dev has_header GL/glx.h
		;;
	run)
		[[ $OSTYPE == linux* ]] || return 0 # elsewhere, vkrender itself says what is missing
		need libvulkan1 has_loader
		need mesa-vulkan-drivers has_driver
		;;
	lavapipe)
		list_missing run
		need mesa-vulkan-drivers has_lavapipe
		;;
	glslc) need glslc has_command glslc ;;
	shaders)
		need_go
		list_missing glslc
		need spirv-tools has_command spirv-val
		;;
	validation)
		[[ $OSTYPE == linux* ]] || return 0 # elsewhere, vkrender itself says what is missing
		need vulkan-validationlayers has_manifest 'explicit_layer.d/VkLayer_khronos_validation.json'
		need mesa-vulkan-drivers has_lavapipe
		;;
	display)
		need xvfb has_command Xvfb
		need xauth has_command xauth
		need xdotool has_command xdotool
		;;
	test)
		[[ $OSTYPE == linux* ]] || return 0
		list_missing validation
		list_missing display
		need parallel has_command parallel
		need assimp-utils has_command assimp
		need mesa-vulkan-drivers has_manifest 'icd.d/radeon_icd*.json'
		need_from_chromium chromium has_chromium "the test of the HTML report"
		;;
	bench)
		list_missing lavapipe
		need python3 has_command python3
		need git has_command git
		;;
	f3d)
		need libgl1-mesa-dri compgen -G '/usr/lib*/*/dri/swrast_dri.so'
		need python3 has_command python3
		need f3d has_command f3d
		;;
	blender)
		list_missing pictures
		need blender has_command blender
		;;
	pictures)
		need python3-numpy /usr/bin/python3 -c 'import numpy'
		need python3-pil /usr/bin/python3 -c 'import PIL'
		;;
	peers)
		list_missing f3d
		need_from_chromium chromium has_chromium "the timing of Babylon.js"
		need nodejs has_command node
		need npm has_command npm
		need xvfb has_command xvfb-run
		need xauth has_command xauth
		;;
	swiftshader)
		need_from_chromium chromium-common has_swiftshader "the run on SwiftShader"
		;;
	checks)
		need git has_command git
		need python3-jsonschema /usr/bin/python3 -c 'import jsonschema'
		need bash-completion test -f /usr/share/bash-completion/bash_completion
		need zsh has_command zsh
		need fish has_command fish
		need xvfb has_command xvfb-run
		need xauth has_command xauth
		;;
	windows)
		TAGS=headless list_missing build
		need gcc-mingw-w64-x86-64-win32 has_command x86_64-w64-mingw32-gcc
		need zip has_command zip
		need unzip has_command unzip
		;;
	wine)
		need wine has_command wine
		need xvfb has_command xvfb-run
		need xauth has_command xauth
		;;
	chroot)
		need debootstrap has_command debootstrap
		;;
	*) fail "unknown need '$1'; choose from $needs" ;;
	esac
}

install_missing() {
	local by_hand="apt-get install ${missing[*]}" apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
	has_command apt-get ||
		fail "only Debian and Ubuntu are set up automatically; install your system's packages for these and run again: ${missing[*]}"
	if ((EUID != 0)); then
		has_command sudo || fail "packages are missing and there is no sudo; as root, run: $by_hand"
		apt=(sudo "${apt[@]}")
	fi
	say "installing ${missing[*]}"
	"${apt[@]}" update || say "could not refresh the package lists; trying those at hand"
	"${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null ||
		fail "the installation failed; fix what apt reports above, or as root run: $by_hand"
}

# Asked inside the module, Go 1.21 and later fetch the version that go.mod names and answer for that one.
go_is_new_enough() {
	local version
	version=$(cd "$root" && go env GOVERSION 2>/dev/null) || return 1
	printf '%s\n' "$go_wanted" "${version#*go}" | sort -V -C
}

# An older Go, such as Debian 12's, can still fetch a newer one as a module.
fetch_go() {
	local module folder
	module=golang.org/toolchain@v0.0.1-go$go_wanted.$(cd / && go env GOHOSTOS)-$(cd / && go env GOHOSTARCH)
	say "the installed Go is older than $go_wanted; fetching that version into .tools/go"
	(cd / && GO111MODULE=on go mod download "$module") ||
		fail "could not fetch Go $go_wanted; install it from https://go.dev/dl and run again"
	folder=$(cd / && go env GOMODCACHE)/$module
	rm -rf "$root/.tools/go"
	mkdir -p "$root/.tools"
	cp -R "$folder" "$root/.tools/go"
	# A module's files are read-only, none is executable, and nested go.mod files are renamed.
	chmod -R u+w "$root/.tools/go"
	chmod -R +x "$root/.tools/go/bin" "$root/.tools/go/pkg/tool"
	find "$root/.tools/go" -name _go.mod | while read -r file; do cp "$file" "${file%_go.mod}go.mod"; done
}

dry_run=false
if [[ ${1-} == --dry-run ]]; then
	dry_run=true
	shift
fi
(($# > 0)) || fail "usage: tools/setup.sh [--dry-run] NEED...; choose from $needs"

for each; do list_missing "$each"; done
if $dry_run; then
	echo "${missing[*]-}"
	exit
fi
((${#missing[@]} == 0)) || install_missing
! $uses_go || go_is_new_enough || fetch_go
