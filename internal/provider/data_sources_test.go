package provider

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-ard/internal/fakeard"
)

// expecting is a step that evaluates each expression and compares its JSON.
func expecting(config string, expressions map[string]string) resource.TestStep {
	step := resource.TestStep{Config: config + "\n"}
	for expression, expected := range expressions {
		name := notInName.ReplaceAllString(expression, "_")
		step.Config += fmt.Sprintf("output %q { value = jsonencode(%s) }\n", name, expression)
		step.ConfigStateChecks = append(step.ConfigStateChecks, statecheck.ExpectKnownOutputValue(name, knownvalue.StringExact(expected)))
	}
	return step
}

func TestAccountDataSource(t *testing.T) {
	w := newWorld(t)
	sparse := expecting(accountData, map[string]string{
		"data.ard_account.this.sales_support_contacts": `["a@example.org","{\"phone\":1}"]`,
		"data.ard_account.this.sap":                    `"7"`,
		"data.ard_account.this.name":                   "null",
		"data.ard_account.this.limits." + fresh:        "null",
	})
	sparse.PreConfig = func() {
		w.Inject(fakeard.Fault{Match: "GET A$", Status: http.StatusOK,
			Body: `{"account":{"account_id":9600000000000000001,"sap":7,"sales_support_contacts":["a@example.org",{"phone": 1}]}}`})
	}
	w.steps(expecting(accountData, map[string]string{
		"data.ard_account.this": `{"account_id":"9600000000000000001","active":true,"contract_end":"` + fakeard.ContractEnd() +
			`","contract_start":"2025-01-01","created":"2024-12-01T08:00:00Z","id":"9600000000000000001","internal":false,` +
			`"limits":{"annual_subscription_fee_limit":15000,"fresh_imagery_fee_limit":10000,"standard_imagery_fee_limit":-1,` +
			`"tasking_imagery_fee_limit":0,"training_imagery_fee_limit":-1},"modified":"2025-02-01T08:00:00Z","name":"Sample Survey",` +
			`"pricing":{"fresh_imagery_price":25,"standard_imagery_price":20,"training_imagery_price":null},"sales_support_contacts":[],"sap":"20002"}`,
	}), sparse)
	w.wantWrites()
}

func TestUsersDataSourceFiltersAndSorts(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{PageSize: 2, Summaries: true})
	w.AddUser(fakeard.User{Email: "Zed@example.org", Active: true, CountryCode: "DNK"})
	w.AddUser(fakeard.User{Email: ben, Admin: true})
	w.AddUser(fakeard.User{Email: ada, Active: true, Limits: map[string]float64{fresh: 0}})
	w.steps(expecting(`
		data "ard_users" "active" {}
		data "ard_users" "all" { active_only = false }
		data "ard_users" "plain" { admin = false }
		data "ard_users" "danes" { country_code = "dnk" }
		data "ard_users" "none" { country_code = "FRA" }`, map[string]string{
		"data.ard_users.active.users[*].email":           `["ada@example.org","admin@example.org","Zed@example.org"]`,
		"data.ard_users.active.users[*].limits." + fresh: "[0,null,null]",
		"data.ard_users.all.users[*].active":             "[true,true,false,true]",
		"data.ard_users.plain.users[*].email":            `["ada@example.org","Zed@example.org"]`,
		"data.ard_users.danes.users[*].email":            `["Zed@example.org"]`,
		"data.ard_users.none.users":                      "[]",
	}))
}

func TestUserDataSource(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{HideInactive: true, StaleReads: 3})
	w.AddUser(fakeard.User{ID: "not/a uuid?", Email: ben, JobTitle: "Analyst"})
	w.steps(
		resource.TestStep{Config: `data "ard_user" "x" { email = "en@example.org" }`, ExpectError: regexp.MustCompile("no such user")},
		expecting(user("ada", ada)+`
			data "ard_user" "new" { id = ard_user.ada.id }
			data "ard_user" "by_id" { id = "not/a uuid?" }
			data "ard_user" "by_email" { email = "BEN@example.org" }`, map[string]string{
			"data.ard_user.new.email":          `"ada@example.org"`,
			"data.ard_user.by_id.active":       "false",
			"data.ard_user.by_email.id":        `"not/a uuid?"`,
			"data.ard_user.by_email.job_title": `"Analyst"`,
		}),
	)
}

func TestANonAdminCanReadThemselves(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada, Name: "Plain User", Active: true})
	w.setenv("ARD_USERNAME=" + ada)
	w.config(accountData, `data "ard_current_user" "me" {}`, `data "ard_user" "me" { email = data.ard_current_user.me.email }`,
		`output "me" { value = "${data.ard_user.me.name}/${data.ard_current_user.me.admin}" }`).run("plan").has("Plain User/false")
	w.wantRequests("GET A/user$", 0)
}

func TestOrdersDataSource(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Paging: fakeard.PageByLink})
	for i := range 230 {
		w.AddOrder(fakeard.Order{ID: fmt.Sprint("o", i), Date: fmt.Sprintf("2026-%02d-15", 1+i/100), Status: "SUCCEEDED", SqKm: 1.5, Cost: 30})
	}
	w.AddOrder(fakeard.Order{ID: "newest", Date: "2026-04-01", Status: "FAILED", StatusMessage: "no imagery at https://a.example/c?sig=" + fakeard.OrderSecret})
	step := expecting(`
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
	w.steps(step)

	w.config(`data "ard_orders" "two" { limit = 2 }`).run("apply")
	w.wantRequests("GET A/order", 1)
	output{t, w.file("terraform.tfstate")}.has("o229").lacks(fakeard.OrderSecret, "output_config")
}

func TestUsageDataSource(t *testing.T) {
	w := newWorld(t)
	id := w.AddUser(fakeard.User{Email: ada, Active: true}).ID
	w.AddOrder(fakeard.Order{ID: "1", UserID: id, Date: "2026-01-10", SqKm: 2, Cost: 40})
	w.AddOrder(fakeard.Order{ID: "2", UserID: id, Date: "2026-02-10", SqKm: 3, Cost: 60})
	w.AddOrder(fakeard.Order{ID: "3", Date: "2026-02-11", SqKm: 5, Cost: 100})
	w.steps(expecting(strings.ReplaceAll(`
		data "ard_usage" "account" {}
		data "ard_usage" "ada" {
		  user_id    = "ID"
		  start_date = "2026-02-01"
		}`, "ID", id), map[string]string{
		"data.ard_usage.account.area":                            `{"estimate":false,"fresh_imagery_sqkm":0,"standard_imagery_sqkm":10,"total_imagery_sqkm":10,"training_imagery_sqkm":0}`,
		"data.ard_usage.account.available.total_imagery_balance": "14800",
		"[for group in [data.ard_usage.ada.limits, data.ard_usage.ada.available] : length([for figure in group : figure if figure != null])]": "[5,5]",
		"data.ard_usage.account.limits." + annual: "15000",
		"data.ard_usage.ada.cost":                 `{"estimate":false,"fresh_imagery_cost":null,"standard_imagery_cost":60,"total_imagery_cost":60,"training_imagery_cost":0}`,
		"data.ard_usage.ada.limits.limit_sqkm":    "-1",
	}))
}

func TestAnAbsentFigureIsNullAndAnUnreadableOneAnError(t *testing.T) {
	w := newWorld(t)
	w.Inject(fakeard.Fault{Match: "/usage/", Status: http.StatusOK, Body: `{"usage":{"area":{"total_imagery_sqkm":"3","new":[]}}}`})
	const usage = `data "ard_usage" "all" {}`
	w.config(usage, `output "figures" { value = jsonencode([
		data.ard_usage.all.area.total_imagery_sqkm, data.ard_usage.all.area.estimate, data.ard_usage.all.cost.total_imagery_cost,
	]) }`).run("plan").has("[ + 3, + null, + null, ]")

	w.Heal()
	w.Inject(
		fakeard.Fault{Match: "/usage/", Status: http.StatusOK, Body: `{"usage":{"cost":{"fresh_imagery_cost":"$1,200","estimate":"maybe"}}}`},
		fakeard.Fault{Match: "A/order", Status: http.StatusOK, Body: `{"data":[{"id":"1","order":{"usage":{"cost":{"total_imagery_cost":{}}}}}]}`},
		fakeard.Fault{Match: "GET A$", Status: http.StatusOK, Body: `{"account":{"account_id":"1","pricing":{"fresh_imagery_price":"ask"}}}`},
	)
	w.config(usage, accountData, `data "ard_orders" "all" {}`).fails("plan").
		has("gives fresh_imagery_cost in a form", "gives estimate", "gives total_imagery_cost", "gives fresh_imagery_price")
}
