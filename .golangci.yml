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
          files: ["**/internal/**", "!**/internal/provider/**"]
          deny:
            - pkg: github.com/hashicorp/terraform-plugin-framework
              desc: only the provider package knows Terraform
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
          files: ["!$test", "!**/internal/cmd/**"]
          deny:
            - pkg: terraform-provider-ard/internal/fakeard
              desc: the released binary does not link the fake
    misspell:
      # The tests misspell a limit on purpose.
      ignore-rules: [anual]
    gosec:
      # Running a command or reading a file that the user named is what these programs are for.
      excludes: [G204, G304]
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [terraform-provider-ard]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
