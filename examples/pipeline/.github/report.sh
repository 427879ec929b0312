#!/usr/bin/env bash
# Runs a command, and puts what it prints in the log, in the job summary and in report.txt.
# That includes people's names, which GitHub must read neither as workflow commands nor as Markdown.
set -euo pipefail

token=$(openssl rand -hex 16)
status=0
echo "::stop-commands::$token"
TF_CLI_ARGS=-no-color "$@" 2>&1 | tee report.txt || status=$?
printf '\n::%s::\n' "$token"

# No text can end an indented block, as it could a fenced one. To Markdown, a carriage return starts a line too.
tr '\r' '\n' <report.txt | sed 's/^/    /' >>"$GITHUB_STEP_SUMMARY"
exit "$status"
