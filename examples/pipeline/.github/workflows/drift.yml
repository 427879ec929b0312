# This is outside ard.yml's queue and takes no lock, so a run that waits there cannot silence it.
name: Drift

on:
  schedule:
    - cron: "17 5 * * *"
  workflow_dispatch:

permissions:
  contents: read
  id-token: write # to sign in to the state store

env:
  TF_IN_AUTOMATION: "1"
  TF_INPUT: "0"
  ARD_DESCRIBE_CHANGES: "true"

jobs:
  drift:
    runs-on: ubuntu-latest
    environment: ard-plan
    env:
      ARD_ACCOUNT_ID: ${{ vars.ARD_ACCOUNT_ID }}
      ARD_USERNAME: ${{ secrets.ARD_USERNAME }}
      ARD_PASSWORD: ${{ secrets.ARD_PASSWORD }}
    steps:
      - uses: actions/checkout@v7
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
          provider-token: ${{ secrets.ARD_PROVIDER_TOKEN }}
      - run: terraform init
      - run: exec bash .github/report.sh terraform plan -detailed-exitcode -lock=false -var=check_strangers=true
