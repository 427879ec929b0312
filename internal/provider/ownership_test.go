package provider

import (
	"strings"
	"testing"
	"time"

	"terraform-provider-ard/internal/fakeard"
)

const createFirst = "lifecycle { create_before_destroy = true }"

func TestTwoResourcesNeverOwnOnePerson(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	const conflict = "more than one ard_user or ard_roster"
	w.config(user("a", ada), user("b", "ADA@example.org")).fails("apply").has(conflict)
	w.config(user("a", ada), roster("", entry(ada))).fails("apply").has(conflict)
	want(t, "records", w.Records(ada), nil)

	dormant := user("a", ada, "active = false")
	w.config(dormant).run("apply")
	w.config(dormant, user("b", ada)).fails("apply").has(conflict)
	w.config(dormant, user("b", ada), importing("ard_user.b", ada)).fails("apply").has(conflict)
	w.wantAccess(ada, false, 1)
	w.wantState("a")
}

func TestImportingDuringARenameIsRefused(t *testing.T) {
	w := newWorld(t)
	w.config(user("old", ada)).run("apply")
	w.config(user("new", ada), importing("ard_user.new", ada)).fails("apply").has("use a moved block")
	w.config(user("new", ada), "moved {\nfrom = ard_user.old\nto = ard_user.new\n}").run("apply")
	want(t, "deactivations", w.record(ada).Deactivations, 0)
	w.wantState("new")
}

// Terraform picks the order here; the directory's tests force each one.
func TestRenamingNeverEndsWithThePersonInactive(t *testing.T) {
	renamedRoster := strings.Replace(roster("", entry(ada)), `"team"`, `"renamed"`, 1)
	for name, c := range map[string][2]string{
		"active user":    {user("old", ada), user("new", ada)},
		"inactive user":  {user("old", ada, "active = false"), user("new", ada)},
		"roster":         {roster("", entry(ada)), renamedRoster},
		"user to roster": {user("old", ada), renamedRoster},
		"roster to user": {roster("", entry(ada)), user("new", ada)},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.config(c[0]).run("apply")
			w.SetLatency(20 * time.Millisecond)
			if out, err := w.config(c[1]).try("apply"); err != nil {
				out.has("They keep their access")
				w.wantWrites()
			} else {
				w.wantEmptyPlan()
			}
			w.wantAccess(ada, true, 1)
		})
	}
}

func TestReplaceNeverEndsWithThePersonInactive(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 1})
	w.config(user("ada", ada), roster("", entry(ben))).run("apply")
	both := []string{"-replace=ard_user.ada", "-replace=ard_roster.team"}
	wantBothActive := func() {
		t.Helper()
		w.wantAccess(ada, true, 1)
		w.wantAccess(ben, true, 1)
		w.wantEmptyPlan()
	}
	w.run("apply", both[0], both[1]).lacks("already an active user")
	wantBothActive()

	w.config(user("ada", ada, createFirst), roster(createFirst, entry(ben)))
	w.fails("apply", both[0], both[1]).has("leave create_before_destroy off")
	w.wantWrites()
	wantBothActive()

	w.deactivate(ada)
	w.run("apply", both[0])
	wantBothActive()
}

func TestASecondRecordIsNoticed(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	w.config(user("ada", ada)).run("apply")
	w.config(user("ada", ada, "admin = true")).run("apply")
	w.deactivate(ada)
	second := w.AddUser(fakeard.User{Email: ada, Active: true})
	w.fails("apply").has("has a second record, " + second.ID)
	w.wantWrites()

	w.Erase(ada)
	w.deactivate(ada)
	w.run("plan").has("1 to add", "restores access for "+ada)
}
