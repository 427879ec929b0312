package provider_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

func TestTheListsOfDataSourcesCanBeMocked(t *testing.T) {
	w := NewWorld(t).UseBinary()
	w.Config(`data "ard_users" "all" {}`, `data "ard_orders" "all" {}`)
	w.Must(w.Work.Write("lists.tftest.hcl", `
		mock_provider "ard" {
		  mock_data "ard_users" {
		    defaults = { users = [{
		      id = "1", account_id = "2", email = "ada@example.org", name = "Ada", country_code = "DNK", job_title = null,
		      admin = false, active = true, sqkm_limit = null, created = null, modified = null,
		      limits = {
		        annual_subscription_fee_limit = 5, fresh_imagery_fee_limit = null, standard_imagery_fee_limit = null,
		        training_imagery_fee_limit = null, tasking_imagery_fee_limit = 0,
		      }
		    }] }
		  }
		  mock_data "ard_orders" {
		    defaults = { orders = [{ id = "7", status = "RUNNING", status_message = null, total_imagery_sqkm = 1, total_imagery_cost = 20 }] }
		  }
		}
		run "lists" {
		  assert {
		    condition     = data.ard_users.all.users[0].email == "ada@example.org" && data.ard_orders.all.orders[0].total_imagery_cost == 20
		    error_message = "The mocked lists did not arrive."
		  }
		}`))
	w.Run("test").Has("1 passed, 0 failed")
	w.WantRequests("", 0)
}
