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

data "ard_users" "all" {
  active_only = false
}

locals {
  rows   = provider::ard::decode_roster(filebase64("team.csv"))
  in_ard = toset([for user in data.ard_users.all.users : lower(user.email)])

  # An ard_user invites even an inactive person, so leave out those without an account.
  team = { for email, person in local.rows : email => person if person.active || contains(local.in_ard, email) }
}

import {
  for_each = setintersection(keys(local.team), local.in_ard)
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
