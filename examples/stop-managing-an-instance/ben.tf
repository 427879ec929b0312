moved {
  from = ard_user.team["ben"]
  to   = ard_user.ben
}

removed {
  from = ard_user.ben

  lifecycle {
    destroy = false
  }
}
