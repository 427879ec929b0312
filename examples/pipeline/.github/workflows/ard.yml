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
          CAP: ${{ inputs.max_deactivations }}
          INVITATIONS: ${{ inputs.max_invitations }}
        run: |
          exec bash .github/report.sh --errors-only terraform plan -lock-timeout=10m -out=tfplan \
            ${CAP:+"-var=max_deactivations=$CAP"} ${INVITATIONS:+"-var=max_invitations=$INVITATIONS"}
      - run: bash .github/summary.sh tfplan
      # The code stands for the commit, the changes and the warnings, so an approval fits no other plan.
      # It leaves out the people whom the roster does not list, so that a stranger does not void an approval.
      - name: Check the approval
        env:
          APPROVE: ${{ inputs.approve }}
          COMMIT: ${{ steps.main.outputs.commit }}
        run: |
          echo "$COMMIT" >reviewed.txt
          terraform show -json tfplan |
            jq -cS '(.resource_changes[]? | [.address, (.change | .actions, (.before, .after | del(.unlisted_emails)))]), .output_changes' >>reviewed.txt
          awk '/^Warning: / { counts = !/^Warning: The roster does not list / } counts && NF && !/state lock/' report.txt | sort >>reviewed.txt
          code=$(sha256sum reviewed.txt | cut -c 1-12)
          echo "This plan's code is \`$code\`. To approve it, run the workflow with that code and the same caps." >>"$GITHUB_STEP_SUMMARY"
          if [ -n "$APPROVE" ] && [ "$APPROVE" != "$code" ]; then
            echo "::error::That is not the code of the plan as it is now. Read this run's summary, and approve the code there."
            exit 1
          fi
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
