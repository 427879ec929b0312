data "ard_users" "existing" {}

locals {
  existing = toset([for user in data.ard_users.existing.users : lower("${user.email} ${coalesce(user.name, "-")}")])
}

# The name must match too, so that a joiner's mistyped email cannot overwrite a colleague.
import {
  for_each = { for key, person in local.people : key => person.email if contains(local.existing, lower("${person.email} ${person.name}")) }
  to       = module.team.ard_user.person[each.key]
  id       = each.value
}
