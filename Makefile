# Each goal first installs the system packages that it lacks (tools/setup.sh).
# TAGS=headless builds without the window, and so without X11.

SHELL := bash
.SHELLFLAGS := -eu -o pipefail -c
export TAGS ?=
# Where tools/setup.sh puts a newer Go, and where Go's own installer does.
export PATH := $(CURDIR)/.tools/go/bin:$(PATH):/usr/local/go/bin

LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := .tools/apidiff-$(APIDIFF_VERSION)/apidiff
# The commit whose Go API must keep working, and that make bench times beside this tree.
RELEASE := 5355f2b
# The tests of passes whose code differs on a device with descriptor indexing, which Debian 12's lavapipe lacks.
INDEXING_TESTS := Map|Mask|Blended|Texture|Edits|Glass|Solid|Furnace|Effects|SamplingLights|Veils
# Those that trace rays, which also run with the ray queries of Debian 13's lavapipe.
TRACED_TESTS := Radiosity|Ray|Traced|Tracer|Mirror|Emitter|Veils|AnyScale
TRACED_CASES := /^(ray|sampled|path)-

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)
PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
# The shell expands no ~ inside quotes, and only bash does after PREFIX=.
TARGET = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))

.PHONY: help demo build install uninstall dist test windows wine debian13 bench lint api shaders schema gallery clean
# Two goals at once would fight over the package manager's lock.
.NOTPARALLEL:

help: ## List the goals
	@awk -F ':.*## ' '/^[a-z0-9]+:.*## / { printf "make %-10s %s\n", $$1, $$2 }' Makefile

demo: build ## Build, and draw the showcase as out/showcase.png
	@mkdir -p out
	bin/vkrender render showcase -o out/showcase.png

build: ## Build bin/vkrender
	@tools/setup.sh build run
	go build -tags '$(TAGS)' -ldflags '-X main.version=$(VERSION)' -o bin/vkrender ./cmd/vkrender

install: build ## Install the command, its completions and the manual under PREFIX
	@tools/install.sh '$(TARGET)'
	@echo 'Installed $(TARGET)/bin/vkrender'
	@[[ -n '$(DESTDIR)' || :$$PATH: == *':$(TARGET)/bin:'* ]] || echo 'Its folder is not on your PATH; add it with: export PATH="$(TARGET)/bin:$$PATH"'

uninstall: ## Remove them from PREFIX
	@tools/install.sh --remove '$(TARGET)'

dist: ## Pack what install installs in dist, for this system and for Windows, with checksums
	@GOFLAGS="$$(go env GOFLAGS 2>/dev/null) -trimpath" $(MAKE) --no-print-directory build
	@tools/dist.sh '$(VERSION)'

# The longest packages start first.
test: ## Run every test, on real Vulkan with the validation layer
	@tools/setup.sh build run shaders test
	go test -tags '$(TAGS)' -timeout 45m ./passes ./internal/conformance ./...

windows: ## Cross-build bin/vkrender.exe
	tools/go-windows.sh build -tags '$(TAGS)' -ldflags '-X main.version=$(VERSION)' -o bin/vkrender.exe ./cmd/vkrender

wine: ## Try the Windows build under Debian 13's Wine; needs root
	@tools/setup.sh build
	@tools/check-wine.sh

# What is built here runs there, so Debian 13 needs no compiler.
debian13: ## Run the conformance cases, the tests of textures, rays and the window, and vkrender check on Debian 13's Mesa and validation layer; needs root
	@TAGS= tools/setup.sh build
	go test -c -o bin/debian13/ ./internal/conformance ./passes ./passes/internal/bvh ./cmd/vkrender
	go build -tags headless -o bin/debian13/ ./cmd/vkrender
	@tools/debian13.sh tools/setup.sh run validation display glslc
	tools/debian13.sh env -C internal/conformance VKRENDER_TRACER=compute ../../bin/debian13/conformance.test -test.timeout 30m
	tools/debian13.sh env -C internal/conformance VKRENDER_TRACER=query ../../bin/debian13/conformance.test -test.short -test.timeout 30m -test.run '$(TRACED_CASES)'
	tools/debian13.sh env -C passes/internal/bvh ../../../bin/debian13/bvh.test
	tools/debian13.sh env -C passes -u VKRENDER_MODELS VKRENDER_TRACER=query ../bin/debian13/passes.test -test.timeout 30m -test.run '$(TRACED_TESTS)'
	tools/debian13.sh env -C passes ../bin/debian13/passes.test -test.timeout 30m -test.run '$(INDEXING_TESTS)'
	tools/debian13.sh env -C cmd/vkrender ../../bin/debian13/vkrender.test -test.timeout 30m -test.run 'TestView|LimitOnFileSize'
	tools/debian13.sh bin/debian13/vkrender check --validate --html bin/debian13/check.html
	tools/debian13.sh bin/debian13/vkrender check ray sampled path --tracer query --validate --html bin/debian13/check-query.html

bench: export VKRENDER_MODELS ?= $(realpath ../shared/models)
bench: export VKRENDER_BUILDINGS ?= $(realpath ../shared/buildings)
bench: export VKRENDER_CYCLES ?= $(realpath ../shared/reference/cycles.py)
bench: build ## Time vkrender beside its release, Babylon.js, F3D and Cycles; ONLY=release, paths or hall-8 runs some, QUICK=1 few frames
	@tools/bench/run.sh $(RELEASE) $(if $(filter-out 0,$(QUICK)),--quick) $(ONLY)

lint: ## Lint all code and tests, with and without the window
	@TAGS= tools/setup.sh build
	@test -x $(LINT) || GOBIN='$(CURDIR)/$(dir $(LINT))' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	$(LINT) run ./...
	$(LINT) run --build-tags headless ./...

api: ## Check that the released Go API still holds
	@TAGS=headless tools/setup.sh build
	@test -x $(APIDIFF) || GOBIN='$(CURDIR)/$(dir $(APIDIFF))' go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	@tools/check-api.sh $(APIDIFF) $(RELEASE)

shaders: ## Compile shaders/glsl into shaders/spirv
	@tools/setup.sh shaders
	go generate ./shaders

schema: build ## Write docs/scene.schema.json from the Go types
	bin/vkrender schema > docs/scene.schema.json

gallery: build ## Redraw the pictures of scenes in docs/images
	@for scene in $(basename $(notdir $(wildcard scenes/*.json))); do \
		case $$scene in showcase) size=1280x720 ;; cornell) size=450x450 ;; *) size=800x450 ;; esac; \
		case $$scene in city) smooth='--samples 64' ;; *) smooth='--antialias ssaa' ;; esac; \
		bin/vkrender render $$scene --size $$size $$smooth -o docs/images/$$scene.png; \
	done
	bin/vkrender render scenes/gallery/gates.json -o docs/images/gates.jpg
	bin/vkrender render scenes/gallery/carousel.json --frames 0:40 --fps 16 --antialias ssaa -o docs/images/carousel.gif
	bin/vkrender render scenes/tutorial/[1-8]-*.json --size 480x300 --antialias ssaa -o out/tutorial/
	bin/vkrender render scenes/tutorial/9-paths.json --size 480x300 --samples 128 -o out/tutorial/
	go run ./tools/contactsheet docs/images/tutorial.png out/tutorial/*.png
	@mkdir -p out/brdf
	@for brdf in oren-nayar toon ward; do \
		bin/vkrender render scenes/tutorial/3-highlights.json --brdf examples/brdf/$$brdf.glsl \
			--size 480x300 --zoom 1.6 --target 0,1.15,0 --antialias ssaa -o out/brdf/$$brdf.png; \
	done
	go run ./tools/contactsheet docs/images/brdf.png out/brdf/*.png

clean: ## Remove what the other goals built
	rm -rf bin out dist
