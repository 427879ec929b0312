terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

removed {
  from = ard_roster.team

  lifecycle {
    destroy = false
  }
}
