variable "people" {
  description = <<-TEXT
    The people to manage, each under a short name of your choice. If you change such a name, add a moved block.
    Each person needs email, name and country_code, and may have job_title, admin, active, limits, sqkm_limit and resend_verification_trigger.
    The module ignores extra, so you can keep values of your own there.
  TEXT

  # An object type would drop a misspelt attribute without a word, so the names are checked below instead.
  type = any

  validation {
    condition     = can(keys(var.people))
    error_message = "Give each person a short name as their key. In a list, everyone behind a leaver would be replaced."
  }

  validation {
    condition     = alltrue([for person in var.people : length(setsubtract(keys(person), local.attribute_names)) == 0])
    error_message = "Correct ${join(", ", flatten([for key, person in var.people : [for name in setsubtract(keys(person), local.attribute_names) : "${name} of ${key}"]]))}. The attributes are ${join(", ", local.attribute_names)}."
  }
}

locals {
  attribute_names = ["email", "name", "country_code", "job_title", "admin", "active", "limits", "sqkm_limit", "resend_verification_trigger", "extra"]
}
