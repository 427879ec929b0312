terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

provider "ard" {}

data "ard_users" "active" {}

output "imports" {
  description = "An import block for each active user."
  value = join("\n", [for user in data.ard_users.active.users : <<-BLOCK
    import {
      to = ard_user.user_${replace(lower(user.email), "/[^a-z0-9]/", "_")}
      id = "${user.id}"
    }
    BLOCK
  ])
}
