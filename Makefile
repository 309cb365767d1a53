export CGO_ENABLED = 0
# With the same flags throughout, the tests, the linters and a release share one compilation.
# Nothing that is built here keeps the debugger's tables, which take a seventh of the compiler's time.
export GOFLAGS := $(shell go env GOFLAGS) -trimpath -gcflags=all=-dwarf=false

VERSION := $(shell git describe --tags --always --dirty 2>/dev/null || echo unversioned)
LDFLAGS = -s -w -X cavaco/internal/version.stamp=$(VERSION)
TARGETS = linux/amd64 linux/arm64 windows/amd64 windows/arm64 darwin/amd64 darwin/arm64
PREFIX = /usr/local

GOLANGCI_VERSION = v2.15.0
GOLANGCI = bin/golangci-lint-$(GOLANGCI_VERSION)
# The packages that differ in a browser. The server, with its SQLite, does not build for one.
BROWSER = ./game/... ./scenes/... ./cmd/cavaco-trainer/...
# These are the site's own flags, so that what it has compiled serves the linters.
FOR_BROWSER = GOOS=js GOARCH=wasm GOFLAGS='$(GOFLAGS) $(patsubst %,-gcflags=%=-l,$(shell cat web/internal/pack/seldom-run.txt))'

.PHONY: run native cli build site dist install test lint linter bench

run: site
	go build -tags app -ldflags '$(LDFLAGS)' -o bin/ ./cmd/cavaco
	bin/cavaco serve

native:
	go run -ldflags '$(LDFLAGS)' ./cmd/cavaco-trainer

cli:
	go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/cavaco

build: site
	go build -tags app -ldflags '$(LDFLAGS)' -o bin/ ./cmd/cavaco ./cmd/cavaco-trainer

site:
	rm -rf web/dist
	go run ./web/internal/pack web/dist '$(VERSION)'

dist: site
	rm -rf dist
	go run ./internal/release/dist -version '$(VERSION)' -ldflags '$(LDFLAGS)' dist $(TARGETS)

install: build
	install -d '$(DESTDIR)$(PREFIX)/bin'
	install -m 755 bin/cavaco bin/cavaco-trainer '$(DESTDIR)$(PREFIX)/bin'
	rm -rf '$(DESTDIR)$(PREFIX)/share/doc/cavaco'
	go run ./internal/release/dist -docs '$(DESTDIR)$(PREFIX)/share/doc/cavaco'

# make lint does the vetting. A third package keeps two cores busy while one waits for a browser or a controller.
test:
	go test -p 3 -vet=off -count=1 -timeout 60m ./...

lint: $(GOLANGCI)
	$(GOLANGCI) run
	$(FOR_BROWSER) $(GOLANGCI) run $(BROWSER)
	go vet ./...
	$(FOR_BROWSER) go vet $(BROWSER)

linter: $(GOLANGCI)

# The linter stays out of go.mod, so that its dependencies are not the product's. Most of those are
# checks that never run here, so they are not optimised.
$(GOLANGCI):
	GOBIN=$(CURDIR)/bin go install -gcflags 'github.com/...=-N -l -dwarf=false' -ldflags '-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	mv bin/golangci-lint $@

bench:
	go test -p 1 -run '^$$' -bench . -benchtime 1x ./... | grep -v '^?'
