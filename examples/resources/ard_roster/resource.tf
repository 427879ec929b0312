resource "ard_roster" "team" {
  users = provider::ard::check_roster({
    "ada@example.org" = { name = "Ada Example", country_code = "DNK", admin = true }
    "ben@example.org" = {
      name         = "Ben Example"
      country_code = "CAN"
      limits       = { annual_subscription_fee_limit = 2000, tasking_imagery_fee_limit = 0 }
    }
  })
}
