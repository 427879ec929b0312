package provider

import (
	"regexp"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"terraform-provider-ard/internal/fakeard"
)

func planning(action plancheck.ResourceActionType) resource.ConfigPlanChecks {
	return resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{plancheck.ExpectResourceAction("ard_user.ada", action)}}
}

func (w *world) writes(expected ...string) resource.TestCheckFunc {
	return then(func() { w.wantWrites(expected...) })
}

func limitsBody(annual, fresh string) string {
	return `"limits":{"annual_subscription_fee_limit":` + annual + `,"fresh_imagery_fee_limit":` + fresh +
		`,"standard_imagery_fee_limit":-1,"training_imagery_fee_limit":-1,"tasking_imagery_fee_limit":-1}`
}

const patchAda, deleteAda = "PATCH A/user/" + ada + " ", "DELETE A/user/" + ada

func TestUserWritesOnlyWhatChanged(t *testing.T) {
	w := newWorld(t)
	state := func(name string, check knownvalue.Check) statecheck.StateCheck {
		return statecheck.ExpectKnownValue("ard_user.ada", tfjsonpath.New(name), check)
	}
	time := knownvalue.StringRegexp(regexp.MustCompile(`^\d{4}-.*Z$`))
	w.steps(
		resource.TestStep{
			Config: user("ada", ada, `country_code = "dnk"`),
			Check:  w.writes(`POST A/user {"admin":false,"country_code":"DNK","email":"ada@example.org","name":"Sample User"}`),
			ConfigStateChecks: []statecheck.StateCheck{
				state("admin", knownvalue.Bool(false)), state("active", knownvalue.Bool(true)), state("limits", knownvalue.Null()),
				state("account_id", knownvalue.StringExact(fakeard.AccountID)), state("created", time), state("modified", time),
			},
		},
		resource.TestStep{
			Config: user("ada", ada, `job_title = "Analyst"`, "sqkm_limit = 0.1", "limits = { "+annual+" = 99.99, "+fresh+" = 0 }"),
			Check:  w.writes(patchAda + `{"country_code":"USA","job_title":"Analyst",` + limitsBody("99.99", "0") + `,"sqkm_limit":0.1}`),
		},
		resource.TestStep{
			Config: user("ada", ada, `job_title = "Analyst"`, "sqkm_limit = 0.1", "limits = { "+annual+" = 5, "+fresh+" = 0 }"),
			Check:  w.writes(patchAda + "{" + limitsBody("5", "0") + "}"),
		},
		resource.TestStep{
			Config: user("ada", ada),
			Check:  w.writes(patchAda + `{"job_title":null,` + limitsBody("-1", "-1") + `,"sqkm_limit":null}`),
		},
		resource.TestStep{Config: user("ada", ada, `job_title = ""`, "sqkm_limit = -1", "limits = { "+annual+" = -1 }"), Check: w.writes()},
		resource.TestStep{Config: user("ada", ada, "limits = {}"), Check: w.writes()},
		resource.TestStep{Config: user("ada", ada, "active = false"), Check: w.writes(deleteAda)},
		resource.TestStep{Config: user("ada", ada), Check: w.writes(patchAda + `{"active":true}`)},
	)
	w.wantAccess(ada, false, 1)
}

func TestUserEmailReplacesButLetterCaseDoesNot(t *testing.T) {
	w := newWorld(t)
	w.steps(
		resource.TestStep{Config: user("ada", ada)},
		resource.TestStep{
			Config:           user("ada", "ADA@example.org", `country_code = "usa"`),
			ConfigPlanChecks: planning(plancheck.ResourceActionNoop),
		},
		resource.TestStep{
			PreConfig:        func() { w.Edit(ada, func(u *fakeard.User) { u.Email = "Ada@EXAMPLE.org" }) },
			Config:           user("ada", ada),
			ConfigPlanChecks: planning(plancheck.ResourceActionNoop),
			Check:            w.writes(),
		},
		resource.TestStep{
			Config:           user("ada", ben),
			ConfigPlanChecks: planning(plancheck.ResourceActionDestroyBeforeCreate),
			Check: then(func() {
				w.wantAccess(ada, false, 1)
				w.wantAccess(ben, true, 1)
			}),
		},
	)
}

func TestUserResendsOncePerNewTrigger(t *testing.T) {
	w := newWorld(t)
	trigger := func(value string) string { return "resend_verification_trigger = " + value }
	w.steps(
		resource.TestStep{Config: user("ada", ada, trigger(`"one"`)), Check: then(func() { w.wantAccess(ada, true, 1) })},
		resource.TestStep{Config: user("ada", ada, trigger(`"two"`)), Check: w.writes("POST A/user/" + ada + "/resend_verification {}")},
		resource.TestStep{Config: user("ada", ada), Check: w.writes()},
		resource.TestStep{
			Config:      user("ada", ada, trigger(`"three"`), "active = false"),
			ExpectError: regexp.MustCompile("The user is inactive"),
		},
		resource.TestStep{Config: user("ada", ada, trigger(`"three"`)), Check: then(func() { w.wantAccess(ada, true, 3) })},
	)
}

func TestUserImportsByIDOrEmail(t *testing.T) {
	w := newWorld(t)
	w.steps(
		resource.TestStep{Config: user("ada", ada, `job_title = "Analyst"`, "sqkm_limit = 3", "limits = { "+fresh+" = 0 }")},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateVerify: true},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateVerify: true, ImportStateId: "ADA@example.org"},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateId: "da@example.org", ExpectError: regexp.MustCompile("no such user")},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateId: "../user", ExpectError: regexp.MustCompile("no such user")},
	)
}

func TestUserImportGeneratesAMatchingConfiguration(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{HideInactive: true})
	w.AddUser(fakeard.User{Email: "Ada@Example.org", Active: true, Admin: true, SqKmLimit: new(0.1), Limits: map[string]float64{annual: 99.99, fresh: 0}})
	inactive := w.AddUser(fakeard.User{Email: ben, JobTitle: "Analyst"})
	w.AddUser(fakeard.User{Email: "CY@example.org", Active: true})

	w.config(importing("ard_user.ada", ada), importing("ard_user.ben", inactive.ID),
		importing("ard_user.cy", cy), user("cy", cy, `country_code = "usa"`), `provider "ard" {}`)
	w.run("plan", "-generate-config-out=generated.tf").has("3 to import, 0 to add, 0 to change, 0 to destroy")
	w.run("apply").has("3 imported, 0 added, 0 changed")
	w.wantWrites()
	w.wantEmptyPlan()
}

func TestAnImportedTriggerIsAnnounced(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada, Active: true})
	w.config(user("ada", ada, `resend_verification_trigger = "one"`), importing("ard_user.ada", ada)).
		run("apply").has("Warning: This plan resends the invitation to " + ada)
	w.wantAccess(ada, true, 1)
}

func TestUserRefusesToTakeOverAnActiveRecord(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	w.AddUser(fakeard.User{Email: "ADA@example.org", Active: true})
	w.config(user("ada", ada))

	w.run("plan").has("Warning: ada@example.org is already an active user")
	w.fails("apply").has("Error: Cannot create", `import { to = ard_user.ada id = "ADA@example.org" }`).lacks("moved block", "untaint")
	w.wantWrites()
	w.wantState()
}

func TestUserPlanWarnsOfRestoredAccess(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ben})
	w.config(user("ada", ada)).run("apply").lacks("Warning")
	w.deactivate(ada)

	w.config(user("ada", ada), user("ben", ben)).run("plan").
		has("active = false -> true", "restores access for "+ada, "restores access for "+ben)
	w.wantWrites()
}

func TestUserShowsEveryDashboardChangeAsDrift(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada, "sqkm_limit = 5", "limits = { "+fresh+" = 0 }")).run("apply")
	w.Edit(ada, func(u *fakeard.User) {
		u.Name, u.CountryCode, u.JobTitle, u.Admin = "Other", "FRA", "Chief", true
		u.SqKmLimit, u.Limits = nil, map[string]float64{annual: 7}
	})
	w.run("plan").has(`"Other" -> "Sample User"`, `"FRA" -> "USA"`, `"Chief" -> null`, "true -> false",
		"+ sqkm_limit = 5", annual+" = 7 -> null", "+ "+fresh+" = 0")
}

func TestEditingAnInactiveUserLeavesThemInactive(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{IgnoreInactive: true})
	w.config(user("ada", ada, "active = false")).run("apply").has("ARD may invite " + ada)
	w.wantAccess(ada, false, 1)

	w.config(user("ada", ada, "active = false", `name = "Edited"`)).run("apply").has("ARD may let " + ada + " in for a moment")
	w.wantWrites(patchAda+`{"active":false,"name":"Edited"}`, deleteAda)
	w.wantAccess(ada, false, 1)
}

func TestSavedPlanDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	onBothResources(t, func(t *testing.T, config func(...string) string) {
		w := newWorld(t, fakeard.Quirks{HideInactive: true})
		w.config(config()).run("apply")
		w.config(config(`name = "Edited"`)).run("plan", "-out=saved")
		w.deactivate(ada)

		w.fails("apply", "saved").has("deactivated after the plan was made")
		w.wantWrites()
		w.wantAccess(ada, false, 1)
		w.run("plan", "-refresh=false").has("restores access for " + ada)
	})
}

func TestDestroySucceedsForTheInactiveAndTheGone(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{HideInactive: true})
	w.config(user("ada", ada), user("ben", ben)).run("apply")
	w.deactivate(ben)
	w.Erase(ada)

	w.run("destroy", "-refresh=false")
	w.wantState()
	w.wantAccess(ben, false, 1)
}

func TestTheCallerIsProtectedAtPlanTime(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ben, Admin: true, Active: true}) // so that ARD itself would allow it
	me := func(email string, lines ...string) string {
		return user("me", email, append(lines, `name = "Account Admin"`)...)
	}
	w.config(me(fakeard.AdminEmail, "admin = true"), importing("ard_user.me", fakeard.AdminEmail)).run("apply")

	for _, attempt := range []struct{ config, flag string }{
		{me(fakeard.AdminEmail), ""},
		{me(fakeard.AdminEmail, "admin = true", "active = false"), ""},
		{me(ada, "admin = true"), ""},
		{"", ""},
		{me(fakeard.AdminEmail, "admin = true"), "-destroy"},
		{me(fakeard.AdminEmail, "admin = true"), "-replace=ard_user.me"},
	} {
		w.config(attempt.config).fails(strings.Fields("plan "+attempt.flag)...).has("would lock it out", "as another admin")
	}

	// Terraform shows the provider neither a taint nor, until apply, an unknown value.
	w.config(me(fakeard.AdminEmail, "admin = terraform_data.no.output"), `resource "terraform_data" "no" { input = false }`)
	w.fails("apply").has("demoting them would lock it out")
	w.wantWrites()
	w.config(me(fakeard.AdminEmail, "admin = true")).run("taint", "ard_user.me")
	w.fails("apply").has("would lock it out")
	w.wantWrites()
	w.wantAccess(fakeard.AdminEmail, true, 0)
}

func TestDroppedSqKmLimitWarnsOnceAndPlansNothing(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
	for _, limit := range []string{"sqkm_limit = 5", "sqkm_limit = 6"} {
		w.config(user("ada", ada, limit), roster("", entry(ben, limit))).run("apply").
			has("sqkm_limit is not in force for "+ada, "sqkm_limit is not in force for "+ben)
		w.wantEmptyPlan()
	}
	w.config(user("ada", ada, "sqkm_limit = 6", "admin = true"), roster("", entry(ben, "sqkm_limit = 6"))).run("apply")
	w.wantWrites(patchAda + `{"admin":true}`)
	w.wantEmptyPlan()
}

func TestUnknownValuesAreResolvedAtApply(t *testing.T) {
	w := newWorld(t)
	config := func(amount string) string {
		return `resource "terraform_data" "late" { input = { amount = ` + amount + `, entry = { name = "Late", country_code = "FRA" } } }
			` + user("ada", ada, "limits = { "+annual+" = terraform_data.late.output.amount }") +
			roster("", `"`+ben+`" = terraform_data.late.output.entry`+"\n", entry(cy, "sqkm_limit = terraform_data.late.output.amount"))
	}
	w.steps(
		resource.TestStep{Config: config("1")},
		resource.TestStep{Config: config("2"), Check: then(func() {
			want(t, "limits", w.record(ada).Limits, map[string]float64{annual: 2})
			want(t, "sqkm_limit", w.record(cy).SqKmLimit, new(2.0))
			want(t, "country", w.record(ben).CountryCode, "FRA")
			want(t, "writes", len(w.Writes()), 2)
		})},
	)
}
