terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

provider "ard" {}

data "ard_account" "this" {}
data "ard_users" "active" {}
data "ard_current_user" "me" {}

locals {
  # The provider cannot deactivate the admin whom it is signed in as, so they stay out of the configuration.
  others = [for user in data.ard_users.active.users : user if user.id != data.ard_current_user.me.id]

  # Each person's key is the part of their email before the @, unless someone else has the same.
  by_mailbox = { for user in local.others : lower(split("@", user.email)[0]) => user... }
  by_key     = merge([for mailbox, users in local.by_mailbox : { for user in users : (length(users) == 1 ? mailbox : user.id) => user }]...)

  entries = [for key, user in local.by_key : <<-ENTRY
    ${jsonencode(key)} = {
    email = ${jsonencode(user.email)}
    name = ${jsonencode(user.name)}
    country_code = ${jsonencode(user.country_code)}
    job_title = ${jsonencode(user.job_title)}
    admin = ${user.admin}
    active = true
    limits = { ${join(", ", [for name, amount in user.limits : "${name} = ${amount}" if amount != null])} }
    sqkm_limit = ${jsonencode(user.sqkm_limit)}
    }
    ENTRY
  ]

  # A name that looks like a template must stay text.
  people = replace(join("", local.entries), "/([$%])[{]/", "$1$1{")
}

output "main_tf" {
  description = "A configuration with an ard_user for each active user."
  value       = <<-FILE
    terraform {
      required_providers {
        ard = { source = "terraform.local/local/ard" }
      }
    }

    provider "ard" {
      account_id = "${data.ard_account.this.id}"
    }

    # Keep a person's key as it is, even if their email changes.
    locals {
      people = {
    ${local.people}  }
    }

    resource "ard_user" "team" {
      for_each = local.people

      email        = each.value.email
      name         = each.value.name
      country_code = each.value.country_code
      job_title    = each.value.job_title
      admin        = each.value.admin
      active       = each.value.active
      limits       = length(each.value.limits) > 0 ? each.value.limits : null
      sqkm_limit   = each.value.sqkm_limit
    }
    FILE
}
