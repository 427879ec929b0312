package roster_test

import (
	"fmt"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestARosterEntryCanBeInactive(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Cy})
	w.Config(Roster("", Entry(Ada), Entry(Ben))).Run("apply")
	w.Config(Roster("", Entry(Ada, "active = false"), Entry(Ben), Entry(Cy, "active = false"))).Run("apply").Has("active = true -> false")
	w.WantAccess(Ada, false, 1)
	w.WantAccess(Cy, false, 0)
	w.WantEmptyPlan()

	w.Deactivate(Ben)
	w.Run("apply", "-refresh-only")
	w.WantMembers(Ada, Ben, Cy)
	w.Config(Allowing(Ben), Roster("", Entry(Ada, "active = false"), Entry(Ben), Entry(Cy, "active = false"))).Run("apply").Has("active = false -> true", "restores access for "+Ben)
	w.WantWrites("PATCH A/user/" + Ben + ` {"active":true}`)
}

func TestAnUnknownActiveSaysMay(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.AddUser(fakeard.User{Email: Ada})
		w.Config(declare("active = false")).Run("apply")
		no, waitedFor := Late("false")
		w.Config(Allowing(Ada), declare("active = "+no), waitedFor).Run("apply").Has("This plan may restore access for " + Ada).Lacks("This plan restores")
		w.WantWrites()
	})
}

func TestReplacingAnExclusiveRosterPromisesNoEviction(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Active: true})
	w.Config(Roster("exclusive = true", Entry(Ada))).Run("apply")
	w.Fails("apply", "-replace=ard_roster.team").Has("It cannot deactivate someone who is not listed", "without -replace")
	w.WantWrites()
}

func TestADecomposedEmailIsEvicted(t *testing.T) {
	const decomposed = "zoe\u0308@example.org"
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: decomposed, Active: true})
	w.Config(Roster("exclusive = true")).Run("apply")
	w.Run("apply").Has("deactivates the unlisted zoë@example.org")
	w.WantAccess(decomposed, false, 0)
}

func TestAddingOnePersonPrintsOnlyThem(t *testing.T) {
	w := NewWorld(t)
	for i := range 100 {
		w.AddUser(fakeard.User{Email: fmt.Sprintf("user%d@example.org", i), Active: true})
	}
	const onlySome = "exclusive = false"
	w.Config(Roster(onlySome, Entry(Ada))).Run("apply")
	w.Config(Roster(onlySome, Entry(Ada), Entry(Ben))).Run("apply").Lacks("unlisted_emails", "user1")
	w.Config(Roster(onlySome, Entry(Ada), Entry(Ben), Entry("user0@example.org"))).Run("apply").Has(`- "user0@example.org"`).Lacks("user5")
	Want(t, "unlisted", len(w.State()["team"].Unlisted), 99)
}

func TestARosterTakesOverASecondRecord(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada))).Run("apply")
	w.Deactivate(Ada)
	second := w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Run("apply").Has("takes over " + Ada)
	w.WantWrites()
	Want(t, "id", w.State()["team"].UserIDs[Ada], second.ID)
}

func TestANewLetterCaseIsNoWayBackIn(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada))).Run("apply")
	w.Deactivate(Ada)

	w.Config(Roster("", Entry("ADA@example.org"))).Fails("apply").Has("Cannot change the letter case of "+Ada, "or set active = false")
	w.Config(Roster("", Entry("ADA@example.org", "active = false"))).Run("apply")
	w.WantWrites()
}

func TestSomeoneWhoStopsBeingExemptIsNamedAtOnce(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.AddUser(fakeard.User{Email: Ben})
	w.Config(Roster(`exempt_emails = ["` + Ada + `", "` + Ben + `"]`)).Run("apply")

	w.Config(Roster("")).Run("apply").Has(notListed + Ada + " with")
	Want(t, "unlisted", w.State()["team"].Unlisted, []string{Ada})
	w.WantEmptyPlan()
}
