locals {
  managed_emails = toset([for person in var.people : lower(person.email)])
}

output "access_review" {
  description = "Everyone who has access, and whether this module manages them. A null limit is no limit."
  value = [for user in data.ard_users.active.users : {
    email         = user.email
    admin         = user.admin
    managed       = contains(local.managed_emails, lower(user.email))
    annual_limit  = user.limits.annual_subscription_fee_limit
    tasking_limit = user.limits.tasking_imagery_fee_limit
  }]
}

output "user_ids" {
  description = "ARD's id of each person, under their short name."
  value       = { for key, user in ard_user.person : key => user.id }
}
