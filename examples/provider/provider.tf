terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

# Credentials come from ARD_USERNAME and ARD_PASSWORD, a token variable, or ~/.ard-config.
provider "ard" {}
