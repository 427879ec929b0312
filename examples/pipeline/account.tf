# What ARD holds now. The table in a plan's summary needs it, and so does the drift job.
data "ard_users" "everyone" {
  active_only = false
}

data "ard_current_user" "pipeline" {}

variable "drift_exemptions" {
  description = "Emails of the people who may have access without being in team.csv."
  type        = list(string)
  default     = []
}

variable "check_strangers" {
  description = "Whether an active person outside team.csv fails the plan. Only the drift job sets it, so that no leaver has to wait."
  type        = bool
  default     = false
}

variable "check_admins" {
  description = "The same as check_strangers, but only for admins."
  type        = bool
  default     = false
}

locals {
  checked   = [for user in data.ard_users.everyone.users : lower(user.email) if user.active && (var.check_strangers || (var.check_admins && user.admin))]
  expected  = [for email in concat(keys(local.team), var.drift_exemptions, [data.ard_current_user.pipeline.email]) : lower(email)]
  strangers = sort(setsubtract(local.checked, local.expected))
}

# A failed check block would only warn, so an empty output carries the condition.
output "admin_check" {
  value = null

  precondition {
    condition     = length(local.strangers) == 0
    error_message = "These people have access, but are not in team.csv: ${join(", ", local.strangers)}. If they should have access, add them to team.csv or to drift_exemptions. Otherwise, deactivate them in ARD's dashboard."
  }
}
