version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - forcetypeassert
    - gocognit
    - gocritic
    - gosec
    - makezero
    - misspell
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    depguard:
      rules:
        framework:
          files: ["**/internal/**", "!**/internal/provider/**", "!**/internal/acctest/**"]
          deny:
            - pkg: github.com/hashicorp/terraform-plugin-framework
              desc: only the packages under provider know Terraform
        sdk:
          deny:
            - pkg: github.com/hashicorp/terraform-plugin-sdk
              desc: use the framework
        independent-fake:
          files: ["**/internal/fakeard/**"]
          deny:
            - pkg: terraform-provider-ard/internal
              desc: a mistake in the client must not hide in the fake
        released-binary:
          files: ["!$test", "!**/internal/cmd/**", "!**/internal/acctest/**"]
          deny:
            - { pkg: terraform-provider-ard/internal/fakeard, desc: the released binary does not link the fake }
            - { pkg: terraform-provider-ard/internal/acctest, desc: the released binary does not link the tests }
        # Calls go one way. Go itself refuses the way back from a package that is imported already.
        what-users-name:
          files: ["**/internal/provider/*/**", "!$test"]
          deny:
            - { pkg: terraform-provider-ard/internal/provider/user, desc: only provider imports it }
            - { pkg: terraform-provider-ard/internal/provider/roster, desc: only provider imports it }
            - { pkg: terraform-provider-ard/internal/provider/account, desc: only provider imports it }
            - { pkg: terraform-provider-ard/internal/provider/credentials, desc: only provider imports it }
        people:
          files: ["**/internal/provider/account/**", "**/internal/provider/credentials/**", "!$test"]
          deny:
            - { pkg: terraform-provider-ard/internal/provider/person, desc: it is for users and rosters }
            - { pkg: terraform-provider-ard/internal/directory, desc: it is for users and rosters }
            - { pkg: terraform-provider-ard/internal/reconcile, desc: it is for users and rosters }
        provider-helpers:
          files: ["**/internal/provider/attribute/**", "**/internal/provider/report/**", "!$test"]
          deny:
            - { pkg: terraform-provider-ard/internal/provider/connection, desc: a helper makes no request }
            - { pkg: terraform-provider-ard/internal/directory, desc: a helper makes no request }
        below-provider:
          files: ["**/internal/ard/**", "**/internal/checklive/**", "**/internal/describe/**", "**/internal/directory/**", "**/internal/reconcile/**", "**/internal/rosterfile/**", "**/internal/settings/**", "**/internal/suggest/**", "!$test"]
          deny:
            - { pkg: terraform-provider-ard/internal/provider, desc: calls go one way }
        pure:
          files: ["**/internal/describe/**", "**/internal/reconcile/**", "**/internal/rosterfile/**", "!$test"]
          deny:
            - { pkg: terraform-provider-ard/internal/directory, desc: a pure package does no I/O }
            - { pkg: terraform-provider-ard/internal/settings, desc: a pure package does no I/O }
    gocognit:
      min-complexity: 15
    misspell:
      # The tests misspell a limit on purpose.
      ignore-rules: [anual]
    gosec:
      # Running a command or reading a file that the user named is what these programs are for.
      excludes: [G204, G304]
  exclusions:
    presets: [std-error-handling]
    rules:
      - { path: _test\.go, linters: [gocognit] }
      # The tests import their world with a dot, to read like the configurations that they write.
      - { path: _test\.go, text: dot.imports }
      - { path: internal/acctest/, text: "^exported: " }

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [terraform-provider-ard]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
