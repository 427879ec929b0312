# An export from a personnel system, saved by Excel.
resource "ard_roster" "team" {
  users = provider::ard::decode_roster(filebase64("staff.csv"), {
    encoding        = "windows-1252"
    ignored_columns = ["Department"]
    renamed_columns = {
      "Work Email" = "email"
      "Country"    = "country_code"
      "Budget"     = "annual_subscription_fee_limit"
    }
  })
}
