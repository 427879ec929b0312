terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

resource "ard_user" "ada" {
  email                       = "Ada@example.org"
  name                        = "Sample User"
  country_code                = "usa"
  job_title                   = "Analyst"
  limits                      = { annual_subscription_fee_limit = 500, fresh_imagery_fee_limit = 0, training_imagery_fee_limit = -1 }
  sqkm_limit                  = 5
  resend_verification_trigger = "one"
}

resource "ard_roster" "team" {
  users         = provider::ard::check_roster({ "ben@example.org" = { name = "Sample User", country_code = "USA", admin = true, sqkm_limit = 5 } })
  exclusive     = true
  exempt_emails = ["ada@example.org"]
}

resource "ard_credentials" "blob" {
  credentials_id    = "blob"
  description       = "Main"
  secret_wo         = "secret"
  secret_wo_version = 1
}
