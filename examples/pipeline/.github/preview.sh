#!/usr/bin/env bash
# Applies the base branch, which is in .base, to a fake ARD. Then it plans the pull request against that.
# It leaves the plan in tfplan, and what the summary should add in notes.md.
set -euo pipefail

# The fake knows nothing of your contract, so its account has no annual limit.
in_sandbox() {
  make -s -C .provider sandbox ANNUAL_LIMIT=-1 RUN="cd '$PWD' && $1"
}

note() {
  printf '\n%s\n' "$1" >>notes.md
}

# The caps are raised for one run after the merge, so they must not fail this job. A second plan finds out if they would.
no_caps="-var=max_deactivations=1000000 -var=max_invitations=1000000"
apply_base="terraform -chdir=.base init && terraform -chdir=.base apply -json -auto-approve $no_caps && mv .base/terraform.tfstate ."
plan="terraform plan -json -out=tfplan $no_caps && (terraform plan -json >capped.txt 2>&1 || true)"

note "This compares the pull request's files with those of the base branch. It does not look at the live account."
in_sandbox "if ($apply_base) >base.txt 2>&1; then $plan; fi"
if [ ! -f terraform.tfstate ]; then
  note "**The base branch did not apply, so everyone is shown as joining, and nobody as losing access.** Terraform said:"
  note "$(bash .github/plain.sh <base.txt | sed -n '/^Error: /,$s/^/    /p' | sed -n 1,20p)"
  in_sandbox "$plan"
fi

changed_files() {
  git -c core.quotePath=false diff --name-only --no-renames HEAD^1 HEAD -- "$@"
}

changed_files guardrails.tf terraform.tfvars team.tf | while read -r file; do
  note "**This pull request also changes \`$file\`.** Read that change too, because the table may not show it."
done
if grep -qE '(date|extra)_columns' ./*.tf; then
  changed_files '*.csv' | while read -r file; do
    note "**This pull request changes \`$file\`.** Read that change too, because the table does not show a last day that is still to come."
  done
fi

capped=$(bash .github/plain.sh <capped.txt)
for cap in max_deactivations max_invitations; do
  if grep -q "^Error: The guardrail $cap" <<<"$capped"; then
    note "**This change goes over the cap \`$cap\`.** After the merge, run the workflow ARD by hand, and raise that cap for that run."
  fi
done
