#!/bin/sh
# This applies without asking, so keep it in a folder that only reads from ARD.
set -eu
cd "$(dirname "$0")"

terraform apply -auto-approve -input=false >/dev/null
mkdir -p history
terraform output -raw access_csv >"history/access-$(date -u +%Y-%m-%d).csv"
