terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

resource "ard_user" "person" {
  for_each = var.people

  email        = each.value.email
  name         = each.value.name
  country_code = each.value.country_code
  job_title    = each.value.job_title
  admin        = each.value.admin
  limits       = each.value.limits
  sqkm_limit   = each.value.sqkm_limit

  # A mock does not know the provider's default, and would make this false if it were left out.
  active = each.value.active
}

# With depends_on, the review shows the account as the apply leaves it.
data "ard_users" "active" {
  depends_on = [ard_user.person]
}
