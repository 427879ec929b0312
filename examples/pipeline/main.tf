terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "last_days" {
  description = "The last day of access for some of the team, in UTC, as in { \"dee@example.org\" = \"2027-03-31\" }."
  type        = map(string)
  default     = {}

  validation {
    condition     = alltrue([for day in values(var.last_days) : can(timeadd("${day}T00:00:00Z", "0s"))])
    error_message = "Write each last day like 2027-03-31. Correct the day of ${join(", ", [for email, day in var.last_days : email if !can(timeadd("${day}T00:00:00Z", "0s"))])}."
  }
}

variable "resends" {
  description = "Who gets a new invitation, as in { \"eli@example.org\" = \"2027-01-05\" }. Each new or changed entry sends one."
  type        = map(string)
  default     = {}
}

locals {
  ended = [for email, day in var.last_days : lower(email) if timecmp(plantimestamp(), "${day}T23:59:59Z") > 0]
  users = { for email, person in local.team : email => merge(person, { active = person.active && !contains(local.ended, email) }) }

  unknown_last_days = [for email in keys(var.last_days) : email if !contains(keys(local.team), lower(email))]
  unsent            = [for email in keys(var.resends) : email if !try(local.users[lower(email)].active, false)]
}

resource "ard_roster" "team" {
  users = local.users

  # The drift job reports the people who are not listed. If every plan warned of them, a stranger would void an approval.
  exclusive = false

  lifecycle {
    precondition {
      condition     = length(local.unknown_last_days) == 0
      error_message = "last_days names someone who is not in team.csv: ${join(", ", local.unknown_last_days)}. If the email is misspelt, correct it. If you deleted their row, delete this entry too."
    }

    # A plan only warns of someone who is kept inactive, so that no leaver has to wait. The drift job fails for them.
    postcondition {
      condition     = !var.check_strangers || alltrue([for email, person in local.users : self.users[email].active == person.active])
      error_message = "These people are active in team.csv, but inactive in ARD: ${join(", ", [for email, person in local.users : email if self.users[email].active != person.active])}. If they have left, delete their rows. Otherwise, run the workflow ARD with their emails in allowed_reactivations."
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
    error_message = "No invitation goes to ${join(", ", local.unsent)}, because they are not in team.csv or have no access. Correct or remove their entry in resends."
  }
}
