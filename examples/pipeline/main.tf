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

locals {
  # The path is a literal, because terraform validate does not know the values of variables.
  team  = provider::ard::decode_roster(filebase64("${path.module}/team.csv"))
  ended = [for email, day in var.last_days : lower(email) if timecmp(plantimestamp(), "${day}T23:59:59Z") > 0]
}

resource "ard_roster" "team" {
  users = { for email, person in local.team : email => merge(person, { active = person.active && !contains(local.ended, email) }) }

  lifecycle {
    precondition {
      condition     = alltrue([for email in keys(var.last_days) : contains(keys(local.team), lower(email))])
      error_message = "last_days names someone who is not in team.csv. Correct or remove the email, or their access will not end."
    }
  }
}
