package roster_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAnInterruptedReturnerStaysInTheState(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada})
	w.Config(Roster("", Entry(Ben))).Run("apply")
	w.Config(Allowing(Ada), Roster("", Entry(Ada), Entry(Ben))).Interrupt(fakeard.Fault{Match: "PATCH", Delay: time.Hour}).Has(Ada + " may have access")
	w.WantAccess(Ada, true, 0)

	w.Config(Roster("", Entry(Ben))).Run("apply")
	w.WantWrites(DeleteAda)
	w.WantMembers(Ben)
	w.WantEmptyPlan()
}

func TestAnInterruptedCreateNamesWhoMayHaveAccess(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada})
	w.Config(Allowing(Ada), Roster("", Entry(Ada), Entry(Ben)))
	w.Interrupt(fakeard.Fault{Match: "PATCH", Delay: time.Hour}).Has("not tracking them yet: "+Ada+" "+Ben, "set active = false")
	w.WantState()

	w.Config(Roster("", Entry(Ada, "active = false"), Entry(Ben))).Run("apply")
	w.WantWrites(DeleteAda)
	w.WantAccess(Ben, true, 1)
}

func TestAnOutsiderWhoWasNotChangedIsNotRecorded(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.AddUser(fakeard.User{Email: Cy, Active: true})
	w.Inject(fakeard.Fault{Match: "PATCH", Status: http.StatusBadRequest})
	w.Config(Roster("", Entry(Ada, `name = "Edited"`), Entry(Cy))).Fails("apply")
	w.WantState()

	w.Config(Roster("", Entry(Ben))).Run("apply")
	w.Config(Roster("", Entry(Ada, `job_title = "Chief"`), Entry(Ben))).Fails("apply").Has("400")
	w.WantMembers(Ben)
	w.Config(Roster("", Entry(Ben))).WantEmptyPlan()
	w.WantAccess(Ada, true, 0)
}

func TestCtrlCGivesOneErrorForAWholeRoster(t *testing.T) {
	w := NewWorld(t)
	var emails, entries []string
	for i := range 40 {
		email := fmt.Sprintf("user%02d@example.org", i)
		w.AddUser(fakeard.User{Email: email})
		emails, entries = append(emails, email), append(entries, Entry(email))
	}
	w.Config(Roster("")).Run("apply")
	w.Inject(fakeard.Fault{Match: "PATCH", Skip: 1, Delay: time.Hour})
	out := w.Config(Allowing(emails...), Roster("", entries...)).Interrupt(fakeard.Fault{Match: "PATCH", Delay: time.Hour})
	out.Has("user00@example.org and 39 more", "was interrupted", "user39@example.org", "may have access")
	Want(t, "the provider's errors", strings.Count(out.Text, "Error: Cannot"), 1)
	for _, u := range w.Users()[1:] {
		if u.Active && w.State()["team"].UserIDs[u.Email] != u.ID {
			t.Errorf("%s has access, and is not in the state", u.Email)
		}
	}
}
