name: Set up
description: Installs Terraform, and builds the ARD provider, which is not on a registry.

inputs:
  provider-repository:
    description: The provider's repository, as owner/name.
    required: true
  provider-token:
    description: A token that can read that repository, if it is private.
    required: false

runs:
  using: composite
  steps:
    - if: inputs.provider-repository == ''
      run: |
        echo "::error::The repository variable ARD_PROVIDER_REPOSITORY is not set. Set it to the provider's repository, as owner/name." \
          "A pull request from a fork gets no variables, so open it from a branch of this repository instead."
        exit 1
      shell: bash
    - uses: actions/checkout@v7
      with:
        repository: ${{ inputs.provider-repository }}
        token: ${{ inputs.provider-token || github.token }}
        ref: v0.10.0
        path: .provider
        persist-credentials: false
    # A saved plan needs the very same build at apply, so the Go version is exact.
    - uses: actions/setup-go@v7
      with:
        go-version: 1.26.12
        cache-dependency-path: .provider/go.sum
    - run: make -C .provider install
      shell: bash
    - uses: hashicorp/setup-terraform@v4
      with:
        terraform_version: 1.15.5
        terraform_wrapper: false
