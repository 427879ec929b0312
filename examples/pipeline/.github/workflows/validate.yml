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
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
          provider-token: ${{ secrets.ARD_PROVIDER_TOKEN }}
      - name: Use a scratch state
        run: |
          rm backend.tf
          terraform init
      # Everyone is new to the fake, so invitations have no cap here, and only the plan's errors are worth showing.
      - name: Try the guardrails on a fake ARD
        run: |
          plan="terraform -chdir='$PWD' plan -var=max_invitations=1000000 >/dev/null"
          bash .github/report.sh make -s -C .provider sandbox RUN="$plan"
