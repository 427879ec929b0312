# If you make this a variable, give it type = any. An object type would drop a misspelt attribute before the module can refuse it.
locals {
  people = {
    ada = { email = "ada@example.org", name = "Ada Example", country_code = "DNK", admin = true }
    ben = {
      email        = "ben@example.org"
      name         = "Ben Example"
      country_code = "CAN"
      limits       = { annual_subscription_fee_limit = 2000, tasking_imagery_fee_limit = 0 }
    }
  }
}

module "team" {
  source = "./team"
  people = local.people
}

output "access_review" {
  value = module.team.access_review
}
