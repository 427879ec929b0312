data "ard_users" "existing" {}

locals {
  existing = toset([for user in data.ard_users.existing.users : lower(user.email)])
}

import {
  for_each = { for key, person in local.people : key => person.email if contains(local.existing, lower(person.email)) }
  to       = module.team.ard_user.person[each.key]
  id       = each.value
}
