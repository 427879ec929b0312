terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

locals {
  left_out = { job_title = null, admin = null, active = null, limits = null, sqkm_limit = null, resend_verification_trigger = null }
}

resource "ard_user" "person" {
  for_each = { for key, person in var.people : key => merge(local.left_out, person) }

  email        = each.value.email
  name         = each.value.name
  country_code = each.value.country_code
  job_title    = each.value.job_title
  limits       = each.value.limits
  sqkm_limit   = each.value.sqkm_limit

  resend_verification_trigger = each.value.resend_verification_trigger

  # A mock does not know the provider's defaults, so they are written out.
  admin  = coalesce(tobool(each.value.admin), false)
  active = coalesce(tobool(each.value.active), true)
}

# With depends_on, the review shows the account as the apply leaves it.
data "ard_users" "active" {
  depends_on = [ard_user.person]
}
