package roster_test

import (
	"net/http"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAFailedFirstApplySavesNothingAndConverges(t *testing.T) {
	const refused = "cy@example.invalid"
	t.Parallel()
	for name, declare := range map[string]func(entries ...string) string{
		"prevent_destroy": func(entries ...string) string { return Roster("lifecycle { prevent_destroy = true }", entries...) },
		"unknown users": func(entries ...string) string {
			return Guardrails("max_deactivations = 2") + UnknownRoster("", entries...)
		},
	} {
		t.Run(name, func(t *testing.T) {
			const dee = "dee@example.org"
			w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 1})
			w.Config(declare(Entry(Ada), Entry(Ben), Entry(dee), Entry(refused))).Fails("apply").
				Has("may have access now, but Terraform is not tracking them yet: " + Ada + " " + Ben + " " + dee + " Fix")
			_, saved := w.State()["team"]
			Want(t, "the roster is saved", saved, false)

			w.Config(declare(Entry(Ada), Entry(Ben), Entry(dee), Entry(Cy))).Run("apply")
			Want(t, "writes", len(w.Writes()), 1)
			w.WantMembers(Ada, Ben, Cy, dee)
			w.WantAccess(Ada, true, 1)
			w.WantEmptyPlan()
		})
	}
}

func TestReplacingARosterWritesOnlyWhatChanges(t *testing.T) {
	t.Parallel()
	for name, order := range map[string]string{"destroy first": "", "create first": CreateFirst} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Summaries: true, HideInactive: true})
			w.AddUser(fakeard.User{Email: Cy, Active: true})
			w.Config(Roster(order, Entry(Cy, "active = false", "limits = { "+Fresh+" = 5 }"))).Run("apply")
			stay := Entry(Ben, "limits = { "+Fresh+" = 5 }") + Entry(Cy, "active = false", "limits = { "+Fresh+" = 5 }")
			w.Config(Guardrails("max_deactivations = 0"), Roster(order, Entry(Ada), stay)).Run("apply")
			w.Run("apply", ReplaceRoster).Lacks("This plan deactivates", "left active")
			w.WantWrites()

			w.Config(Guardrails("max_deactivations = 1"), Roster(order, stay)).Run("apply", ReplaceRoster).Has("This plan deactivates " + Ada + " ")
			w.WantWrites(DeleteAda)
			w.WantMembers(Ben, Cy)
			w.WantEmptyPlan()

			w.SavePlan(ReplaceRoster)
			w.Inject(fakeard.Fault{Match: "GET A/user$", Status: http.StatusServiceUnavailable})
			w.Fails("apply", "saved").Has("503")
			w.WantWrites()
			w.WantMembers(Ben, Cy)
		})
	}
}

func TestATaintedRosterThatIsCreatedFirstDeactivatesNobody(t *testing.T) {
	w := NewWorld(t)
	none := Guardrails("max_deactivations = 0")
	w.Config(none, Roster(CreateFirst, Entry(Ada))).Run("apply")
	w.Run("taint", "ard_roster.team")
	w.Config(none, Roster(CreateFirst, Entry(Ada), Entry(Cy))).Run("apply").Lacks("This plan deactivates", "left active")
	w.WantRequests("DELETE", 0)
	w.WantEmptyPlan()
}

func TestATaintedRosterKeepsToTheCapOnDeactivations(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada), Entry(Ben), Entry(Cy))).Run("apply")
	w.Run("taint", "ard_roster.team")
	w.Config(Guardrails("max_deactivations = 1"), Roster("", Entry(Ada))).SavePlan() // a plan sees only the new roster
	w.Stopped("max_deactivations", "apply", "saved").Has("would deactivate: " + Ben + " " + Cy)
	w.WantMembers(Ada, Ben, Cy)

	w.Config(Guardrails("max_deactivations = 2"), Roster("", Entry(Ada))).Run("apply")
	w.WantRequests("DELETE", 2)
	w.WantMembers(Ada)
}

func TestAnotherAdminCanApplyTheReplacementOfARoster(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada, "admin = true"), Entry(fakeard.AdminEmail, "admin = true"))).Run("apply")
	w.SavePlan(ReplaceRoster)
	w.Setenv("ARD_USERNAME=" + Ada)
	w.Run("apply", "saved")
	w.WantWrites()
	w.WantMembers(Ada, fakeard.AdminEmail)
}

func TestAReplacementDoesNothingUnannounced(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Cy, Active: true})
	w.Config(Roster("", Entry(Ada), Entry(Ben))).Run("apply")
	w.Config(Roster("lifecycle { ignore_changes = [users] }", Entry(Ada), Entry(Cy))).Fails("apply", ReplaceRoster).
		Has("A replacement does not follow ignore_changes", Cy+": name", Ben+": access")

	email, waitedFor := Late(`"` + Ben + `"`)
	w.Config(Roster("exempt_emails = ["+email+"]", Entry(Ada)), waitedFor).Fails("apply", ReplaceRoster).Has("Apply what they depend on first")
	w.Config(UnknownRoster("", Entry(Ada))).Fails("apply", ReplaceRoster).Has("Apply what they depend on first")
	w.WantAccess(Ben, true, 1)
}

func TestAReplacementThatItsNewRosterWouldRefuseKeepsTheTeamInTheState(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada), Entry(Ben))).Run("apply")
	w.Config(Roster("", Entry(Ada), Entry(Cy))).SavePlan(ReplaceRoster)
	w.AddUser(fakeard.User{Email: Cy})

	w.Fails("apply", "saved").Has("Cannot replace the roster entry "+Cy, PlanAgain)
	w.WantWrites("DELETE A/user/" + Ben)
	Want(t, "Ada's id", w.State()["team"].UserIDs[Ada], w.Record(Ada).ID)
}
