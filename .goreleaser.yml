version: 2
project_name: terraform-provider-ard

builds:
  - binary: "{{ .ProjectName }}_v{{ .Version }}"
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64, arm]
    goarm: ["6"] # one version only, as an archive's name has no place for it
    ignore:
      - { goos: darwin, goarch: arm }
      - { goos: windows, goarch: arm }
    env: [CGO_ENABLED=0]
    flags: [-trimpath, -buildvcs=false] # as in make install, so that both give the same checksum
    ldflags: ["-s -w -X main.version={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"

# The registries find each file by its name.
archives:
  - formats: [zip]
    name_template: "{{ .ProjectName }}_{{ .Version }}_{{ .Os }}_{{ .Arch }}"
    files: [LICENSE]

checksum:
  name_template: "{{ .ProjectName }}_{{ .Version }}_SHA256SUMS"
  extra_files: &manifest
    - glob: terraform-registry-manifest.json
      name_template: "{{ .ProjectName }}_{{ .Version }}_manifest.json"

# They want a binary signature, not an armoured one.
signs:
  - artifacts: checksum
    args: [--batch, --local-user, "{{ .Env.GPG_FINGERPRINT }}", --output, "${signature}", --detach-sign, "${artifact}"]

release:
  extra_files: *manifest

# Terraform picks a prerelease only by its exact version, which would make a snapshot awkward to try.
snapshot:
  version_template: "{{ incpatch .Version }}"

changelog:
  disable: true
