terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

# Credentials come from ARD_USERNAME and ARD_PASSWORD, a token variable, or ~/.ard-config.
provider "ard" {}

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

# With depends_on, Terraform reads the users after it has changed Ada.
data "ard_users" "admins" {
  admin      = true
  depends_on = [ard_user.ada]
}

output "account" {
  value = data.ard_account.this.name
}

output "admins" {
  value = data.ard_users.admins.users[*].email
}
