terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

resource "ard_roster" "team" {
  users = provider::ard::check_roster({
    "ada@example.org" = {
      name         = "Ada Example"
      country_code = "DNK"
      limits       = { annual_subscription_fee_limit = 2000, tasking_imagery_fee_limit = 0 }
    }
  })

  lifecycle {
    ignore_changes = [users["ada@example.org"].limits.tasking_imagery_fee_limit]
  }
}
