# Only the drift job reads these, and it saves no plan and no state. So neither holds the details of anyone outside the team.
data "ard_users" "everyone" {
  count = var.check_strangers ? 1 : 0
}

data "ard_current_user" "pipeline" {
  count = var.check_strangers ? 1 : 0
}

variable "drift_exemptions" {
  description = "Emails of the people who may have access without being in team.csv."
  type        = list(string)
  default     = []
}

variable "check_strangers" {
  description = "Whether the plan fails for an active person outside team.csv, or for someone in it who is kept inactive. Only the drift job sets it, so that no leaver has to wait."
  type        = bool
  default     = false
}

locals {
  checked   = [for user in flatten(data.ard_users.everyone[*].users) : lower(user.email)]
  expected  = [for email in concat(keys(local.team), var.drift_exemptions, data.ard_current_user.pipeline[*].email) : lower(email)]
  strangers = sort(setsubtract(local.checked, local.expected))
}

# A failed check block would only warn, so an empty output carries the condition.
output "stranger_check" {
  value = null

  precondition {
    condition     = length(local.strangers) == 0
    error_message = "These people have access, but are not in team.csv: ${join(", ", local.strangers)}. If they should have access, add them to team.csv or to drift_exemptions. Otherwise, deactivate them in ARD's dashboard."
  }
}
