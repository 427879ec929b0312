package provider

import (
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

const (
	replaceRoster = "-replace=ard_roster.team"
	tooMuch       = "limits = { " + annual + " = 1000000 }"
)

func TestATaintedRosterLosesNobodyOnItsWayBack(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
	capped := entry(ada, "sqkm_limit = 5")
	w.config(roster("", capped, entry(cy, tooMuch))).fails("apply").has("saved as tainted")
	w.config(roster("", capped, entry(cy))).savePlan("-refresh=false")
	w.AddUser(fakeard.User{Email: cy})
	w.fails("apply", "saved").has("added to the account " + planAgain)
	w.wantMembers(ada)

	w.run("apply")
	w.wantMembers(ada, cy)
	want(t, "deactivations", w.record(ada).Deactivations, 0)
	w.wantEmptyPlan()
}

func TestATaintedRosterThatIsCreatedFirstDeactivatesNobody(t *testing.T) {
	w := newWorld(t)
	none := guardrails("max_deactivations = 0")
	w.config(none, roster(createFirst, entry(ada), entry(cy, tooMuch))).fails("apply")
	w.config(none, roster(createFirst, entry(ada), entry(cy))).run("apply").lacks("This plan deactivates", "left active")
	w.wantRequests("DELETE", 0)
	w.wantEmptyPlan()
}

func TestOnePersonDoesNotStopTheReplacementOfARoster(t *testing.T) {
	w := newWorld(t)
	const pipeline = fakeard.AdminEmail
	w.config(roster("", entry(ada, "admin = true"), entry(ben), entry(pipeline, "admin = true"))).run("apply")
	w.savePlan(replaceRoster)
	w.setenv("ARD_USERNAME=" + ada)
	w.fails("apply", "saved").has("Plan again as the admin who will apply")
	w.wantWrites()

	w.setenv("ARD_USERNAME=" + pipeline)
	w.savePlan(replaceRoster)
	w.Erase(ben)
	w.setLimit(pipeline, tasking, 0)
	w.fails("apply", "saved").has("erased " + planAgain)
	w.wantAccess(ada, true, 1)
	want(t, "the caller's limits", w.record(pipeline).Limits, map[string]float64{tasking: 0})
}

func TestAReplacementDoesNothingUnannounced(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: cy, Active: true})
	w.config(roster("", entry(ada), entry(ben))).run("apply")
	w.config(roster("lifecycle { ignore_changes = [users] }", entry(ada), entry(cy))).fails("apply", replaceRoster).
		has("This plan deactivates "+ben+", because", "takes over "+cy+", because")

	email, waitedFor := late(`"` + ben + `"`)
	w.config(roster("exempt_emails = ["+email+"]", entry(ada)), waitedFor).fails("apply", replaceRoster).has("may move to exempt_emails")
	w.wantAccess(ben, true, 1)
}
