package provider

import (
	"net/http"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

const (
	replaceRoster = "-replace=ard_roster.team"
	tooMuch       = "limits = { " + annual + " = 1000000 }"
)

func TestAFailedFirstApplySavesNothingAndConverges(t *testing.T) {
	const refused = "cy@example.invalid"
	t.Parallel()
	for name, declare := range map[string]func(entries ...string) string{
		"prevent_destroy": func(entries ...string) string { return roster("lifecycle { prevent_destroy = true }", entries...) },
		"unknown users": func(entries ...string) string {
			return guardrails("max_deactivations = 2") + unknownRoster("", entries...)
		},
	} {
		t.Run(name, func(t *testing.T) {
			const dee = "dee@example.org"
			w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 1})
			w.config(declare(entry(ada), entry(ben), entry(dee), entry(refused))).fails("apply").
				has("may have access now, and it does not hold them: " + ada + " " + ben + " " + dee + " Deal")
			_, saved := w.state()["team"]
			want(t, "the roster is saved", saved, false)

			w.config(declare(entry(ada), entry(ben), entry(dee), entry(cy))).run("apply")
			want(t, "writes", len(w.Writes()), 1)
			w.wantMembers(ada, ben, cy, dee)
			w.wantAccess(ada, true, 1)
			w.wantEmptyPlan()
		})
	}
}

// Such a state is also what 0.2.0 left after a failed first apply.
func TestATaintedRosterHeals(t *testing.T) {
	w := releasedWorld(t, "testdata/released/0.2.0")
	w.run("taint", "ard_roster.team")
	released := w.file("main.tf")
	w.config(guardrails("max_deactivations = 0"), unknownRoster("", entry(ben, "admin = true"))).fails("apply", "-target=ard_roster.team").
		has("Cannot replace the roster yet", "Apply what they depend on first")
	w.wantWrites()

	w.must(w.work.Write("main.tf", released))
	w.run("apply")
	w.wantRequests("DELETE", 0)
	w.wantMembers(ben, cy)
	w.wantEmptyPlan()
}

func TestReplacingARosterWritesOnlyWhatChanges(t *testing.T) {
	t.Parallel()
	for name, order := range map[string]string{"destroy first": "", "create first": createFirst} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{Summaries: true, HideInactive: true})
			stay := entry(ben, "limits = { "+fresh+" = 5 }") + entry(cy, "active = false", "limits = { "+fresh+" = 5 }")
			w.config(guardrails("max_deactivations = 0"), roster(order, entry(ada), stay)).run("apply")
			w.run("apply", replaceRoster).lacks("This plan deactivates", "left active")
			w.wantWrites()

			w.config(guardrails("max_deactivations = 1"), roster(order, stay)).run("apply", replaceRoster).has("This plan deactivates " + ada + " ")
			w.wantWrites(deleteAda)
			w.wantMembers(ben, cy)
			w.wantEmptyPlan()

			w.savePlan(replaceRoster)
			w.Inject(fakeard.Fault{Match: "GET A/user$", Status: http.StatusServiceUnavailable})
			w.fails("apply", "saved").has("503")
			w.wantWrites()
			w.wantMembers(ben, cy)
		})
	}
}

func TestASavedReplacementStopsForHarm(t *testing.T) {
	t.Parallel()
	for name, meanwhile := range map[string]func(*world){
		"inactive":                func(w *world) { w.deactivate(ada) },
		"lifts limits." + tasking: func(w *world) { w.setLimit(ada, tasking, 0) },
		"raises limits." + fresh:  func(w *world) { w.setLimit(ada, fresh, 0) },
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			w.config(roster("", entry(ada, "limits = { "+fresh+" = 500 }"), entry(ben))).run("apply")
			w.config(roster("", entry(ada, "limits = { "+fresh+" = 400 }"), entry(ben))).savePlan(replaceRoster)
			meanwhile(w)
			out, _ := w.try("apply", "saved")
			out.has("inconsistent final plan", name)
			w.wantWrites()
		})
	}
}

func TestATaintedRosterThatIsCreatedFirstDeactivatesNobody(t *testing.T) {
	w := newWorld(t)
	none := guardrails("max_deactivations = 0")
	w.config(none, roster(createFirst, entry(ada))).run("apply")
	w.run("taint", "ard_roster.team")
	w.config(none, roster(createFirst, entry(ada), entry(cy))).run("apply").lacks("This plan deactivates", "left active")
	w.wantRequests("DELETE", 0)
	w.wantEmptyPlan()
}

func TestAnotherAdminCanApplyTheReplacementOfARoster(t *testing.T) {
	w := newWorld(t)
	w.config(roster("", entry(ada, "admin = true"), entry(fakeard.AdminEmail, "admin = true"))).run("apply")
	w.savePlan(replaceRoster)
	w.setenv("ARD_USERNAME=" + ada)
	w.run("apply", "saved")
	w.wantWrites()
	w.wantMembers(ada, fakeard.AdminEmail)
}

func TestANewEmailIsNoWayBackIn(t *testing.T) {
	w := newWorld(t)
	const ignoring = "lifecycle { ignore_changes = [active] }"
	nobody := guardrails("allowed_reactivations = []")
	w.config(user("ada", ada, ignoring)).run("apply")
	w.deactivate(ada)
	w.config(user("ada", ben, ignoring)).fails("apply").has("restores access for "+ben, "does not heed ignore_changes")
	w.config(nobody, user("ada", ben, ignoring)).stopped("allowed_reactivations", "apply")
	w.config(nobody, user("ada", ben)).stopped("allowed_reactivations", "apply").has("Warning: This plan restores access for " + ben)

	w.config(nobody, user("ada", ben, ignoring, "active = false")).run("apply").has("for a moment")
	w.wantAccess(ben, false, 1)
}

func TestAReplacementDoesNothingUnannounced(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: cy, Active: true})
	w.config(roster("", entry(ada), entry(ben))).run("apply")
	w.config(roster("lifecycle { ignore_changes = [users] }", entry(ada), entry(cy))).fails("apply", replaceRoster).
		has("This plan deactivates "+ben+", because", "takes over "+cy+", because")

	email, waitedFor := late(`"` + ben + `"`)
	w.config(roster("exempt_emails = ["+email+"]", entry(ada)), waitedFor).fails("apply", replaceRoster).has("Apply what they depend on first")
	w.config(unknownRoster("", entry(ada))).fails("apply", replaceRoster).has("Apply what they depend on first")
	w.wantAccess(ben, true, 1)
}
