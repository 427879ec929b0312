terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

provider "ard" {
  guardrails {
    max_deactivations     = 5
    allowed_reactivations = []
  }
}
