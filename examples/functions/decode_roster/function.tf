locals {
  # An export from a personnel system, saved by Excel.
  exported = provider::ard::decode_roster(filebase64("staff.csv"), {
    ignored_columns = ["Department"]
    renamed_columns = {
      "Work Email" = "email"
      "Country"    = "country_code"
      "Budget"     = "annual_subscription_fee_limit"
    }
  })

  # Apply removes any role or limit that a person is not given. The export has no admins and no tasking limit, so set them here.
  # If your people have any other limit that the export lacks, add it to limits below.
  admins                = ["ada@example.org"]
  default_tasking_limit = 0

  wanted = provider::ard::check_roster({
    for email, person in local.exported : email => merge(person, {
      admin = person.admin || contains([for admin in local.admins : lower(admin)], email)
      limits = merge(person.limits, {
        tasking_imagery_fee_limit = coalesce(try(person.limits.tasking_imagery_fee_limit, null), local.default_tasking_limit)
      })
    })
  })
}

resource "ard_roster" "team" {
  users = local.wanted
}
