data "ard_usage" "account" {}

output "dollars_left" {
  value = data.ard_usage.account.available.total_imagery_balance
}
