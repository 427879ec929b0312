terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

# Credentials come from ARD_USERNAME and ARD_PASSWORD, a token variable, or ~/.ard-config.
provider "ard" {
  guardrails {
    # The plan fails if it would let a deactivated person back in.
    # When someone does come back, list their email here for that one apply.
    allowed_reactivations = []

    # The plan fails if someone lacks one of these limits, or its key is misspelt.
    required_limits = ["annual_subscription_fee_limit", "tasking_imagery_fee_limit"]
  }
}

resource "ard_user" "ada" {
  email        = "ada@example.org"
  name         = "Ada Example"
  country_code = "DNK"

  limits = {
    annual_subscription_fee_limit = 5000
    tasking_imagery_fee_limit     = 0
  }
}

data "ard_account" "this" {}

data "ard_users" "admins" {
  admin = true
}

output "account" {
  value = data.ard_account.this.name
}

output "admins" {
  value = data.ard_users.admins.users[*].email
}
