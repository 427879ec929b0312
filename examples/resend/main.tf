terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

resource "ard_roster" "team" {
  users = provider::ard::decode_roster(filebase64("team.csv"))
}

resource "ard_resend_verification" "ben" {
  email      = "ben@example.org"
  trigger    = "2027-01-05" # Change this to send another invitation.
  depends_on = [ard_roster.team]
}
