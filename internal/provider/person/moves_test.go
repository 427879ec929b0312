package person_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

const (
	conflict        = "Error: Conflict over " + Ada
	differentPerson = "A different person needs another email"
)

func removed(address string) string {
	return "removed {\nfrom = " + address + "\nlifecycle { destroy = false }\n}\n"
}

func moved(from, to string) string { return "moved {\nfrom = " + from + "\nto = " + to + "\n}\n" }

func TestAMoveFailsThePlanAndItsAdviceWritesNothing(t *testing.T) {
	const exempt = `exempt_emails = ["` + Ada + `"]`
	user, team, other := User("old", Ada), Roster("", Entry(Ada)), OtherRoster(Entry(Ada))
	newUser, imported := User("new", Ada), Importing("ard_user.new", Ada)
	t.Parallel()
	for name, c := range map[string]struct{ before, after, advice, mended string }{
		"a renamed user":        {user, newUser, "Add a moved block", newUser + moved("ard_user.old", "ard_user.new")},
		"the same, imported":    {user, newUser + imported, "and no import block", newUser + moved("ard_user.old", "ard_user.new")},
		"a renamed roster":      {team, other, "Add a moved block", other + moved("ard_roster.team", "ard_roster.other")},
		"a roster into another": {team + OtherRoster(), other, "replace the old roster with a removed block", other + removed("ard_roster.team")},
		"user to roster":        {user, team, "with a removed block that has destroy = false", team + removed("ard_user.old")},
		"roster to user":        {team, Roster("") + newUser, "exempt_emails, and add an import block", Roster(exempt) + newUser + imported},
		"all of it to users":    {team, newUser, "destroy = false, and add an import block", removed("ard_roster.team") + newUser + imported},
		"roster to roster":      {team, Roster("") + other, "exempt_emails in the roster that does not list them", Roster(exempt) + other},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(c.before).Run("apply")
			w.Config(c.after).Fails("apply").Has(conflict, c.advice).Lacks(differentPerson)
			w.WantWrites()

			w.Config(c.mended).Run("apply")
			w.WantWrites()
			w.WantEmptyPlan()
			w.Run("destroy")
			w.WantWrites(DeleteAda)
		})
	}
}

func TestAReusedEmailIsToldFirstThatADifferentPersonNeedsAnother(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("stone", Ada, `name = "Alexander Stone"`)).Run("apply")

	out := w.Config(User("quill", Ada, `name = "Alexandra Quill"`)).Fails("apply")
	_, refusal, _ := strings.Cut(out.Text, conflict)
	beforeAdvice, _, _ := strings.Cut(refusal, "moved block")
	OutputOf(t, beforeAdvice).Has(differentPerson)
	w.WantWrites()

	name, waitedFor := Late(`"Alexander Stone"`)
	w.Config(User("renamed", Ada, "name = "+name), waitedFor).Fails("plan").Has(conflict).Lacks(differentPerson, "belongs to")
}

func TestAMoveThatThePlanCannotSeeFailsAtApplyOrKeepsThePersonActive(t *testing.T) {
	email, waitedFor := Late(`"` + Ada + `"`)
	taker := strings.Replace(User("new", Ada, "depends_on = [ard_roster.team]"), `"`+Ada+`"`, email, 1)
	t.Parallel()

	t.Run("the old resource goes first", func(t *testing.T) {
		w := NewWorld(t)
		w.Config(Roster("", Entry(Ada))).Run("apply")
		w.Config(Roster(""), taker, waitedFor).Fails("apply").Has(conflict, "Cannot restore access for "+Ada)
		w.WantWrites(DeleteAda)
	})
	t.Run("the new resource goes first", func(t *testing.T) {
		w := NewWorld(t)
		w.Config(OtherRoster(Entry(Ada))).Run("apply")
		old := strings.Replace(Roster("depends_on = [ard_roster.team]"), `"team"`, `"other"`, 1)
		w.Config(old, UnknownRoster("", Entry(Ada))).Run("apply")
		w.WantWrites()
		w.WantMembers(Ada)
		w.WantEmptyPlan()
	})
}

func TestAWaitingJoinerMovesOnTheirFirstDay(t *testing.T) {
	t.Parallel()
	after := func(address string) string { return "depends_on = [" + address + "]" }
	other := func(settings string) string {
		return strings.Replace(Roster(settings, Entry(Ada)), `"team"`, `"new"`, 1)
	}
	for name, config := range map[string]string{
		"to a roster that goes first":    Roster(after("ard_roster.new")) + other(""),
		"to a roster that goes last":     Roster("") + other(after("ard_roster.team")),
		"to an ard_user that goes first": Roster(after("ard_user.ada")) + User("ada", Ada),
		"to an ard_user that goes last":  Roster("") + User("ada", Ada, after("ard_roster.team")),
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(Roster("", Entry(Ada, "active = false"))).Run("apply")

			w.Config(Guardrails("max_deactivations = 0"), config).Run("apply")
			w.WantWrites(InviteAda)
			w.WantAccess(Ada, true, 1)
			w.WantEmptyPlan()
		})
	}
}
