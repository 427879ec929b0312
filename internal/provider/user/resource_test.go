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

	w.Run("plan").Has("Warning: ada@example.org is already an active user", "{ To manage them here, add this block")
	w.Fails("apply").Has("Error: Cannot create", `import { to = ard_user.ada id = "ada@example.org" }`)
	w.WantWrites()
	w.WantState()
	w.Run("plan").Has("ard_user.ada will be created").Lacks("ard_user.ada is tainted")
}

func TestATaintedUserIsToldThatItNeedsNoImport(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	w.Run("taint", "ard_user.ada")
	w.Run("apply").Has("unless it replaces a tainted resource", "The replacement keeps "+Ada+" active")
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
		"sqkm_limit = -1 -> 5", Fresh+" = -1 -> 0").Lacks(Annual)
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
		w.Run("plan", "-refresh=false").Has("does not restore access for " + Ada)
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
	} {
		w.Config(attempt.config).Fails(strings.Fields("plan "+attempt.flag)...).Has("that would lock it out", "as another admin")
	}

	// Terraform shows the provider neither a taint nor, until apply, an unknown value.
	w.Config(me(fakeard.AdminEmail, "admin = terraform_data.no.output"), `resource "terraform_data" "no" { input = false }`)
	w.Fails("apply").Has("Cannot demote " + fakeard.AdminEmail)
	w.WantWrites()
	w.Config(me(fakeard.AdminEmail, "admin = true", "active = false")).Run("taint", "ard_user.me")
	w.Fails("apply").Has("that would lock it out")
	w.WantWrites()
	w.WantAccess(fakeard.AdminEmail, true, 0)
}

func TestAWarningSaysWhoseEmailItIsOnlyIfTheNamesDiffer(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", Active: true})
	w.Config(User("joiner", Ben)).Run("plan").Has("this email belongs to Ben Example. If that is someone else, correct the email")

	late, waitedFor := Late(`"Ben Example"`)
	for _, name := range []string{`"BEN EXAMPLE"`, late} {
		w.Config(User("ben", Ben, "name = "+name), waitedFor).Run("plan").Has(Ben + " is already an active user").Lacks("belongs to")
	}
}
