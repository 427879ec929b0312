name: ARD

on:
  pull_request:
  push:
    branches: [main]
  schedule:
    - cron: "17 5 * * *"
  workflow_dispatch:
    inputs:
      max_deactivations:
        description: Most people who may lose access, for this run only

permissions:
  contents: read

env:
  TF_IN_AUTOMATION: "1"
  TF_INPUT: "0"

jobs:
  validate:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
      - run: terraform init -backend=false
      - run: terraform validate

  plan:
    if: github.event_name == 'push' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    environment: ard-plan
    env:
      ARD_ACCOUNT_ID: ${{ vars.ARD_ACCOUNT_ID }}
      ARD_USERNAME: ${{ secrets.ARD_USERNAME }}
      ARD_PASSWORD: ${{ secrets.ARD_PASSWORD }}
      CAP: ${{ inputs.max_deactivations }}
    steps:
      - uses: actions/checkout@v7
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
      - run: terraform init
      - run: terraform plan -out=tfplan ${CAP:+"-var=max_deactivations=$CAP"}
      - uses: actions/upload-artifact@v7
        with:
          name: tfplan
          path: tfplan
          retention-days: 3

  apply:
    needs: plan
    runs-on: ubuntu-latest
    environment: ard-apply # give it required reviewers: that is the approval
    concurrency: ard-apply
    env:
      ARD_ACCOUNT_ID: ${{ vars.ARD_ACCOUNT_ID }}
      ARD_USERNAME: ${{ secrets.ARD_USERNAME }}
      ARD_PASSWORD: ${{ secrets.ARD_PASSWORD }}
    steps:
      - uses: actions/checkout@v7
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
      - uses: actions/download-artifact@v8
        with:
          name: tfplan
      - run: terraform init
      - run: terraform apply tfplan

  drift:
    if: github.event_name == 'schedule'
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
      - run: terraform init
      - run: terraform plan -detailed-exitcode -lock=false
