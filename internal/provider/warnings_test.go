package provider

import (
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func TestWarningsAreTrueOnEveryPlausibleARD(t *testing.T) {
	t.Parallel()
	for name, quirks := range fakeard.Variants() {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, quirks)
			capped := map[string]float64{annual: 500}
			w.AddUser(fakeard.User{Email: ada, Active: true, Limits: capped})
			w.AddUser(fakeard.User{Email: ben, Limits: capped})
			w.AddUser(fakeard.User{Email: cy, Active: true})

			out := w.config(roster("", entry(ada, "admin = true"), entry(ben, "admin = true"), entry(cy, "active = false"))).run("apply")
			out.has("This plan lifts a limit for "+ada, ada+": "+annual+" 500 -> none", "misspelt key",
				"This plan makes an admin of "+ada+" and 1 more", "This plan deactivates "+cy)
			if quirks.Summaries && quirks.HideInactive {
				out.has("This plan may lift a limit for " + ben)
			} else {
				out.has(ben + ": " + annual + " 500 -> none")
			}
			for _, email := range []string{ada, ben} {
				if r := w.record(email); !r.Admin || !r.Active || len(r.Limits) > 0 {
					t.Errorf("got %+v", r)
				}
			}
			w.wantAccess(cy, false, 0)
		})
	}
}

func TestOnlyWhatMattersIsWarnedOf(t *testing.T) {
	onBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := newWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
		w.config(declare("admin = true", "limits = { "+fresh+" = 9 }")).run("apply").lacks("Warning")
		w.config(declare("sqkm_limit = 5", "limits = { "+fresh+" = 5 }")).run("apply").lacks("Warning: This plan")
		w.config(declare("limits = { " + fresh + " = 0 }")).run("plan").lacks("Warning") // ARD never held the sqkm_limit
		w.wantRequests("GET A$", 0)

		w.config(declare("admin = true", "limits = { "+fresh+" = -1 }")).run("plan").
			has("This plan lifts a limit for "+ada, fresh+" 5 -> none", "This plan makes an admin of "+ada)
		out := w.run("plan", "-destroy")
		want(t, "a warning of the deactivation", strings.Contains(out.text, "This plan deactivates "+ada), strings.HasSuffix(t.Name(), "roster"))
	})
}

func TestReplacingDoesNotLiftAnIgnoredLimit(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada, "limits = {}", "lifecycle { ignore_changes = [limits."+tasking+"] }")).run("apply").has("limits holds none of the five keys for " + ada)
	w.setLimit(ada, tasking, 0)
	w.run("plan", "-detailed-exitcode").lacks("Warning")
	w.fails("apply", "-replace=ard_user.ada").has("lifts a limit for " + ada)
	w.wantWrites()
}

func TestAnAnnualLimitAboveTheAccountsIsWarnedOf(t *testing.T) {
	w := newWorld(t)
	limit := func(amount string) string { return "limits = { " + annual + " = " + amount + " }" }
	w.config(user("ada", ada, limit("15000"))).run("apply").lacks("Warning")
	w.wantEmptyPlan()
	w.wantRequests("GET A$", 0)

	w.config(user("ada", cy, limit("15001")), roster("", entry(ben, limit("20000"))), accountData).run("plan").
		has("above the account's for "+cy, cy+": 15001", ben+": 20000", "annual limit is 15000")
	w.wantRequests("GET A$", 1)
}
