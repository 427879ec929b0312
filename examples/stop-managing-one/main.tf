terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

resource "ard_roster" "team" {
  users         = provider::ard::decode_roster(filebase64("team.csv"))
  exempt_emails = ["ben@example.org"]
}
