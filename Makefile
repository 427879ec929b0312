VERSION ?= 0.10.0

LINT := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
# Formatting and docs need the CLI, but none of the user's configuration of it.
BARE := TF_CLI_CONFIG_FILE=/dev/null CHECKPOINT_DISABLE=1
DOCS := $(BARE) go tool tfplugindocs

PLUGINS := $(if $(filter Windows_NT,$(OS)),$(APPDATA)/terraform.d,$(HOME)/.terraform.d)/plugins
INSTALLED = $(PLUGINS)/terraform.local/local/ard/$(VERSION)/$(shell go env GOOS)_$(shell go env GOARCH)

.PHONY: build install demo sandbox check-live test test-race bench lint fmt docs check-docs

build:
	go build ./...

# The build is reproducible, and the folder holds what the release's zip holds. So one lock file fits both, on any machine.
install:
	CGO_ENABLED=0 go build -trimpath -buildvcs=false -ldflags "-s -w -X main.version=$(VERSION)" -o "$(INSTALLED)/terraform-provider-ard_v$(VERSION)$(shell go env GOEXE)" .
	cp LICENSE "$(INSTALLED)/"

demo:
	@go run ./internal/cmd/demo

# With RUN='a command', runs that against the sandbox and stops. ANNUAL_LIMIT sets the account's limit.
sandbox:
	@go run ./internal/cmd/sandbox

check-live:
	@go run . check-live

# Many tests wait on Terraform or on a backoff, so more run at once than there are cores.
TEST := go test -count=1 -parallel 6 -timeout 30m
CAN_RACE = $(and $(filter 1,$(shell go env CGO_ENABLED)),$(shell command -v $(firstword $(shell go env CC)) 2>/dev/null))
# These packages run requests in parallel, and have few dependencies to compile a second time.
CONCURRENT := ./internal/ard ./internal/checklive ./internal/directory ./internal/reconcile
# The tests build the provider and run make install. With the release's settings, all of that shares one compilation.
test:
	CGO_ENABLED=0 GOFLAGS="$(GOFLAGS) -trimpath" $(TEST) ./...
	$(if $(CAN_RACE),$(TEST) -race -short $(CONCURRENT),@echo 'There is no C compiler, or cgo is off, so no test ran with -race.')

# Terraform runs resources at once, so caps and conflicts share memory. make test leaves this out, because it compiles the whole framework a second time.
test-race:
	$(TEST) -race -run 'TestAcc|TestACap|TestAMove' ./internal/provider/...

bench:
	@go run ./internal/cmd/bench

lint:
	go vet ./...
	$(LINT) run
	$(BARE) terraform fmt -check -diff -recursive examples

fmt:
	$(LINT) fmt
	$(BARE) terraform fmt -recursive examples

docs:
	$(DOCS) generate --provider-name ard

check-docs:
	@trap 'rm -rf .docs-check' EXIT; \
	$(DOCS) generate --provider-name ard --rendered-website-dir .docs-check >/dev/null && \
	diff -r docs .docs-check || { echo 'docs/ is not current: run make docs'; exit 1; }
	$(DOCS) validate --provider-name ard
