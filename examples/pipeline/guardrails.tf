# Terraform runs without a provider block, and then without guardrails. So this file stays, even if the roster goes.

variable "max_deactivations" {
  description = "Most people who may lose access in one run. Raise it for a single run, on purpose."
  type        = number
  default     = 2
}

variable "max_invitations" {
  description = "Most people who may be invited in one run. Raise it for a single run, on purpose."
  type        = number
  default     = 10
}

variable "allowed_reactivations" {
  description = "Emails of the inactive people who may get access back. Give it for a single run."
  type        = list(string)
  default     = []
}

provider "ard" {
  guardrails {
    max_deactivations     = var.max_deactivations
    max_invitations       = var.max_invitations
    allowed_reactivations = var.allowed_reactivations
    allowed_admins        = ["cy@example.org"]
    allowed_email_domains = ["example.org"]
    required_limits       = ["annual_subscription_fee_limit", "tasking_imagery_fee_limit"]
    max_limits            = { annual_subscription_fee_limit = 5000, tasking_imagery_fee_limit = 1000 }
  }
}
