package user_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestUserImportGeneratesAMatchingConfiguration(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{HideInactive: true})
	w.AddUser(fakeard.User{Email: "Ada@Example.org", Active: true, Admin: true, SqKmLimit: new(0.1), Limits: map[string]float64{Annual: 99.99, Fresh: 0}})
	inactive := w.AddUser(fakeard.User{Email: Ben, JobTitle: "Analyst"})
	w.AddUser(fakeard.User{Email: "CY@example.org", Active: true})

	w.Config(Importing("ard_user.ada", Ada), Importing("ard_user.ben", inactive.ID),
		Importing("ard_user.cy", Cy), User("cy", Cy, `country_code = "usa"`), `provider "ard" {}`)
	out, generated := w.GenerateConfig("generated.tf")
	if !generated {
		t.Skip("the steps that remain apply the generated configuration")
	}
	out.Has("3 to import, 0 to add, 0 to change, 0 to destroy")
	w.Run("apply").Has("3 imported, 0 added, 0 changed")
	w.WantWrites()
	w.WantEmptyPlan()
}

func TestAnImportedTriggerIsAnnounced(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Config(User("ada", Ada, `resend_verification_trigger = "one"`), Importing("ard_user.ada", Ada)).
		Run("apply").Has("Warning: This plan resends the invitation to " + Ada)
	w.WantAccess(Ada, true, 1)
}

func TestUserRefusesToTakeOverAnActiveRecord(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	w.AddUser(fakeard.User{Email: "ADA@example.org", Active: true})
	w.Config(User("ada", Ada))

	w.Run("plan").Has("Warning: ada@example.org is already an active user")
	w.Fails("apply").Has("Error: Cannot create", "Only if Terraform does not manage them", `import { to = ard_user.ada id = "ADA@example.org" }`)
	w.WantWrites()
	w.WantState()
	w.Run("plan").Has("ard_user.ada will be created").Lacks("ard_user.ada is tainted") // replacing her would deactivate her
}

func TestATaintedUserIsNotToldThatApplyWillFail(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	w.Run("taint", "ard_user.ada")
	w.Run("apply").Has("run `terraform untaint`", "or Terraform destroys this one first because it is tainted").Lacks("will fail")
	w.WantWrites(DeleteAda, PatchAda+`{"active":true}`)
}

func TestUserPlanWarnsOfRestoredAccess(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben})
	w.Config(User("ada", Ada)).Run("apply").Lacks("Warning")
	w.Deactivate(Ada)

	w.Config(User("ada", Ada), User("ben", Ben)).Run("plan").
		Has("active = false -> true", "restores access for "+Ada, "restores access for "+Ben)
	w.WantWrites()
}

func TestUserShowsEveryDashboardChangeAsDrift(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, "sqkm_limit = 5", "limits = { "+Fresh+" = 0 }")).Run("apply")
	w.Edit(Ada, func(u *fakeard.User) {
		u.Name, u.CountryCode, u.JobTitle, u.Admin = "Other", "FRA", "Chief", true
		u.SqKmLimit, u.Limits = nil, map[string]float64{Annual: 7}
	})
	w.Run("plan").Has(`"Other" -> "Sample User"`, `"FRA" -> "USA"`, `"Chief" -> null`, "true -> false",
		"+ sqkm_limit = 5", Annual+" = 7 -> null", "+ "+Fresh+" = 0")
}

func TestEditingAnInactiveUserLeavesThemInactive(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{IgnoreInactive: true})
	w.Config(User("ada", Ada, "active = false")).Run("apply").Has("ARD may invite " + Ada)
	w.WantAccess(Ada, false, 1)

	w.Setenv("ARD_DESCRIBE_CHANGES=true")
	w.Config(User("ada", Ada, "active = false", `name = "Edited"`)).Run("apply").
		Has("ARD may let "+Ada+" in for a moment", "To avoid that", `to "Edited". Has no access, but ARD may let them in for a moment`)
	w.WantWrites(PatchAda+`{"active":false,"name":"Edited"}`, DeleteAda)
	w.WantAccess(Ada, false, 1)
}

func TestSavedPlanDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	OnBothResources(t, func(t *testing.T, config func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{HideInactive: true})
		w.Config(config()).Run("apply")
		w.Config(config(`name = "Edited"`)).Run("plan", "-out=saved")
		w.Deactivate(Ada)

		w.Fails("apply", "saved").Has("deactivated after the plan was made")
		w.WantWrites()
		w.WantAccess(Ada, false, 1)
		w.Run("plan", "-refresh=false").Has("restores access for " + Ada)
	})
}

func TestDestroySucceedsForTheInactiveAndTheGone(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{HideInactive: true})
	w.Config(User("ada", Ada), User("ben", Ben)).Run("apply")
	w.Deactivate(Ben)
	w.Erase(Ada)

	w.Run("destroy", "-refresh=false")
	w.WantState()
	w.WantAccess(Ben, false, 1)
}

func TestTheCallerIsProtectedAtPlanTime(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Admin: true, Active: true}) // so that ARD itself would allow it
	me := func(email string, lines ...string) string {
		return User("me", email, append(lines, `name = "Account Admin"`)...)
	}
	w.Config(me(fakeard.AdminEmail, "admin = true"), Importing("ard_user.me", fakeard.AdminEmail)).Run("apply")

	for _, attempt := range []struct{ config, flag string }{
		{me(fakeard.AdminEmail), ""},
		{me(fakeard.AdminEmail, "admin = true", "active = false"), ""},
		{me(Ada, "admin = true"), ""},
		{"", ""},
		{me(fakeard.AdminEmail, "admin = true"), "-destroy"},
		{me(fakeard.AdminEmail, "admin = true"), "-replace=ard_user.me"},
	} {
		w.Config(attempt.config).Fails(strings.Fields("plan "+attempt.flag)...).Has("would lock the provider out", "as another admin")
	}

	// Terraform shows the provider neither a taint nor, until apply, an unknown value.
	w.Config(me(fakeard.AdminEmail, "admin = terraform_data.no.output"), `resource "terraform_data" "no" { input = false }`)
	w.Fails("apply").Has("demoting them would lock the provider out")
	w.WantWrites()
	w.Config(me(fakeard.AdminEmail, "admin = true")).Run("taint", "ard_user.me")
	w.Fails("apply").Has("would lock the provider out")
	w.WantWrites()
	w.WantAccess(fakeard.AdminEmail, true, 0)
}

func TestDroppedSqKmLimitWarnsOnceAndPlansNothing(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
	for _, limit := range []string{"sqkm_limit = 5", "sqkm_limit = 6"} {
		w.Config(User("ada", Ada, limit), Roster("", Entry(Ben, limit))).Run("apply").
			Has("sqkm_limit is not in force for "+Ada, "sqkm_limit is not in force for "+Ben)
		w.WantEmptyPlan()
	}
	w.Config(User("ada", Ada, "sqkm_limit = 6", "admin = true"), Roster("", Entry(Ben, "sqkm_limit = 6"))).Run("apply")
	w.WantWrites(PatchAda + `{"admin":true}`)
	w.WantEmptyPlan()
}

func TestANewEmailIsNoWayBackIn(t *testing.T) {
	w := NewWorld(t)
	const ignoring = "lifecycle { ignore_changes = [active] }"
	nobody := Guardrails("allowed_reactivations = []")
	w.Config(User("ada", Ada, ignoring)).Run("apply")
	w.Deactivate(Ada)
	w.Config(User("ada", Ben, ignoring)).Fails("apply").Has("restores access for "+Ben, "does not follow ignore_changes")
	w.Config(nobody, User("ada", Ben, ignoring)).Stopped("allowed_reactivations", "apply")
	w.Config(nobody, User("ada", Ben)).Stopped("allowed_reactivations", "apply").Has("Warning: This plan restores access for " + Ben)

	w.Config(nobody, User("ada", Ben, ignoring, "active = false")).Run("apply").Has("for a moment")
	w.WantAccess(Ben, false, 1)
}

func TestReplacingAUserKeepsALimitSetSinceThePlan(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, "limits = { "+Fresh+" = 9 }")).Run("apply")
	w.SetLimit(Ada, Tasking, 0)
	w.SavePlan("-replace=ard_user.ada").Has(Tasking + " = 0 -> null")
	w.SetLimit(Ada, Annual, 1)
	w.Run("apply", "saved")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Fresh: 9, Annual: 1})
}
