terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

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

data "ard_account" "this" {}
data "ard_current_user" "me" {}
data "ard_usage" "account" {}
data "ard_users" "active" {}

locals {
  expected  = [for email in setunion(var.managed_emails, [data.ard_current_user.me.email]) : lower(email)]
  unmanaged = [for user in data.ard_users.active.users : user.email if !contains(local.expected, lower(user.email))]

  budget = coalesce(data.ard_account.this.limits.annual_subscription_fee_limit, -1)
  spent  = coalesce(data.ard_usage.account.cost.total_imagery_cost, 0)

  contract_end = substr(coalesce(data.ard_account.this.contract_end, "9999-12-31"), 0, 10)
}

check "unmanaged_users" {
  assert {
    condition     = length(local.unmanaged) == 0
    error_message = "Active but not managed: ${join(", ", local.unmanaged)}."
  }
}

check "budget" {
  assert {
    condition     = local.budget == -1 || local.spent < var.budget_share * local.budget
    error_message = "The account has spent ${local.spent} of its ${local.budget} dollars."
  }
}

check "contract" {
  assert {
    condition     = timecmp(timeadd(plantimestamp(), "${var.notice_days * 24}h"), "${local.contract_end}T00:00:00Z") < 0
    error_message = "The contract ends on ${local.contract_end}."
  }
}
