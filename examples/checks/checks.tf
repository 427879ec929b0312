# A failed check is a warning in every plan. It never blocks an apply.

variable "managed_emails" {
  description = "The emails of everyone who should have access."
  type        = set(string)
  default     = []
}

variable "budget_share" {
  description = "Share of the annual limit from which to warn."
  type        = number
  default     = 0.9
}

variable "notice_days" {
  description = "Days before the contract's end from which to warn."
  type        = number
  default     = 30
}

data "ard_account" "for_checks" {}
data "ard_current_user" "for_checks" {}
data "ard_usage" "for_checks" {}
data "ard_users" "for_checks" {}

locals {
  expected_emails = [for email in setunion(var.managed_emails, [data.ard_current_user.for_checks.email]) : lower(email)]
  unmanaged       = [for user in data.ard_users.for_checks.users : user.email if !contains(local.expected_emails, lower(user.email))]

  budget = data.ard_account.for_checks.limits.annual_subscription_fee_limit
  spent  = coalesce(data.ard_usage.for_checks.cost.total_imagery_cost, 0)

  contract_end = substr(coalesce(data.ard_account.for_checks.contract_end, "9999-12-31"), 0, 10)
}

check "unmanaged_users" {
  assert {
    condition     = length(local.unmanaged) == 0
    error_message = "Active but not managed: ${join(", ", local.unmanaged)}."
  }
}

check "budget" {
  assert {
    condition     = local.budget == null ? true : local.spent < var.budget_share * local.budget
    error_message = "The account has spent ${local.spent} of its ${coalesce(local.budget, 0)} dollars."
  }
}

check "contract" {
  assert {
    condition     = timecmp(timeadd(plantimestamp(), "${var.notice_days * 24}h"), "${local.contract_end}T00:00:00Z") < 0
    error_message = "The contract ends on ${local.contract_end}."
  }
}
