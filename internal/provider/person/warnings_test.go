package person_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestWarningsAreTrueOnEveryPlausibleARD(t *testing.T) {
	t.Parallel()
	for name, quirks := range fakeard.Variants() {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, quirks)
			capped := map[string]float64{Annual: 500}
			w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: capped})
			w.AddUser(fakeard.User{Email: Ben, Limits: capped})
			w.AddUser(fakeard.User{Email: Cy, Active: true})

			out := w.Config(Allowing(Ben), Roster("", Entry(Ada, "admin = true", AnnualLimit(-1)), Entry(Ben, "admin = true", AnnualLimit(-1)), Entry(Cy, "active = false"))).Run("apply")
			out.Has("This plan lifts a limit for "+Ada, Ada+": limits."+Annual,
				"This plan makes an admin of "+Ada+" and 1 more", "This plan deactivates "+Cy)
			if quirks.Summaries && quirks.HideInactive {
				out.Has("This plan may lift a limit for " + Ben)
			} else {
				out.Has(Ben + ": limits." + Annual)
			}
			for _, email := range []string{Ada, Ben} {
				if r := w.Record(email); !r.Admin || !r.Active || len(r.Limits) > 0 {
					t.Errorf("got %+v", r)
				}
			}
			w.WantAccess(Cy, false, 0)
		})
	}
}

func TestOnlyWhatMattersIsWarnedOf(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		const newAdmin = "Warning: This plan makes an admin of " + Ada
		invitation := w.Config(declare("admin = true", "limits = { "+Fresh+" = 9 }")).Run("apply").Has(newAdmin)
		OutputOf(t, strings.ReplaceAll(invitation.Text, newAdmin, "")).Lacks("Warning")
		w.Run("plan").Lacks("Warning")
		w.Config(declare("sqkm_limit = 5", "limits = { "+Fresh+" = 5 }")).Run("apply").Lacks("Warning: This plan")
		w.Config(declare("sqkm_limit = 6", "limits = { "+Fresh+" = 0 }")).Run("plan").Lacks("Warning")
		w.WantRequests("GET A$", 0)

		w.Config(declare("admin = true", "sqkm_limit = 5", "limits = { "+Fresh+" = -1 }")).Run("plan").
			Has("This plan lifts a limit for "+Ada, Ada+": limits."+Fresh, "This plan makes an admin of "+Ada)
		out := w.Run("plan", "-destroy")
		for _, phrase := range []string{"This plan deactivates " + Ada, "exempt_emails", "removed block that has destroy = false"} {
			Want(t, phrase, strings.Contains(out.Text, phrase), IsRoster(t))
		}
	})
}

func TestReplacingDoesNotLiftAnIgnoredLimit(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, "limits = { "+Tasking+" = -1 }", "lifecycle { ignore_changes = [limits."+Tasking+"] }")).Run("apply")
	w.SetLimit(Ada, Tasking, 0)
	w.Run("plan", "-detailed-exitcode").Lacks("Warning")
	w.Fails("apply", "-replace=ard_user.ada").Has("does not follow ignore_changes", Ada+": limits."+Tasking)
	w.WantWrites()
	w.Run("taint", "ard_user.ada")
	w.Run("plan").Has("This plan may lift a limit for "+Ada, Ada+": limits."+Tasking)
}

func TestAnAnnualLimitAboveTheAccountsIsWarnedOf(t *testing.T) {
	w := NewWorld(t)
	limit := func(amount string) string { return "limits = { " + Annual + " = " + amount + " }" }
	w.Config(User("ada", Ada, limit("15000"))).Run("apply").Lacks("Warning")
	w.WantEmptyPlan()
	w.WantRequests("GET A$", 0)

	w.Config(User("cy", Cy, limit("15001")), Roster("", Entry(Ben, limit("20000"))), AccountData).Run("plan").
		Has("above the account's for "+Cy, "above the account's for "+Ben)
	w.WantRequests("GET A$", 1)
}

func TestAnAdminWhoReturnsIsWarnedOfAsAnAdmin(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.AddUser(fakeard.User{Email: Ada, Admin: true})
		w.Config(Allowing(Ada), declare("admin = true")).Run("apply").Has("This plan makes an admin of " + Ada)
		w.WantWrites(PatchAda + `{"active":true}`)
		w.Run("plan", Replacing(t)).Lacks("makes an admin")
	})
}

func TestALeaverAndAGuardrailGetOnlyEverydayAdvice(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada))).Run("apply")
	w.Config(Roster("")).Run("plan").Has("This plan deactivates "+Ada, "exempt_emails").Lacks("removed block")
	w.Config(Guardrails("allowed_admins = []"), Roster("", Entry(Ada, "admin = true"))).Stopped("allowed_admins", "apply").Has("Set admin = false for them. To allow it on purpose")
}
