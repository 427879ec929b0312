terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

data "ard_account" "this" {}

resource "ard_user" "ada" {
  email        = "ada@example.org"
  name         = "Ada Example"
  country_code = "DNK"

  limits = {
    # $500, or the account's limit if that is lower.
    standard_imagery_fee_limit = min(500, coalesce(data.ard_account.this.limits.standard_imagery_fee_limit, 500))
  }
}
