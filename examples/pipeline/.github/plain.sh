#!/usr/bin/env bash
# Turns what Terraform prints into plain text, one line at a time as it arrives.
set -euo pipefail

# Before version 1.8, `jq -R` can cut a character in two inside a long line. So sed makes a JSON string of each line.
LC_ALL=C sed --unbuffered \
  -e 's/[\\"]/\\&/g' \
  -e 's/\t/\\t/g' \
  -e 's/\r/\\r/g' \
  -e 's/[[:cntrl:]]/ /g' \
  -e 's/.*/"&"/' |
  jq -r --unbuffered -f .github/plain.jq
