terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

locals {
  people = {
    ada = { email = "ada@example.org", name = "Ada Example", country_code = "DNK", budget = 5000 }
    ben = { email = "ben@example.org", name = "Ben Example", country_code = "CAN", budget = 2000 }
  }
}

resource "ard_user" "team" {
  for_each = local.people

  email        = each.value.email
  name         = each.value.name
  country_code = each.value.country_code
  limits       = { annual_subscription_fee_limit = each.value.budget, tasking_imagery_fee_limit = 0 }
}
