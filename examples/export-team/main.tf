terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

data "ard_users" "active" {}

# The first character tells Excel that the file is UTF-8.
output "team_csv" {
  value = "\ufeff${provider::ard::encode_roster(data.ard_users.active.users)}"
}
