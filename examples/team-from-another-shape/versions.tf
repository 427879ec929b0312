terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}
