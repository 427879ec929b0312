variable "check_admins" {
  description = "Whether an admin outside team.csv fails the plan. Only the drift job sets it, so that no leaver has to wait."
  type        = bool
  default     = false
}

data "ard_users" "admins" {
  count = var.check_admins ? 1 : 0
  admin = true
}

data "ard_current_user" "pipeline" {
  count = var.check_admins ? 1 : 0
}

locals {
  admins          = [for user in flatten(data.ard_users.admins[*].users) : lower(user.email)]
  signed_in       = [for user in data.ard_current_user.pipeline : lower(user.email)]
  unlisted_admins = sort(setsubtract(local.admins, concat(keys(local.team), local.signed_in)))
}

# A failed check block would only warn, so an empty output carries the condition.
output "admin_check" {
  value = null

  precondition {
    condition     = length(local.unlisted_admins) == 0
    error_message = "These admins are not in team.csv: ${join(", ", local.unlisted_admins)}. Add them to it, or deactivate them in ARD's dashboard."
  }
}
