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
