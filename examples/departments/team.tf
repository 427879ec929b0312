locals {
  # Each person's annual limit, in dollars. An amount in their own row overrides it.
  budgets = { Survey = 2000, Lab = 500 }

  rows = provider::ard::decode_roster(filebase64("${path.module}/team.csv"), {
    extra_columns = ["Department", "Suspended"]
    date_columns  = ["Last day"]
  })

  wanted = provider::ard::check_roster({
    for email, person in local.rows : email => merge(person, {
      active = alltrue([
        person.active,
        contains(["", "no"], lower(person.extra["Suspended"])),
        # Access ends at the first apply after the last day is over in UTC.
        timecmp(plantimestamp(), "${coalesce(person.extra["Last day"], "9999-12-31")}T23:59:59Z") <= 0,
      ])
      limits = merge(person.limits, {
        annual_subscription_fee_limit = coalesce(
          try(person.limits.annual_subscription_fee_limit, null),
          lookup(local.budgets, person.extra["Department"], 0),
        )
      })
    })
  })

  # The preconditions below name each person whose row has a mistake.
  unknown_departments = [
    for email, person in local.rows : "${email} (${person.extra["Department"]})"
    if !contains(keys(local.budgets), person.extra["Department"])
  ]
  wrong_suspensions = [
    for email, person in local.rows : "${email} (${person.extra["Suspended"]})"
    if !contains(["", "no", "yes"], lower(person.extra["Suspended"]))
  ]
}

# An empty output carries the conditions, so that they fail the plan whichever file holds the roster.
output "team_check" {
  value = null

  precondition {
    condition     = length(local.unknown_departments) == 0
    error_message = "The department of ${join(", ", local.unknown_departments)} has no budget. Use one of ${join(", ", keys(local.budgets))}, or add it to budgets."
  }
  precondition {
    condition     = length(local.wrong_suspensions) == 0
    error_message = "The Suspended cell of ${join(", ", local.wrong_suspensions)} is unclear. Write yes or no."
  }
}

# The rest of this file turns local.wanted into local.team. Any edit can let an inactive user in for a moment.
# So someone who stays inactive gets the values that ARD already holds, and apply sends nothing for them.
data "ard_users" "on_record" {
  active_only = false
}

locals {
  records_by_email = { for user in data.ard_users.on_record.users : lower(user.email) => user... }

  # If an email has several records, the provider goes by the one that was changed last.
  staying_inactive = {
    for email, records in local.records_by_email :
    email => reverse(values({ for user in records : jsonencode([user.modified, user.id]) => user }))[0]
    if !anytrue(records[*].active) && !try(local.wanted[email].active, true)
  }

  team = merge(local.wanted, {
    for email, user in local.staying_inactive : email => {
      active     = false
      admin      = user.admin
      job_title  = user.job_title
      limits     = user.limits
      sqkm_limit = user.sqkm_limit

      # A missing name or an unknown country would fail the plan, so those come from the file instead.
      name = coalesce(user.name, local.wanted[email].name)
      country_code = try(
        provider::ard::check_roster([{ email = email, name = "Anyone", country_code = user.country_code }])[email].country_code,
        local.wanted[email].country_code,
      )
    }
  })
}
