package person_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const (
	keptInactive  = "Warning: This plan does not restore access for " + Ada
	cannotRestore = "Error: Cannot restore access for " + Ada
	namesAda      = `guardrails { allowed_reactivations = ["` + Ada + `"] }`
	belongsToJohn = Ada + ": in ARD, this email belongs to John Smith"
	jane          = `name = "Jane Smith"`
)

func TestSomeoneDeactivatedInTheDashboardStaysOutAndHoldsUpNobody(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare(AnnualLimit(900), "admin = true"), User("ben", Ben)).Run("apply")
		w.Deactivate(Ada)
		w.Run("plan", "-detailed-exitcode").Has(keptInactive, "If they have left", namesAda)

		w.Config(Guardrails("allowed_admins = []"), declare(AnnualLimit(900), "admin = true", "active = true"), User("ben", Ben)).WantEmptyPlan()
		changed := declare(AnnualLimit(100), jane)
		w.Config(changed).Run("apply").Has(keptInactive)
		w.WantWrites("DELETE A/user/" + Ben)
		w.WantEmptyPlan()
		w.Fails("apply", Replacing(t)).Has(cannotRestore)

		w.Config(Allowing("ADA@example.org"), changed).Run("apply").Has("This plan restores access for "+Ada).Lacks(keptInactive, "still names")
		w.WantWrites(PatchAda + `{"active":true,"admin":false,` + LimitsBody("100", "-1") + `,"name":"Jane Smith"}`)
		w.Run("plan", "-detailed-exitcode").Has("Warning: allowed_reactivations still names "+Ada, "it will undo their next deactivation")
	})
}

func TestSomeoneInactiveWhoComesIntoAResourceFailsThePlan(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.AddUser(fakeard.User{Email: Ada, Name: "John Smith"})

		w.Config(declare(jane, "active = true")).Fails("apply").Has(cannotRestore, belongsToJohn, differentPerson, "If they have left", namesAda)
		w.WantWrites()
		w.Config(Allowing(Ada), declare(`name = "JOHN  smith"`)).Run("plan").Has("This plan restores access for " + Ada).Lacks("belongs to")

		// A joiner who is listed before their first day is no way round that.
		w.Config(declare(jane, "active = false")).Run("apply")
		w.WantWrites()
		w.Config(declare(jane)).Run("apply").Has(keptInactive, belongsToJohn, differentPerson)
		w.WantWrites()
		w.Config(Allowing(Ada), declare(jane)).Run("apply").Has("This plan restores access for "+Ada, belongsToJohn, differentPerson)
		w.WantWrites(PatchAda + `{"active":true,"name":"Jane Smith"}`)

		w.Run("destroy")
		w.Config(declare(jane)).Fails("apply").Has(cannotRestore)
		w.WantAccess(Ada, false, 0)
	})
}

func TestAnImportLetsNobodyBackIn(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada})
	w.Config(User("ada", Ada), Importing("ard_user.ada", Ada)).Run("apply").Has(keptInactive)
	w.WantWrites()
	w.WantEmptyPlan()
}

func TestAValueThatIsKnownOnlyAtApplyIsNoWayBackIn(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.AddUser(fakeard.User{Email: Ada})
		yes, waitedFor := Late("true")

		w.Config(declare("active = "+yes), waitedFor).Fails("apply").Has(cannotRestore)
		w.Config(declare("active = false")).Run("apply")
		w.Config(declare("active = "+yes), waitedFor).Run("apply").Has(keptInactive).Lacks("may restore")
		w.WantWrites()
		w.WantEmptyPlan()
		w.WantAccess(Ada, false, 0)
	})
}

func TestSomeoneWhoIsToBeInactiveGetsNoWriteButADelete(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{IgnoreInactive: true})
		settle := func(config string, writes ...string) {
			t.Helper()
			w.Config(config).Run("apply")
			w.WantWrites(writes...)
			w.WantEmptyPlan()
		}
		settle(declare("active = false", "admin = true"))
		w.Config(declare("active = false", "admin = true"), `data "ard_usage" "ada" { user_id = `+idOfAda(t)+" }").Fails("plan").Has("user_id")
		settle(declare(), InviteAda)
		settle(declare("active = false", jane, AnnualLimit(5)), DeleteAda)
		settle(declare("active = false", "admin = true"))
		Want(t, "reactivations", w.Record(Ada).Reactivations, 0)
	})
}

func idOfAda(t *testing.T) string {
	if IsRoster(t) {
		return `ard_roster.team.user_ids["` + Ada + `"]`
	}
	return "ard_user.team.id"
}

func TestOneErrorNamesAWholeTeamInABlockThatWorks(t *testing.T) {
	w := NewWorld(t)
	team := Roster("", Entry(Ada), Entry("$${ben}@example.org"), Entry(Cy))
	w.Config(team).Run("apply")
	w.Run("destroy")

	_, block, _ := strings.Cut(w.Fails("apply").Text, "guardrails {")
	list, _, _ := strings.Cut(block, "] }")
	w.Config(Guardrails(list+"]"), team).Run("apply")
	w.WantMembers(Ada, "${ben}@example.org", Cy)
	w.WantRequests("PATCH", 3)
}
