package account_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAccAccountDataSource_basic(t *testing.T) {
	w := NewWorld(t)
	sparse := Expecting(AccountData, map[string]string{
		"data.ard_account.this.sales_support_contacts": `["a@example.org","{\"phone\":1}"]`,
		"data.ard_account.this.sap":                    `"7"`,
		"data.ard_account.this.name":                   "null",
		"data.ard_account.this.limits." + Fresh:        "null",
	})
	sparse.PreConfig = func() {
		w.Inject(fakeard.Fault{Match: "GET A$", Status: http.StatusOK,
			Body: `{"account":{"account_id":9600000000000000001,"sap":7,"sales_support_contacts":["a@example.org",{"phone": 1}]}}`})
	}
	w.Steps(Expecting(AccountData, map[string]string{
		"data.ard_account.this": `{"account_id":"9600000000000000001","active":true,"contract_end":"` + fakeard.ContractEnd() +
			`","contract_start":"2025-01-01","created":"2024-12-01T08:00:00Z","id":"9600000000000000001","internal":false,` +
			`"limits":{"annual_subscription_fee_limit":15000,"fresh_imagery_fee_limit":10000,"standard_imagery_fee_limit":null,` +
			`"tasking_imagery_fee_limit":0,"training_imagery_fee_limit":null},"modified":"2025-02-01T08:00:00Z","name":"Sample Survey",` +
			`"pricing":{"fresh_imagery_price":25,"standard_imagery_price":20,"training_imagery_price":null},"sales_support_contacts":[],"sap":"20002"}`,
	}), sparse)
	w.WantWrites()
}

func TestAccOrdersDataSource_basic(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Paging: fakeard.PageByLink})
	for i := range 230 {
		w.AddOrder(fakeard.Order{ID: fmt.Sprint("o", i), Date: fmt.Sprintf("2026-%02d-15", 1+i/100), Status: "SUCCEEDED", SqKm: 1.5, Cost: 30})
	}
	w.AddOrder(fakeard.Order{ID: "newest", Date: "2026-04-01", Status: "FAILED", StatusMessage: "no imagery at https://a.example/c?sig=" + fakeard.OrderSecret})
	step := Expecting(`
		data "ard_orders" "all" {}
		data "ard_orders" "two" { limit = 2 }
		data "ard_orders" "many" { limit = 150 }
		data "ard_orders" "february" {
		  start_date = "2026-02-01"
		  end_date   = "2026-02-28"
		}`, map[string]string{
		"length(data.ard_orders.all.orders)":      "231",
		"length(data.ard_orders.many.orders)":     "150",
		"length(data.ard_orders.february.orders)": "100",
		"data.ard_orders.two.orders": `[{"id":"newest","status":"FAILED","status_message":"no imagery at https://a.example/c?(hidden)","total_imagery_cost":null,"total_imagery_sqkm":null},` +
			`{"id":"o229","status":"SUCCEEDED","status_message":null,"total_imagery_cost":30,"total_imagery_sqkm":1.5}]`,
	})
	w.Steps(step)

	w.Config(`data "ard_orders" "two" { limit = 2 }`).Run("apply")
	w.WantRequests("GET A/order", 1)
	OutputOf(t, w.File("terraform.tfstate")).Has("o229").Lacks(fakeard.OrderSecret, "output_config")
}

func TestAccUsageDataSource_basic(t *testing.T) {
	w := NewWorld(t)
	id := w.AddUser(fakeard.User{Email: Ada, Active: true}).ID
	w.AddOrder(fakeard.Order{ID: "1", UserID: id, Date: "2026-01-10", SqKm: 2, Cost: 40})
	w.AddOrder(fakeard.Order{ID: "2", UserID: id, Date: "2026-02-10", SqKm: 3, Cost: 60})
	w.AddOrder(fakeard.Order{ID: "3", Date: "2026-02-11", SqKm: 5, Cost: 100})
	w.Steps(Expecting(strings.ReplaceAll(`
		data "ard_usage" "account" {}
		data "ard_usage" "ada" {
		  user_id    = "ID"
		  start_date = "2026-02-01"
		}`, "ID", id), map[string]string{
		"data.ard_usage.account.area":                            `{"estimate":false,"fresh_imagery_sqkm":0,"standard_imagery_sqkm":10,"total_imagery_sqkm":10,"training_imagery_sqkm":0}`,
		"data.ard_usage.account.available.total_imagery_balance": "14800",
		"[for group in [data.ard_usage.ada.limits, data.ard_usage.ada.available] : length([for figure in group : figure if figure != null])]": "[0,0]",
		"data.ard_usage.account.limits." + Annual: "15000",
		"data.ard_usage.ada.cost":                 `{"estimate":false,"fresh_imagery_cost":null,"standard_imagery_cost":60,"total_imagery_cost":60,"training_imagery_cost":0}`,
	}))
}

func TestOnlyABalanceWithoutALimitIsNull(t *testing.T) {
	w := NewWorld(t)
	id := w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Annual: 99, Fresh: 0, "standard_imagery_fee_limit": 50}}).ID
	w.AddOrder(fakeard.Order{ID: "1", UserID: id, SqKm: 5, Cost: 100})
	w.Steps(Expecting(`data "ard_usage" "ada" { user_id = "`+id+`" }`, map[string]string{
		"data.ard_usage.ada.limits": `{"annual_subscription_fee_limit":99,"fresh_imagery_fee_limit":0,"limit_sqkm":null,` +
			`"standard_imagery_fee_limit":50,"training_imagery_fee_limit":null}`,
		"data.ard_usage.ada.available": `{"available_sqkm":null,"fresh_imagery_balance":0,"standard_imagery_balance":-50,` +
			`"total_imagery_balance":-1,"training_imagery_balance":null}`,
	}))
}

func TestSomeoneWithoutAnAccountDoesNotGetTheAccountsUsage(t *testing.T) {
	w := NewWorld(t)
	late, waitedFor := Late(`""`)
	for _, id := range []string{late, `""`} {
		w.Config(`data "ard_usage" "ada" { user_id = `+id+" }", waitedFor).Fails("apply").Has("no ARD account yet", "if person.active")
		w.WantRequests("/usage/", 0)
	}
}

func TestAnAbsentFigureIsNullAndAnUnreadableOneAnError(t *testing.T) {
	w := NewWorld(t)
	w.Inject(fakeard.Fault{Match: "/usage/", Status: http.StatusOK, Body: `{"usage":{"area":{"total_imagery_sqkm":"3","new":[]}}}`})
	const usage = `data "ard_usage" "all" {}`
	w.Config(usage, `output "figures" { value = jsonencode([
		data.ard_usage.all.area.total_imagery_sqkm, data.ard_usage.all.area.estimate, data.ard_usage.all.cost.total_imagery_cost,
	]) }`).Run("plan").Has("[ + 3, + null, + null, ]")

	w.Heal()
	w.Inject(
		fakeard.Fault{Match: "/usage/", Status: http.StatusOK, Body: `{"usage":{"cost":{"fresh_imagery_cost":"$1,200","estimate":"maybe"}}}`},
		fakeard.Fault{Match: "A/order", Status: http.StatusOK, Body: `{"data":[{"id":"1","order":{"usage":{"cost":{"total_imagery_cost":{}}}}}]}`},
		fakeard.Fault{Match: "GET A$", Status: http.StatusOK, Body: `{"account":{"account_id":"1","pricing":{"fresh_imagery_price":"ask"}}}`},
	)
	w.Config(usage, AccountData, `data "ard_orders" "all" {}`).Fails("plan").
		Has("gives fresh_imagery_cost in a form", "gives estimate", "gives total_imagery_cost", "gives fresh_imagery_price")
}
