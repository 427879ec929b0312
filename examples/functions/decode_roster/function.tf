resource "ard_roster" "team" {
  users = provider::ard::decode_roster(filebase64("staff.csv"), {
    ignored_columns = ["Department"]
    renamed_columns = {
      "Work Email" = "email"
      "Country"    = "country_code"
      "Budget"     = "annual_subscription_fee_limit"
    }
  })
}
