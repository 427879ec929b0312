terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

resource "ard_roster" "team" {
  users = local.team
}
