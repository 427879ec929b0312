terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "sas_url" {
  type      = string
  ephemeral = true
}

resource "ard_credentials" "delivery" {
  credentials_id    = "azure-delivery"
  description       = "Container for finished orders"
  secret_wo         = var.sas_url
  secret_wo_version = 1
}
