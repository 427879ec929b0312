locals {
  staff = yamldecode(file("staff.yaml"))
}

resource "ard_roster" "team" {
  users = provider::ard::check_roster(values(local.staff.users))
}
