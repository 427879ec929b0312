terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

provider "ard" {}

resource "ard_user" "ada" {
  email        = "ada@example.org"
  name         = "Ada Example"
  country_code = "DNK"
  admin        = true
}

resource "ard_user" "ben" {
  email        = "ben@example.org"
  name         = "Ben Example"
  country_code = "CAN"
  job_title    = "Analyst"

  limits = {
    annual_subscription_fee_limit = 2000
    tasking_imagery_fee_limit     = 0
  }
}

data "ard_account" "this" {}

# With depends_on, Terraform reads the users after it has changed them.
data "ard_users" "active" {
  depends_on = [ard_user.ada, ard_user.ben]
}

output "account" {
  value = data.ard_account.this.name
}

output "active_users" {
  value = data.ard_users.active.users[*].email
}
