#!/usr/bin/env bash
# Writes the job summary. Given a saved plan, it shows who changes, any notes, the warnings and the full plan.
# It reads the warnings from output.txt, and leaves table.md and warnings.json for approval.sh.
# Without a plan, it shows report.txt.
set -euo pipefail
exec >>"$GITHUB_STEP_SUMMARY"

# No name can end an indented block, as it could a fenced one. To Markdown, a carriage return starts a line too.
# Any other control character, such as that of an escape code, becomes a space.
as_code() {
  tr '\r' '\n' | LC_ALL=C sed -e 's/[[:cntrl:]]\|\xc2[\x80-\x9f]/ /g' -e 's/^/    /'
}

# GitHub drops a summary that is over 1 MiB, so each part keeps to a number of bytes. One huge line pushes out no other.
shorten_to() {
  LC_ALL=C awk -v room="$1" '
    { if (length($0) < room && length($0) < 10000) { room -= length($0) + 1; print } else cut++ }
    END { if (cut) print "\n**This summary is shortened.** " cut " more lines did not fit here. The log has the whole output." }'
}

if [ $# = 0 ]; then
  as_code <report.txt | shorten_to 900000
  exit
fi

# Gives the plan's warnings that describe people, or with false the others.
# It does not use `jq -R`, for the reason that plain.sh gives.
warnings() {
  jq -cn --rawfile output output.txt --argjson describe "$1" '
    $output
    | split("\n")[]
    | fromjson?
    | select(.type? == "diagnostic")
    | select((.diagnostic.summary | startswith("This plan changes ")) == $describe)'
}

warnings true >descriptions.json
warnings false >warnings.json
terraform show -json "$1" | jq -r --slurpfile descriptions descriptions.json -f .github/changes.jq >table.md

shorten_to 500000 <table.md
if grep -q '"summary":"This plan does not restore access for ' warnings.json; then
  printf '\n**Someone who is listed as active stays without access.** The warnings below name them.\n'
fi

if [ -f notes.md ]; then
  cat notes.md
fi
if [ -s warnings.json ]; then
  printf '\n### Warnings\n'
  bash .github/plain.sh <warnings.json | as_code | shorten_to 200000
fi
printf '\n<details><summary>The full plan</summary>\n\n'
terraform show -no-color "$1" | as_code | shorten_to 200000
printf '\n</details>\n\n'
