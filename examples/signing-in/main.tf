terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

provider "ard" {}

data "ard_current_user" "me" {}

output "signed_in" {
  value = "${data.ard_current_user.me.email} in account ${data.ard_current_user.me.account_id}"
}
