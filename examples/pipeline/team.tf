locals {
  # The path is a literal, because terraform validate does not know the values of variables.
  team = provider::ard::decode_roster(filebase64("${path.module}/team.csv"))
}
