#!/usr/bin/env bash
# Gives the plan in tfplan a code, and fails if APPROVE holds another code. It runs after summary.sh.
set -euo pipefail

plan=$(terraform show -json tfplan)

# The code stands for the commit, the table, the changes and the warnings, so an approval fits no other plan.
# It leaves out the people whom the roster does not list, so that a stranger does not void an approval.
{
  echo "$COMMIT"
  cat table.md
  jq -cS '(.resource_changes[]? | [.address, (.change | .actions, (.before, .after | del(.unlisted_emails)))]), .output_changes' <<<"$plan"
  jq -c '.diagnostic | select(.summary | startswith("The roster does not list ") | not) | [.address, .summary, .detail]' warnings.json | sort
} >reviewed.txt
code=$(sha256sum reviewed.txt | cut -c 1-12)
given=$(printf %s "$APPROVE" | LC_ALL=C tr -cd '[:graph:]') # Pasting can add spaces of any kind.

changes=$(jq '
  [
    (.resource_changes[]? | select(.change.actions != ["no-op"] or .change.importing or .previous_address)),
    (.output_changes[]? | select(.before != .after or .after_unknown == true))
  ] | length' <<<"$plan")

if [ "$changes" = 0 ]; then
  echo "This plan changes nothing, so there is nothing to approve."
elif [ "$given" = "$code" ] || [ "$APPLIES_ON_MERGE" = true ]; then
  echo "This plan is approved. The job \`apply\` comes next."
else
  echo "This plan's code is \`$code\`. To approve it, run the workflow with that code and the same other inputs."
fi >>"$GITHUB_STEP_SUMMARY"

# Any text in APPROVE starts the job apply, even if it is only spaces.
if [ -n "$APPROVE" ] && [ "$given" != "$code" ]; then
  echo "::error::That is not the code of the plan as it is now. Read this run's summary, which says what to do."
  exit 1
fi
