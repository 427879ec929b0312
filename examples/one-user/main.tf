terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

resource "ard_user" "dee" {
  email        = "dee@example.org"
  name         = "Dee Example"
  country_code = "KEN"
  limits       = { annual_subscription_fee_limit = 1000, tasking_imagery_fee_limit = 0 }
}
