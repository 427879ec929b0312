package provider

import (
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

// These tests change ARD between a saved plan and its apply.

const planAgain = "after the plan was made, so nothing was changed for them. Plan again"

func otherRoster(entries ...string) string {
	return strings.Replace(roster("", entries...), `"team"`, `"other"`, 1)
}

func (w *world) savePlan(flags ...string) output {
	w.t.Helper()
	return w.run(append([]string{"plan", "-out=saved"}, flags...)...)
}

func TestALimitSetSinceThePlanStays(t *testing.T) {
	onBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := newWorld(t, fakeard.Quirks{ReplaceLimits: true})
		w.config(declare("limits = { " + fresh + " = 5 }")).run("apply")
		w.config(declare("limits = { " + fresh + " = 9 }")).savePlan()
		w.setLimit(ada, tasking, 0)
		w.run("apply", "saved")
		want(t, "limits", w.record(ada).Limits, map[string]float64{fresh: 9, tasking: 0})

		w.config(declare("limits = { " + fresh + " = 7, " + tasking + " = 0 }")).savePlan()
		w.setLimit(ada, fresh, 0)
		w.run("apply", "saved")
		want(t, "limits after a cut", w.record(ada).Limits, map[string]float64{fresh: 0, tasking: 0})
		w.run("plan").has(fresh + " = 0 -> 7")
	})
}

func TestReplacingAUserKeepsALimitSetSinceThePlan(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada, "limits = { "+fresh+" = 9 }")).run("apply")
	w.setLimit(ada, tasking, 0)
	w.savePlan("-replace=ard_user.ada").has(tasking + " = 0 -> null")
	w.setLimit(ada, annual, 1)
	w.run("apply", "saved")
	want(t, "limits", w.record(ada).Limits, map[string]float64{fresh: 9, annual: 1})
}

func TestAMoveOrReplacementDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ before, after, flag string }{
		"roster to roster": {roster("", entry(ada)) + otherRoster(entry(ben)), roster("") + otherRoster(entry(ada), entry(ben)), ""},
		"user to roster":   {user("ada", ada) + otherRoster(entry(ben)), otherRoster(entry(ada), entry(ben)), ""},
		"replaced user":    {user("ada", ada) + otherRoster(entry(ben)), "", "-replace=ard_user.ada"},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			w.config(c.before).run("apply")
			if c.after != "" {
				w.config(c.after)
			}
			w.savePlan(strings.Fields(c.flag)...)
			w.deactivate(ada)
			w.fails("apply", "saved").has(ada, "deactivated "+planAgain)
			w.wantAccess(ada, false, 1)
			w.wantAccess(ben, true, 1)
		})
	}
}

func TestJoinersWhoChangedSinceThePlanAreLeftAlone(t *testing.T) {
	const stays, leaves, taken, dee = "stays@example.org", "leaves@example.org", "taken@example.org", "dee@example.org"
	t.Parallel()
	for name, flag := range map[string]string{"update": "", "no refresh": "-refresh=false"} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.AddUser(fakeard.User{Email: taken, Active: true})
			w.config(roster("", entry(stays), entry(leaves))).run("apply")
			w.config(roster("", entry(stays), entry(ada), entry(cy), entry(taken), entry(dee))).savePlan(strings.Fields(flag)...)
			w.AddUser(fakeard.User{Email: ada, Active: true, Limits: map[string]float64{annual: 5}})
			w.AddUser(fakeard.User{Email: cy})
			w.deactivate(taken)

			w.fails("apply", "saved").has("roster entry "+ada+" and 1 more", "added to the account "+planAgain, "deactivated "+planAgain)
			want(t, "limits", w.record(ada).Limits, map[string]float64{annual: 5})
			w.wantAccess(cy, false, 0)
			w.wantAccess(taken, false, 0)
			w.wantAccess(leaves, false, 1)
			w.wantMembers(dee, stays)
			want(t, "unlisted", w.state()["team"].Unlisted, []string{ada})
		})
	}
}

func TestACreateStopsWhenItsPeopleHaveChanged(t *testing.T) {
	onBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := newWorld(t)
		w.config(declare()).savePlan()
		w.AddUser(fakeard.User{Email: ada})
		out, _ := w.try("apply", "saved")
		out.has("inconsistent final plan", "found_as")
		w.wantWrites()

		w.savePlan()
		w.setLimit(ada, tasking, 0)
		out, _ = w.try("apply", "saved")
		out.has("inconsistent final plan", "lifts limits."+tasking)
		w.wantWrites()
		w.wantState()
	})
}

func TestAnEditDoesNotLockOutSomeoneReactivatedSince(t *testing.T) {
	w := newWorld(t)
	const ignoring = "lifecycle { ignore_changes = [active] }"
	w.config(user("ada", ada, ignoring)).run("apply")
	w.deactivate(ada)
	w.fails("apply", "-replace=ard_user.ada").has("restores access for "+ada, "does not heed ignore_changes")
	w.wantWrites()

	w.config(user("ada", ada, ignoring, `name = "Edited"`)).savePlan()
	w.reactivate(ada)
	w.fails("apply", "saved").has("reactivated " + planAgain)
	w.wantWrites()
	want(t, "active in the state", w.state()["ada"].Active, true)
}

func TestAnAdminWhoDropsTheirOwnEntryIsLeftActiveWhoeverApplies(t *testing.T) {
	w := newWorld(t)
	const asAda, asPipeline = "ARD_USERNAME=" + ada, "ARD_USERNAME=" + fakeard.AdminEmail
	w.config(roster("", entry(ada, "admin = true"), entry(ben))).run("apply")
	w.setenv(asAda)
	w.config(roster("")).savePlan().has(ada + " is left active")
	w.setenv(asPipeline)
	w.fails("apply", "saved").has("Cannot deactivate "+ada, "Plan again as the admin who will apply")
	w.wantWrites("DELETE A/user/" + ben)
	w.wantMembers(ada)

	w.setenv(asAda)
	w.savePlan("-destroy", "-refresh=false").has(ada + " is left active")
	w.setenv(asPipeline)
	w.run("apply", "saved")
	w.wantWrites()
	w.wantState()
}

func TestTheAdminOfTheLastRefreshCannotStayUnnoticed(t *testing.T) {
	w := newWorld(t)
	w.config(roster("", entry(ada, "admin = true"))).run("apply")
	w.setenv("ARD_USERNAME=" + ada)
	w.run("apply", "-refresh-only")
	w.setenv("ARD_USERNAME=" + fakeard.AdminEmail)
	w.config(roster("")).fails("apply", "-refresh=false").has("This plan is out of date for " + ada).lacks("left active")
	w.wantMembers(ada)

	w.run("apply", "-refresh=false").has("This plan deactivates " + ada)
	w.wantWrites(deleteAda)
}

func TestAnAdminWhoAppliesTheirOwnRemovalStaysInTheState(t *testing.T) {
	w := newWorld(t)
	w.config(roster("", entry(ada, "admin = true"), entry(ben))).run("apply")
	w.savePlan("-destroy")
	w.setenv("ARD_USERNAME=" + ada)
	w.fails("apply", "saved").has("Cannot deactivate "+ada, "Plan again as the admin who will apply")
	w.wantWrites("DELETE A/user/" + ben)
	w.wantMembers(ada)
}
