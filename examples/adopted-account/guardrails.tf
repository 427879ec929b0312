variable "max_deactivations" {
  type    = number
  default = 5
}

provider "ard" {
  guardrails {
    max_deactivations = var.max_deactivations

    # When someone comes back, list their email here for that one apply.
    allowed_reactivations = []
  }
}
