# Terraform forgets these resources, and deactivates nobody.
# Write one such block for each ard_user that terraform state list shows, without any key in brackets.
removed {
  from = ard_user.team

  lifecycle {
    destroy = false
  }
}

resource "ard_roster" "team" {
  # If you use the departments example, write users = local.team instead.
  users = provider::ard::decode_roster(filebase64("team.csv"))
}
