locals {
  # Each person's annual limit, in dollars. An amount in their own row overrides it.
  budgets = { Survey = 2000, Lab = 500 }

  rows = provider::ard::decode_roster(filebase64("${path.module}/team.csv"), {
    extra_columns = ["Department", "Suspended"]
    date_columns  = ["Last day"]
  })

  team = provider::ard::check_roster({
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
