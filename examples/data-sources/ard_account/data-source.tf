data "ard_account" "this" {}

output "annual_limit" {
  value = data.ard_account.this.limits.annual_subscription_fee_limit
}
