# The mock stands in for ARD, so this test needs no credentials and invites nobody.
mock_provider "ard" {
  mock_data "ard_users" {
    defaults = {
      users = [
        {
          id           = "1"
          account_id   = "1"
          email        = "Ada@example.org"
          name         = "Ada Example"
          country_code = "DNK"
          job_title    = null
          admin        = true
          active       = true
          sqkm_limit   = null
          created      = null
          modified     = null
          limits = {
            annual_subscription_fee_limit = null
            fresh_imagery_fee_limit       = null
            standard_imagery_fee_limit    = null
            training_imagery_fee_limit    = null
            tasking_imagery_fee_limit     = null
          }
        },
        {
          id           = "2"
          account_id   = "1"
          email        = "stranger@example.org"
          name         = "A Stranger"
          country_code = "DNK"
          job_title    = null
          admin        = false
          active       = true
          sqkm_limit   = null
          created      = null
          modified     = null
          limits = {
            annual_subscription_fee_limit = 100
            fresh_imagery_fee_limit       = null
            standard_imagery_fee_limit    = null
            training_imagery_fee_limit    = null
            tasking_imagery_fee_limit     = 0
          }
        },
      ]
    }
  }
}

variables {
  people = {
    ada = { email = "ada@example.org", name = "Ada Example", country_code = "DNK", admin = true }
    ben = { email = "ben@example.org", name = "Ben Example", country_code = "CAN", active = false, limits = { tasking_imagery_fee_limit = 0 } }
  }
}

run "people_and_their_review" {
  assert {
    condition     = ard_user.person["ada"].active && !ard_user.person["ben"].active
    error_message = "Ada should have access, and Ben should not."
  }
  assert {
    condition     = ard_user.person["ada"].limits == null && ard_user.person["ben"].limits.tasking_imagery_fee_limit == 0
    error_message = "Ada should have no limits, and Ben should have a tasking limit of 0."
  }
  assert {
    condition     = output.access_review[0].managed && output.access_review[0].annual_limit == null
    error_message = "The review should show Ada as managed, and without an annual limit."
  }
  assert {
    condition     = !output.access_review[1].managed && output.access_review[1].annual_limit == 100
    error_message = "The review should show the stranger as not managed, and with their limit."
  }
}

run "a_misspelt_attribute_is_refused" {
  command = plan

  variables {
    people = {
      ada = { email = "ada@example.org", name = "Ada Example", country_code = "DNK", actve = false }
    }
  }

  expect_failures = [var.people]
}
