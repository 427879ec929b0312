locals {
  exported = provider::ard::decode_roster(filebase64("staff.csv"), {
    extra_columns   = ["Last name", "Suspended"]
    ignored_columns = ["Phone"]
    renamed_columns = {
      "First name" = "name"
      "Country"    = "country_code"
      "Budget"     = "annual_subscription_fee_limit"
    }
  })

  # The export names no admins, so list yours here. Apply takes the role from everyone else in the export.
  admins = ["ada@example.org"]

  # Any other word in the column Suspended fails the plan with "Invalid index".
  is_suspended = { "" = false, no = false, "false" = false, yes = true, "true" = true }

  team = provider::ard::check_roster({
    for email, person in local.exported : email => merge(person, {
      name   = "${person.name} ${person.extra["Last name"]}"
      active = person.active && !local.is_suspended[lower(person.extra["Suspended"])]
      admin  = contains([for admin in local.admins : lower(admin)], email)

      # The export has no tasking limit, so a new user would have none. This gives everyone 0.
      limits = merge(person.limits, { tasking_imagery_fee_limit = 0 })
    })
  })
}

resource "ard_roster" "team" {
  users = local.team
}
