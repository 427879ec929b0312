terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

data "ard_account" "this" {}

locals {
  # -1 and null both mean that the account has no such limit, so they are left out.
  account_limits = { for name, amount in data.ard_account.this.limits : name => amount if coalesce(amount, -1) != -1 }
}

resource "ard_user" "ada" {
  email        = "ada@example.org"
  name         = "Ada Example"
  country_code = "DNK"

  limits = {
    # $500, or the account's limit if that is lower.
    standard_imagery_fee_limit = min(500, lookup(local.account_limits, "standard_imagery_fee_limit", 500))
  }
}
