terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "roster_file" {
  description = "The YAML file that lists the team."
  type        = string
  default     = "team.yaml"
}

resource "ard_roster" "team" {
  users = provider::ard::decode_roster(filebase64(var.roster_file))
}
