package user_test

import (
	"regexp"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/compare"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAccUser_basic(t *testing.T) {
	w := NewWorld(t)
	state := func(name string, check knownvalue.Check) statecheck.StateCheck {
		return statecheck.ExpectKnownValue("ard_user.ada", tfjsonpath.New(name), check)
	}
	time := knownvalue.StringRegexp(regexp.MustCompile(`^\d{4}-.*Z$`))
	w.Steps(resource.TestStep{
		Config: User("ada", Ada, `country_code = "dnk"`),
		Check:  w.CheckWrites(`POST A/users {"users":[{"admin":false,"country_code":"DNK","email":"ada@example.org","name":"Sample User"}]}`),
		ConfigStateChecks: []statecheck.StateCheck{
			state("admin", knownvalue.Bool(false)), state("active", knownvalue.Bool(true)), state("limits", knownvalue.Null()),
			state("account_id", knownvalue.StringExact(fakeard.AccountID)), state("created", time), state("modified", time),
		},
	})
}

const allowsAda = `guardrails { allowed_reactivations = ["` + Ada + `"] }`

func TestAccUser_update(t *testing.T) {
	w := NewWorld(t)
	w.StepSettings = allowsAda
	w.Steps(
		resource.TestStep{Config: User("ada", Ada, `country_code = "dnk"`)},
		resource.TestStep{
			Config: User("ada", Ada, `job_title = "Analyst"`, "sqkm_limit = 0.1", "limits = { "+Annual+" = 99.99, "+Fresh+" = 0 }"),
			Check:  w.CheckWrites(PatchAda + `{"country_code":"USA","job_title":"Analyst",` + LimitsBody("99.99", "0") + `,"sqkm_limit":0.1}`),
		},
		resource.TestStep{
			Config: User("ada", Ada, `job_title = "Analyst"`, "sqkm_limit = 0.1", "limits = { "+Annual+" = 5, "+Fresh+" = 0 }"),
			Check:  w.CheckWrites(PatchAda + "{" + LimitsBody("5", "0") + "}"),
		},
		resource.TestStep{
			Config: User("ada", Ada, "sqkm_limit = -1", "limits = { "+Annual+" = -1, "+Fresh+" = -1 }"),
			Check:  w.CheckWrites(PatchAda + `{"job_title":null,` + LimitsBody("-1", "-1") + `,"sqkm_limit":null}`),
		},
		resource.TestStep{Config: User("ada", Ada, `job_title = ""`, "sqkm_limit = -1", "limits = { "+Annual+" = -1 }"), Check: w.CheckWrites()},
		resource.TestStep{Config: User("ada", Ada, "limits = {}"), Check: w.CheckWrites()},
		resource.TestStep{Config: User("ada", Ada, "active = false"), Check: w.CheckWrites(DeleteAda)},
		resource.TestStep{Config: User("ada", Ada), Check: w.CheckWrites(PatchAda + `{"active":true}`)},
	)
	w.WantAccess(Ada, false, 1)
}

func TestAccUser_newEmail(t *testing.T) {
	w := NewWorld(t)
	w.Steps(
		resource.TestStep{Config: User("ada", Ada)},
		resource.TestStep{
			Config:           User("ada", "ADA@example.org", `country_code = "usa"`),
			ConfigPlanChecks: Planning("ard_user.ada", plancheck.ResourceActionNoop),
		},
		resource.TestStep{
			PreConfig:        func() { w.Edit(Ada, func(u *fakeard.User) { u.Email = "Ada@EXAMPLE.org" }) },
			Config:           User("ada", Ada),
			ConfigPlanChecks: Planning("ard_user.ada", plancheck.ResourceActionNoop),
			Check:            w.CheckWrites(),
		},
		resource.TestStep{
			Config:           User("ada", Ben),
			ConfigPlanChecks: Planning("ard_user.ada", plancheck.ResourceActionDestroyBeforeCreate),
			Check: Then(func() {
				w.WantAccess(Ada, false, 1)
				w.WantAccess(Ben, true, 1)
			}),
		},
	)
}

// An import gives all five keys, and a configuration only those that it writes.
var countOfLimits = []string{"limits.%"}

func TestAccUser_importByIDOrEmail(t *testing.T) {
	w := NewWorld(t)
	w.Steps(
		resource.TestStep{Config: User("ada", Ada, `job_title = "Analyst"`, "sqkm_limit = 3", "limits = { "+Fresh+" = 0 }")},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateVerify: true, ImportStateVerifyIgnore: countOfLimits},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateVerify: true, ImportStateVerifyIgnore: countOfLimits, ImportStateId: "ADA@example.org"},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateId: "da@example.org", ExpectError: regexp.MustCompile("no such user")},
		resource.TestStep{ResourceName: "ard_user.ada", ImportState: true, ImportStateId: "../user", ExpectError: regexp.MustCompile("no such user")},
	)
}

func TestAccUser_disappears(t *testing.T) {
	w := NewWorld(t)
	w.StepSettings = allowsAda
	config := User("ada", Ada, AnnualLimit(100))
	ids := statecheck.CompareValue(compare.ValuesDiffer())
	isBack := Then(func() {
		w.WantAccess(Ada, true, 1)
		Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 100})
	})
	w.Steps(
		resource.TestStep{Config: config},
		resource.TestStep{
			PreConfig:         func() { w.Deactivate(Ada) },
			Config:            config,
			ConfigPlanChecks:  Planning("ard_user.ada", plancheck.ResourceActionUpdate),
			Check:             resource.ComposeTestCheckFunc(isBack, w.CheckWrites(PatchAda+`{"active":true}`)),
			ConfigStateChecks: []statecheck.StateCheck{ids.AddStateValue("ard_user.ada", tfjsonpath.New("id"))},
		},
		resource.TestStep{
			PreConfig:         func() { w.Erase(Ada) },
			Config:            config,
			ConfigPlanChecks:  Planning("ard_user.ada", plancheck.ResourceActionCreate),
			Check:             isBack,
			ConfigStateChecks: []statecheck.StateCheck{ids.AddStateValue("ard_user.ada", tfjsonpath.New("id"))},
		},
	)
}

func TestAccUser_resendTrigger(t *testing.T) {
	w := NewWorld(t)
	trigger := func(value string) string { return "resend_verification_trigger = " + value }
	w.Steps(
		resource.TestStep{Config: User("ada", Ada, trigger(`"one"`)), Check: Then(func() { w.WantAccess(Ada, true, 1) })},
		resource.TestStep{Config: User("ada", Ada, trigger(`"two"`)), Check: w.CheckWrites("POST A/user/" + Ada + "/resend_verification {}")},
		resource.TestStep{Config: User("ada", Ada), Check: w.CheckWrites()},
		resource.TestStep{
			Config:      User("ada", Ada, trigger(`"three"`), "active = false"),
			ExpectError: regexp.MustCompile("The user is inactive"),
		},
		resource.TestStep{Config: User("ada", Ada, trigger(`"three"`)), Check: Then(func() { w.WantAccess(Ada, true, 3) })},
	)
}

func TestAccUser_unknownValues(t *testing.T) {
	w := NewWorld(t)
	config := func(amount string) string {
		return `resource "terraform_data" "late" { input = { amount = ` + amount + `, entry = { name = "Late", country_code = "FRA", active = true, admin = false } } }
			` + User("ada", Ada, "limits = { "+Annual+" = terraform_data.late.output.amount }") +
			Roster("", `"`+Ben+`" = terraform_data.late.output.entry`+"\n", Entry(Cy, "sqkm_limit = terraform_data.late.output.amount"))
	}
	w.Steps(
		resource.TestStep{Config: config("1")},
		resource.TestStep{Config: config("2"), Check: Then(func() {
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 2})
			Want(t, "sqkm_limit", w.Record(Cy).SqKmLimit, new(2.0))
			Want(t, "country", w.Record(Ben).CountryCode, "FRA")
			Want(t, "writes", len(w.Writes()), 2)
		})},
	)
}

func TestAccUser_withDataSources(t *testing.T) {
	const ada, newEmail = "ard_user.ada", "ada@example.net"
	const reads = AccountData + "\n" + `data "ard_users" "active" { depends_on = [ard_user.ada] }`
	w := NewWorld(t)
	ids := statecheck.CompareValue(compare.ValuesDiffer())
	listed := func(email string, dollars float64) statecheck.StateCheck {
		return statecheck.ExpectKnownValue("data.ard_users.active", tfjsonpath.New("users"), knownvalue.ListExact([]knownvalue.Check{
			knownvalue.ObjectPartial(map[string]knownvalue.Check{
				"email":  knownvalue.StringExact(email),
				"limits": knownvalue.ObjectPartial(map[string]knownvalue.Check{Annual: knownvalue.Float64Exact(dollars)}),
			}),
			knownvalue.ObjectPartial(map[string]knownvalue.Check{"email": knownvalue.StringExact(fakeard.AdminEmail)}),
		}))
	}
	w.Steps(
		resource.TestStep{
			Config: User("ada", Ada, AnnualLimit(100)) + reads,
			Check:  Then(func() { w.WantAccess(Ada, true, 1) }),
			ConfigStateChecks: []statecheck.StateCheck{
				listed(Ada, 100), ids.AddStateValue(ada, tfjsonpath.New("id")),
				statecheck.ExpectKnownValue("data.ard_account.this", tfjsonpath.New("limits").AtMapKey(Annual), knownvalue.Float64Exact(15000)),
				statecheck.CompareValuePairs(ada, tfjsonpath.New("account_id"), "data.ard_account.this", tfjsonpath.New("id"), compare.ValuesSame()),
			},
		},
		resource.TestStep{
			Config:            User("ada", Ada, AnnualLimit(200)) + reads,
			ConfigPlanChecks:  Planning(ada, plancheck.ResourceActionUpdate),
			Check:             w.CheckWrites(PatchAda + "{" + LimitsBody("200", "-1") + "}"),
			ConfigStateChecks: []statecheck.StateCheck{listed(Ada, 200)},
		},
		resource.TestStep{
			Config:           User("ada", newEmail, AnnualLimit(200)) + reads,
			ConfigPlanChecks: Planning(ada, plancheck.ResourceActionDestroyBeforeCreate),
			Check: Then(func() {
				w.WantAccess(Ada, false, 1)
				w.WantAccess(newEmail, true, 1)
			}),
			ConfigStateChecks: []statecheck.StateCheck{listed(newEmail, 200), ids.AddStateValue(ada, tfjsonpath.New("id"))},
		},
		resource.TestStep{ResourceName: ada, ImportState: true, ImportStateId: newEmail, ImportStateVerify: true, ImportStateVerifyIgnore: countOfLimits},
	)
	w.WantWrites("DELETE A/user/" + newEmail) // the library ends with a destroy
}
