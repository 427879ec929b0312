terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

removed {
  # Write your roster's address, as terraform state list shows it.
  from = ard_roster.team

  lifecycle {
    destroy = false
  }
}
