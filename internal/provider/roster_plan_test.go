package provider

import (
	"fmt"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func TestARosterEntryCanBeInactive(t *testing.T) {
	w := newWorld(t)
	w.config(roster("", entry(ada), entry(ben))).run("apply")
	w.config(roster("", entry(ada, "active = false"), entry(ben), entry(cy, "active = false"))).run("apply").has("active = true -> false")
	w.wantAccess(ada, false, 1)
	w.wantAccess(cy, false, 1)
	w.wantEmptyPlan()

	w.deactivate(ben)
	w.run("apply", "-refresh-only")
	w.wantMembers(ada, ben, cy)
	w.run("apply").has("active = false -> true", "restores access for "+ben)
	w.wantWrites("PATCH A/user/" + ben + ` {"active":true}`)
}

func TestAnUnknownActiveSaysMay(t *testing.T) {
	onBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := newWorld(t)
		w.config(declare("active = false")).run("apply")
		no, waitedFor := late("false")
		w.config(declare("active = "+no), waitedFor).run("apply").has("This plan may restore access for " + ada).lacks("This plan restores")
		w.wantWrites()
	})
}

func TestReplacingAnExclusiveRosterPromisesNoEviction(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ben, Active: true})
	w.config(roster("exclusive = true", entry(ada))).run("apply")
	w.fails("apply", "-replace=ard_roster.team").has("Only an update can evict the unlisted", "without -replace")
	w.wantWrites()
}

func TestADecomposedEmailIsEvicted(t *testing.T) {
	const decomposed = "zoe\u0308@example.org"
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: decomposed, Active: true})
	w.config(roster("exclusive = true")).run("apply")
	w.run("apply").has("deactivates the unlisted zoë@example.org")
	w.wantAccess(decomposed, false, 0)
}

func TestAddingOnePersonPrintsOnlyThem(t *testing.T) {
	w := newWorld(t)
	for i := range 100 {
		w.AddUser(fakeard.User{Email: fmt.Sprintf("user%d@example.org", i), Active: true})
	}
	w.config(roster("", entry(ada))).run("apply")
	w.config(roster("", entry(ada), entry(ben))).run("apply").lacks("unlisted_emails", "user1")
	w.config(roster("", entry(ada), entry(ben), entry("user0@example.org"))).run("apply").has(`- "user0@example.org"`).lacks("user5")
	want(t, "unlisted", len(w.state()["team"].Unlisted), 99)
}

func TestARosterTakesOverASecondRecord(t *testing.T) {
	w := newWorld(t)
	w.config(roster("", entry(ada))).run("apply")
	w.deactivate(ada)
	second := w.AddUser(fakeard.User{Email: ada, Active: true})
	w.run("apply").has("takes over " + ada)
	w.wantWrites()
	want(t, "id", w.state()["team"].UserIDs[ada], second.ID)
}
