terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

# Terraform forgets the roster, and deactivates nobody.
removed {
  from = ard_roster.team

  lifecycle {
    destroy = false
  }
}

locals {
  team = provider::ard::decode_roster(filebase64("team.csv"))
}

import {
  for_each = local.team
  to       = ard_user.team[each.key]
  id       = each.key
}

resource "ard_user" "team" {
  for_each = local.team

  email        = each.key
  name         = each.value.name
  country_code = each.value.country_code
  job_title    = each.value.job_title
  admin        = each.value.admin
  active       = each.value.active
  limits       = each.value.limits
  sqkm_limit   = each.value.sqkm_limit
}
