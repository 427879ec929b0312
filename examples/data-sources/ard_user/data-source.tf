data "ard_user" "leaver" {
  email = "leaver@example.org"
}

output "still_has_access" {
  value = data.ard_user.leaver.active
}
