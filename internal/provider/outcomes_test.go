package provider

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"terraform-provider-ard/internal/fakeard"
)

func TestAnInterruptedReturnerStaysInTheState(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada})
	w.config(roster("", entry(ben))).run("apply")
	w.config(roster("", entry(ada), entry(ben))).interrupt(fakeard.Fault{Match: "PATCH", Delay: time.Hour}).has(ada + " may have access")
	w.wantAccess(ada, true, 0)

	w.config(roster("", entry(ben))).run("apply")
	w.wantWrites(deleteAda)
	w.wantMembers(ben)
	w.wantEmptyPlan()
}

func TestAnInterruptedCreateNamesWhoMayHaveAccess(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada})
	w.config(roster("", entry(ada), entry(ben))).run("validate")
	w.interrupt(fakeard.Fault{Match: "PATCH", Delay: time.Hour}).has("does not hold them: "+ada+" "+ben, "set active = false")
	w.wantState()

	w.config(roster("", entry(ada, "active = false"), entry(ben))).run("apply")
	w.wantWrites(deleteAda)
	w.wantAccess(ben, true, 1)
}

func TestAnOutsiderWhoWasNotChangedIsNotRecorded(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada, Active: true})
	w.AddUser(fakeard.User{Email: cy, Active: true})
	w.Inject(fakeard.Fault{Match: "PATCH", Status: http.StatusBadRequest})
	w.config(roster("", entry(ada, `name = "Edited"`), entry(cy))).fails("apply")
	w.wantState()

	w.config(roster("", entry(ben))).run("apply")
	w.config(roster("", entry(ada, `name = "Edited"`), entry(ben))).fails("apply").has("400")
	w.wantMembers(ben)
	w.config(roster("", entry(ben))).wantEmptyPlan()
	w.wantAccess(ada, true, 0)
}

func TestCtrlCGivesOneErrorForAWholeRoster(t *testing.T) {
	w := newWorld(t)
	var entries []string
	for i := range 40 {
		email := fmt.Sprintf("user%02d@example.org", i)
		w.AddUser(fakeard.User{Email: email})
		entries = append(entries, entry(email))
	}
	w.config(roster("")).run("apply")
	w.Inject(fakeard.Fault{Match: "PATCH", Skip: 1, Delay: time.Hour})
	out := w.config(roster("", entries...)).interrupt(fakeard.Fault{Match: "PATCH", Delay: time.Hour})
	out.has("user00@example.org and 39 more", "was interrupted", "user39@example.org", "may have access")
	want(t, "the provider's errors", strings.Count(out.text, "Error: Cannot"), 1)
	for _, u := range w.Users()[1:] {
		if u.Active && w.state()["team"].UserIDs[u.Email] != u.ID {
			t.Errorf("%s has access, and is not in the state", u.Email)
		}
	}
}

func TestWhatARDTidiesSettles(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Tidy: true})
	for _, divisor := range []string{"3", "7"} {
		lines := []string{`name = "Zoë  ` + divisor + `"`, "sqkm_limit = 1 / " + divisor, "limits = { " + annual + " = 10000 / " + divisor + " }"}
		w.config(user("ada", ada, lines...), roster("", entry(ben, lines...)), credentials("blob", `"x"`, `description = " é  `+divisor+`"`)).run("apply")
		want(t, "writes", len(w.Writes()), 3)
		w.wantEmptyPlan()
	}
	want(t, "limits", w.record(ben).Limits, map[string]float64{annual: 1428.57})
	w.setLimit(ben, annual, 1428.6)
	w.run("plan").has("1428.6 -> 1428.57142857")
}
