resource "ard_roster" "team" {
  users = provider::ard::check_roster([
    for row in csvdecode(trimprefix(file("staff.csv"), "\ufeff")) : {
      email        = row["Email"]
      name         = "${row["First name"]} ${row["Last name"]}"
      country_code = row["Country"]
      active       = { "" = true, no = true, yes = false }[lower(row["Suspended"])]
      limits       = { annual_subscription_fee_limit = row["Budget"] }
    }
  ])
}
