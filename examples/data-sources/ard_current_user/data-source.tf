data "ard_current_user" "me" {}

output "signed_in_as" {
  value = data.ard_current_user.me.email
}
