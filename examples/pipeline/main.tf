terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "last_days" {
  description = "The last day of access for some of the team, in UTC, as in { \"dee@example.org\" = \"2027-03-31\" }."
  type        = map(string)
  default     = {}
}

variable "resends" {
  description = "Who gets a new invitation, as in { \"eli@example.org\" = \"2027-01-05\" }. Each new or changed entry sends one."
  type        = map(string)
  default     = {}
}

locals {
  # The path is a literal, because terraform validate does not know the values of variables.
  team  = provider::ard::decode_roster(filebase64("${path.module}/team.csv"))
  ended = [for email, day in var.last_days : lower(email) if timecmp(plantimestamp(), "${day}T23:59:59Z") > 0]
  users = { for email, person in local.team : email => merge(person, { active = person.active && !contains(local.ended, email) }) }

  unsent = [for email in keys(var.resends) : email if !try(local.users[lower(email)].active, false)]
}

resource "ard_roster" "team" {
  users = local.users

  lifecycle {
    precondition {
      condition     = alltrue([for email in keys(var.last_days) : contains(keys(local.team), lower(email))])
      error_message = "last_days names someone who is not in team.csv. Correct or remove the email, or their access will not end."
    }
  }
}

resource "ard_resend_verification" "person" {
  for_each = { for email, text in var.resends : lower(email) => text if !contains(local.unsent, email) }

  email      = each.key
  trigger    = each.value
  depends_on = [ard_roster.team]
}

# This only warns, so that an old entry does not hold up a leaver.
check "resends" {
  assert {
    condition     = length(local.unsent) == 0
    error_message = "No invitation goes to ${join(", ", local.unsent)}, because team.csv gives them no access. Correct or remove their entry in resends."
  }
}
