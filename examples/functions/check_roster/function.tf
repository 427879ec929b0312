resource "ard_user" "team" {
  for_each = provider::ard::check_roster([
    { email = "ada@example.org", name = "Ada Example", country_code = "Denmark", admin = true },
    { email = "ben@example.org", name = "Ben Example", country_code = "CA", limits = { annual_subscription_fee_limit = 2000 } },
  ])

  email        = each.key
  name         = each.value.name
  country_code = each.value.country_code
  job_title    = each.value.job_title
  admin        = each.value.admin
  active       = each.value.active
  limits       = each.value.limits
  sqkm_limit   = each.value.sqkm_limit
}
