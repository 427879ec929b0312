package person_test

import (
	"strings"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestTwoResourcesNeverOwnOnePerson(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	const conflict = "more than one ard_user or ard_roster"
	w.Config(User("a", Ada), User("b", "ADA@example.org")).Fails("apply").Has(conflict)
	w.Config(User("a", Ada), Roster("", Entry(Ada))).Fails("apply").Has(conflict)
	Want(t, "records", w.Records(Ada), nil)

	dormant := User("a", Ada, "active = false")
	w.Config(dormant).Run("apply")
	w.Config(dormant, User("b", Ada)).Fails("apply").Has(conflict)
	w.Config(dormant, User("b", Ada), Importing("ard_user.b", Ada)).Fails("apply").Has(conflict)
	w.WantAccess(Ada, false, 1)
	w.WantState("a")
}

func TestImportingDuringARenameIsRefused(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("old", Ada)).Run("apply")
	w.Config(User("new", Ada), Importing("ard_user.new", Ada)).Fails("apply").Has("use a moved block")
	w.Config(User("new", Ada), "moved {\nfrom = ard_user.old\nto = ard_user.new\n}").Run("apply")
	Want(t, "deactivations", w.Record(Ada).Deactivations, 0)
	w.WantState("new")
}

// Terraform picks the order here; the directory's tests force each one.
func TestRenamingNeverEndsWithThePersonInactive(t *testing.T) {
	renamedRoster := strings.Replace(Roster("", Entry(Ada)), `"team"`, `"renamed"`, 1)
	for name, c := range map[string][2]string{
		"active user":    {User("old", Ada), User("new", Ada)},
		"inactive user":  {User("old", Ada, "active = false"), User("new", Ada)},
		"roster":         {Roster("", Entry(Ada)), renamedRoster},
		"user to roster": {User("old", Ada), renamedRoster},
		"roster to user": {Roster("", Entry(Ada)), User("new", Ada)},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.Config(c[0]).Run("apply")
			w.SetLatency(20 * time.Millisecond)
			if out, err := w.Config(c[1]).Try("apply"); err != nil {
				out.Has("They keep their access")
				w.WantWrites()
			} else {
				w.WantEmptyPlan()
			}
			w.WantAccess(Ada, true, 1)
		})
	}
}

func TestReplaceNeverEndsWithThePersonInactive(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 1})
	w.Config(User("ada", Ada), Roster("", Entry(Ben))).Run("apply")
	both := []string{"-replace=ard_user.ada", "-replace=ard_roster.team"}
	wantBothActive := func() {
		t.Helper()
		w.WantAccess(Ada, true, 1)
		w.WantAccess(Ben, true, 1)
		w.WantEmptyPlan()
	}
	w.Run("apply", both[0], both[1]).Lacks("already an active user")
	wantBothActive()

	w.Config(User("ada", Ada, CreateFirst), Roster(CreateFirst, Entry(Ben)))
	w.Fails("apply", both[0], both[1]).Has("remove create_before_destroy")
	w.WantWrites()
	wantBothActive()

	w.Deactivate(Ada)
	w.Run("apply", both[0])
	wantBothActive()
}

func TestASecondRecordIsNoticed(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	w.Config(User("ada", Ada)).Run("apply")
	w.Config(User("ada", Ada, "admin = true")).Run("apply")
	w.Deactivate(Ada)
	second := w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Fails("apply").Has("has a second record, " + second.ID)
	w.WantWrites()

	w.Erase(Ada)
	w.Deactivate(Ada)
	w.Run("plan").Has("1 to add", "restores access for "+Ada)
}

func TestAMistypedDomainIsNotInvitedButCanBeManaged(t *testing.T) {
	const typo = "ada@exampleorg"
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare()).Run("apply")
		w.Config(strings.ReplaceAll(declare(), Ada, typo)).Fails("apply").Has("Cannot invite "+typo, "has no dot in its domain")
		w.WantWrites()

		w.AddUser(fakeard.User{Email: typo})
		w.Run("apply")
		w.WantAccess(typo, true, 0)
		w.WantEmptyPlan()
	})
}
