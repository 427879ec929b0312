terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "roster_file" {
  description = "YAML list of people. Each has an email and the attributes of a roster entry."
  type        = string
  default     = "team.yaml"
}

resource "ard_roster" "team" {
  users = provider::ard::decode_roster(filebase64(var.roster_file))
}
