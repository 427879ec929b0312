# Terraform forgets these resources, and deactivates nobody.
removed {
  from = ard_user.team

  lifecycle {
    destroy = false
  }
}

resource "ard_roster" "team" {
  # If a local value already reads team.csv, such as local.team, write that here instead.
  users = provider::ard::decode_roster(filebase64("team.csv"))
}
