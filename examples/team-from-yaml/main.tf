terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "roster_file" {
  description = "YAML list of people. Each has an email and the attributes of a roster entry."
  type        = string
  default     = "team.yaml"
}

locals {
  fields = ["email", "name", "country_code", "admin", "job_title", "limits", "sqkm_limit"]
  fees   = [for kind in ["annual_subscription", "fresh_imagery", "standard_imagery", "training_imagery", "tasking_imagery"] : "${kind}_fee_limit"]

  document = yamldecode(file(var.roster_file))
  people   = try(concat(local.document), [])
  emails   = [for person in local.people : try(lower(trimspace(person.email)), "")]
  by_email = { for i, person in local.people : local.emails[i] => person... }

  # Terraform drops a key that it does not know, so a misspelt limit would quietly become no limit.
  problems = compact(flatten([
    length(local.people) == 0 ? "The file holds no list of people." : "",
    [for i, person in local.people : [
      local.emails[i] == "" ? "Entry ${i + 1} has no email." : "",
      local.emails[i] != "" && index(local.emails, local.emails[i]) < i ? "Entry ${i + 1} repeats ${local.emails[i]}." : "",
      [for key in try(keys(person), []) : "Entry ${i + 1} has the unknown key ${key}." if !contains(local.fields, key)],
      [for key in try(keys(person.limits), []) : "Entry ${i + 1} has the unknown limit ${key}." if !contains(local.fees, key)],
    ]],
  ]))
}

resource "ard_roster" "team" {
  users = { for email, people in local.by_email : email => people[0] if length(local.problems) == 0 }

  # Keep this: a file with problems gives no users, which would deactivate everyone.
  lifecycle {
    precondition {
      condition     = length(local.problems) == 0
      error_message = "Mend ${var.roster_file}:\n${join("\n", local.problems)}"
    }
  }
}
