terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

data "ard_users" "active" {}

output "team_csv" {
  value = provider::ard::encode_roster(data.ard_users.active.users)
}
