# Terraform forgets these resources, and deactivates nobody.
removed {
  from = ard_user.team

  lifecycle {
    destroy = false
  }
}

resource "ard_roster" "team" {
  users = provider::ard::decode_roster(filebase64("team.csv"))
}
