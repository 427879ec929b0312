resource "ard_user" "ada" {
  email        = "ada@example.org"
  name         = "Ada Example"
  country_code = "DNK"
  job_title    = "Analyst"

  limits = {
    annual_subscription_fee_limit = 5000
    tasking_imagery_fee_limit     = 0
  }
}
