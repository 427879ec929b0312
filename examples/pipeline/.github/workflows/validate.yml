name: Validate

on: pull_request

permissions:
  contents: read

env:
  TF_IN_AUTOMATION: "1"
  TF_INPUT: "0"

jobs:
  validate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.base_ref }}
          path: .base
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
          provider-token: ${{ secrets.ARD_PROVIDER_TOKEN }}
      - name: Use a scratch state
        run: |
          rm -f backend.tf .base/backend.tf
          terraform init
      - name: Try the change on a fake ARD
        run: exec bash .github/report.sh --errors-only bash .github/preview.sh
      - run: bash .github/summary.sh tfplan
