#!/usr/bin/env bash
# Runs a command, and puts what it prints in the log, in report.txt and in the job summary, all as plain text.
# If that was JSON, the JSON itself is in output.txt.
# With --errors-only, the summary gets that output only if the command fails.
#
# When a run is cancelled, GitHub signals only the step's own process. So start this script with exec.
set -euo pipefail

errors_only=false
if [ "$1" = --errors-only ]; then
  errors_only=true
  shift
fi

# The output holds people's names, which GitHub must not read as workflow commands.
token=$(openssl rand -hex 16)
echo "::stop-commands::$token"
output=$(mktemp -u)
mkfifo "$output"
tee output.txt <"$output" | bash .github/plain.sh | tee report.txt &
TF_CLI_ARGS=-no-color "$@" >"$output" 2>&1 &
command=$!

# One signal makes Terraform save its state and unlock it. A second would make it quit without saving.
trap 'trap "" INT TERM; kill "$command" || true' INT TERM
status=0
wait "$command" || status=$?
wait
rm "$output"
printf '\n::%s::\n' "$token"

if [ "$status" != 0 ] || [ "$errors_only" = false ]; then
  bash .github/summary.sh
fi
exit "$status"
