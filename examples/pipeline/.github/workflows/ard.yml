name: ARD

on:
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      approve:
        description: The code of the plan to apply, from its summary. Leave it empty to plan only
      max_deactivations:
        description: Most people who may lose access, for this run only
      max_invitations:
        description: Most people who may be invited, for this run only
      allowed_reactivations:
        description: Emails of the inactive people who may get access back, with commas between them, for this run only

# One run at a time, from its plan to its apply. GitHub keeps only the waiting run that came last, which may be
# a re-run of an old commit. So each run checks out main as it is by then, and not the commit that started it.
concurrency: ard-${{ github.ref }}

permissions:
  contents: read
  id-token: write # to sign in to the state store

env:
  TF_IN_AUTOMATION: "1"
  TF_INPUT: "0"

jobs:
  plan:
    runs-on: ubuntu-latest
    environment: ard-plan
    outputs:
      commit: ${{ steps.main.outputs.commit }}
    env:
      ARD_ACCOUNT_ID: ${{ vars.ARD_ACCOUNT_ID }}
      ARD_USERNAME: ${{ secrets.ARD_USERNAME }}
      ARD_PASSWORD: ${{ secrets.ARD_PASSWORD }}
    steps:
      - id: main
        uses: actions/checkout@v7
        with:
          ref: main
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
          provider-token: ${{ secrets.ARD_PROVIDER_TOKEN }}
      - run: terraform init
      - name: Plan
        env:
          ARD_DESCRIBE_CHANGES: "true" # the table is made from this description
          CAP: ${{ inputs.max_deactivations }}
          INVITATIONS: ${{ inputs.max_invitations }}
          RETURNERS: ${{ inputs.allowed_reactivations }}
        run: |
          returners=$(jq -cn '[env.RETURNERS | scan("[^,\\s]+")]')
          exec bash .github/report.sh --errors-only terraform plan -json -lock-timeout=10m -out=tfplan \
            ${CAP:+"-var=max_deactivations=$CAP"} ${INVITATIONS:+"-var=max_invitations=$INVITATIONS"} \
            ${RETURNERS:+"-var=allowed_reactivations=$returners"}
      - run: bash .github/summary.sh tfplan
      - name: Put the full plan in the log
        run: exec bash .github/report.sh --errors-only terraform show tfplan
      - name: Check the approval
        env:
          APPROVE: ${{ inputs.approve }}
          APPLIES_ON_MERGE: ${{ github.event_name == 'push' && vars.ARD_APPLY_ON_MERGE == 'true' }}
          COMMIT: ${{ steps.main.outputs.commit }}
        run: bash .github/approval.sh
      - uses: actions/upload-artifact@v7
        with:
          name: tfplan
          path: tfplan
          overwrite: true
          retention-days: 3

  apply:
    needs: plan
    if: inputs.approve || (github.event_name == 'push' && vars.ARD_APPLY_ON_MERGE == 'true')
    runs-on: ubuntu-latest
    environment: ard-apply
    env:
      ARD_ACCOUNT_ID: ${{ vars.ARD_ACCOUNT_ID }}
      ARD_USERNAME: ${{ secrets.ARD_USERNAME }}
      ARD_PASSWORD: ${{ secrets.ARD_PASSWORD }}
    steps:
      - id: main
        uses: actions/checkout@v7
        with:
          ref: main
      - name: Refuse the plan of an older commit
        if: steps.main.outputs.commit != needs.plan.outputs.commit
        run: |
          echo "::error::main has changed since this plan, so nothing was applied. Go by the newest run."
          exit 1
      - uses: ./.github/actions/setup
        with:
          provider-repository: ${{ vars.ARD_PROVIDER_REPOSITORY }}
          provider-token: ${{ secrets.ARD_PROVIDER_TOKEN }}
      - uses: actions/download-artifact@v8
        with:
          name: tfplan
      - run: terraform init
      - run: exec bash .github/report.sh terraform apply -lock-timeout=10m tfplan
