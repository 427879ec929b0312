moved {
  from = ard_user.team["ben@example.org"]
  to   = ard_user.ben
}

removed {
  from = ard_user.ben

  lifecycle {
    destroy = false
  }
}
