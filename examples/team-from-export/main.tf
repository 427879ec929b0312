locals {
  # Apply removes any role or limit that a person is not given. The export has no admins and no tasking limit, so set them here.
  # If your people have any other limit that the export lacks, add it to limits below.
  admins                = ["ada@example.org"]
  default_tasking_limit = 0

  wanted = provider::ard::check_roster([
    for row in csvdecode(trimprefix(file("staff.csv"), "\ufeff")) : {
      email        = row["Email"]
      name         = "${row["First name"]} ${row["Last name"]}"
      job_title    = row["Job title"]
      country_code = row["Country"]
      active       = { "" = true, no = true, "false" = true, yes = false, "true" = false }[lower(row["Suspended"])]
      admin        = contains([for admin in local.admins : lower(admin)], lower(trimspace(row["Email"])))
      limits = {
        annual_subscription_fee_limit = row["Budget"]
        tasking_imagery_fee_limit     = local.default_tasking_limit
      }
    }
  ])
}

resource "ard_roster" "team" {
  users = local.wanted
}
