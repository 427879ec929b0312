variable "people" {
  description = "The people to manage, each under a short name of your choice. If you change such a name, add a moved block."
  type = map(object({
    email        = string
    name         = string
    country_code = string
    job_title    = optional(string)
    admin        = optional(bool, false)
    active       = optional(bool, true)
    sqkm_limit   = optional(number)

    # An object would drop a misspelt key without a word, so this is a map whose keys are checked below.
    # It has no default, because the provider warns of limits = {}.
    limits = optional(map(number))
  }))

  validation {
    condition     = alltrue([for person in var.people : length(setsubtract(try(keys(person.limits), []), local.limit_names)) == 0])
    error_message = "Correct the keys of limits for ${join(", ", [for key, person in var.people : key if length(setsubtract(try(keys(person.limits), []), local.limit_names)) > 0])}. The keys are ${join(", ", local.limit_names)}."
  }
}

locals {
  limit_names = [
    "annual_subscription_fee_limit", "fresh_imagery_fee_limit", "standard_imagery_fee_limit",
    "training_imagery_fee_limit", "tasking_imagery_fee_limit",
  ]
}
