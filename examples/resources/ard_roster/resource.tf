resource "ard_roster" "team" {
  # Without check_roster, Terraform would silently ignore a misspelt key.
  users = provider::ard::check_roster({
    "ada@example.org" = { name = "Ada Example", country_code = "DNK", admin = true }
    "ben@example.org" = {
      name         = "Ben Example"
      country_code = "CAN"
      limits       = { annual_subscription_fee_limit = 2000, tasking_imagery_fee_limit = 0 }
    }
  })

  # Deactivate everyone who is not listed, except for one person.
  exclusive     = true
  exempt_emails = ["support@example.org"]
}
