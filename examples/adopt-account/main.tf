terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

provider "ard" {}

data "ard_users" "active" {}
data "ard_current_user" "me" {}

# If ARD holds a record that no team file can, such as an email twice, try() lets the other outputs
# work and this one is missing. Take try() away to see which record it is.
# The first character tells Excel that the file is UTF-8.
output "team_csv" {
  description = "The active users, as a CSV file for decode_roster."
  value       = try("\ufeff${provider::ard::encode_roster(data.ard_users.active.users)}", null)
}

output "team_yaml" {
  description = "The active users, as a YAML file for decode_roster."
  value = yamlencode({ for email, records in local.by_email : email => { for key, value in {
    name         = records[0].name
    country_code = records[0].country_code
    job_title    = records[0].job_title
    admin        = records[0].admin
    limits       = { for limit, amount in records[0].limits : limit => amount if amount != null }
    sqkm_limit   = records[0].sqkm_limit
  } : key => value if !contains(["null", "false", "{}"], jsonencode(value)) } })
}

# The provider cannot deactivate the admin whom it is signed in as, so an ard_user for them could not simply be deleted.
output "imports" {
  description = "An import block for each active user, apart from the admin who is signed in."
  value = join("\n", [for user in local.others : <<-BLOCK
    import {
      to = ard_user.${local.addresses[user.id]}
      id = "${user.id}"
    }
    BLOCK
  ])
}

locals {
  others   = [for user in data.ard_users.active.users : user if user.id != data.ard_current_user.me.id]
  by_email = { for user in data.ard_users.active.users : lower(user.email) => user... }
  by_name  = { for user in data.ard_users.active.users : "user_${replace(lower(user.email), "/[^a-z0-9]/", "_")}" => user.id... }

  # ann.lee@ and ann_lee@ give one name, so those who share theirs get a suffix.
  addresses = merge([for name, ids in local.by_name : {
    for id in ids : id => length(ids) == 1 ? name : "${name}-${substr(sha1(id), 0, 6)}"
  }]...)
}
