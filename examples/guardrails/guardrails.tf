variable "max_deactivations" {
  type    = number
  default = 5
}

variable "max_invitations" {
  type    = number
  default = 10
}

variable "allowed_reactivations" {
  type    = list(string)
  default = []
}

provider "ard" {
  guardrails {
    max_deactivations     = var.max_deactivations
    max_invitations       = var.max_invitations
    allowed_reactivations = var.allowed_reactivations
    allowed_admins        = ["ada@example.org"]
    allowed_email_domains = ["example.org"]
    required_limits       = ["annual_subscription_fee_limit", "tasking_imagery_fee_limit"]
    max_limits            = { annual_subscription_fee_limit = 5000, tasking_imagery_fee_limit = 1000 }
  }
}
