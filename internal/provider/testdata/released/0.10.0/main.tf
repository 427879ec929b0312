terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

provider "ard" {
  describe_changes = true

  guardrails {
    max_deactivations     = 2
    max_invitations       = 2
    allowed_admins        = ["ben@example.org"]
    allowed_email_domains = ["example.org"]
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

resource "ard_user" "eve" {
  email        = "eve@example.org"
  name         = "Sample User"
  country_code = "USA"
  active       = false
  limits       = tomap({ annual_subscription_fee_limit = "100" })
}

resource "ard_roster" "team" {
  users = provider::ard::check_roster({
    "ben@example.org" = { name = "Sample User", country_code = "US", admin = true, sqkm_limit = 5 }
    "cy@example.org"  = { name = "Sample User", country_code = "US", active = false }
    "dee@example.org" = { name = "Sample User", country_code = "US", active = false, limits = { fresh_imagery_fee_limit = 5 } }
  })
  exclusive     = false
  exempt_emails = ["ada@example.org", "eve@example.org"]
}

resource "ard_credentials" "blob" {
  credentials_id = "blob"
  description    = "Main"
  secret_wo      = "secret"
}

resource "ard_resend_verification" "ben" {
  email   = "Ben@example.org"
  trigger = "2027-01-05"
}

resource "ard_resend_verification" "ada_once" {
  email = "ada@example.org"
}
