package user_test

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAccUsersDataSource_filters(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{PageSize: 2, Summaries: true})
	w.AddUser(fakeard.User{Email: "Zed@example.org", Active: true, CountryCode: "DNK"})
	w.AddUser(fakeard.User{Email: Ben, Admin: true})
	w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Fresh: 0}})
	w.Steps(Expecting(`
		data "ard_users" "active" {}
		data "ard_users" "all" { active_only = false }
		data "ard_users" "plain" { admin = false }
		data "ard_users" "danes" { country_code = "dnk" }
		data "ard_users" "none" { country_code = "FRA" }`, map[string]string{
		"data.ard_users.active.users[*].email":           `["ada@example.org","admin@example.org","Zed@example.org"]`,
		"data.ard_users.active.users[*].limits." + Fresh: "[0,null,null]",
		"data.ard_users.all.users[*].active":             "[true,true,false,true]",
		"data.ard_users.plain.users[*].email":            `["ada@example.org","Zed@example.org"]`,
		"data.ard_users.danes.users[*].email":            `["Zed@example.org"]`,
		"data.ard_users.none.users":                      "[]",
	}))
}

func TestAccUserDataSource_basic(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{HideInactive: true, StaleReads: 3})
	w.AddUser(fakeard.User{ID: "not/a uuid?", Email: Ben, JobTitle: "Analyst"})
	w.Steps(
		resource.TestStep{Config: `data "ard_user" "x" { email = "en@example.org" }`, ExpectError: regexp.MustCompile("no such user")},
		Expecting(User("ada", Ada)+`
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
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Name: "Plain User", Active: true})
	w.Setenv("ARD_USERNAME=" + Ada)
	w.Config(AccountData, `data "ard_current_user" "me" {}`, `data "ard_user" "me" { email = data.ard_current_user.me.email }`,
		`output "me" { value = "${data.ard_user.me.name}/${data.ard_current_user.me.admin}" }`).Run("plan").Has("Plain User/false")
	w.WantRequests("GET A/user$", 0)
}

func TestAccUserDataSources_summaries(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Summaries: true, SummarySqKm: true, Unset: fakeard.UnsetNull})
	w.SetLimit(fakeard.AdminEmail, Annual, 100)
	w.Inject(fakeard.Fault{Match: "/auth/self", Status: 200, Body: fmt.Sprintf(
		`{"user":{"account_id":%q,"user_id":%q,"email":%q,"active":true,"admin":true,"sqkm_limit":null}}`,
		fakeard.AccountID, w.Record(fakeard.AdminEmail).ID, fakeard.AdminEmail)})
	w.Steps(Expecting(`
		data "ard_users" "all" {}
		data "ard_user" "one" { email = "admin@example.org" }
		data "ard_current_user" "me" {}`, map[string]string{
		"data.ard_users.all.users[0].limits." + Annual: "100",
		"data.ard_user.one.limits." + Annual:           "100",
		"data.ard_current_user.me.limits." + Annual:    "100",
	}))
}
