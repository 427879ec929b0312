# Terraform forgets the roster, and deactivates nobody.
removed {
  from = ard_roster.team

  lifecycle {
    destroy = false
  }
}

data "ard_users" "all" {
  active_only = false
}

locals {
  # This must be what the roster had as users. If that was local.team, write local.team here.
  listed_people = provider::ard::decode_roster(filebase64("team.csv"))

  emails_in_ard = toset([for user in data.ard_users.all.users : lower(user.email)])
}

import {
  for_each = setintersection(keys(local.listed_people), local.emails_in_ard)
  to       = ard_user.team[each.key]
  id       = each.key
}

resource "ard_user" "team" {
  for_each = local.listed_people

  email        = each.key
  name         = each.value.name
  country_code = each.value.country_code
  job_title    = each.value.job_title
  admin        = each.value.admin
  active       = each.value.active
  limits       = each.value.limits
  sqkm_limit   = each.value.sqkm_limit
}
