data "ard_users" "admins" {
  admin = true
}

output "admins" {
  value = data.ard_users.admins.users[*].email
}
