package roster_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const notListed = "Warning: The roster does not list "

func TestNoChangesHidesNoLeaver(t *testing.T) {
	t.Parallel()
	both, onlyAda := Roster("", Entry(Ada), Entry(Ben, "admin = true")), Roster("", Entry(Ada))
	for name, loseTrackOfBen := range map[string]func(*World){
		"a lost state": func(w *World) {
			w.Config(both).Run("apply")
			w.Must(os.Remove(filepath.Join(w.Work.Dir, "terraform.tfstate")))
			w.Config(onlyAda).Run("apply").Has(notListed + Ben)
		},
		"a failed first apply": func(w *World) {
			w.Config(Roster("", Entry(Ada), Entry(Ben), Entry("cy@example.invalid"))).Fails("apply")
			w.Config(onlyAda).Run("apply").Has(notListed + Ben)
		},
		"an old state in a second folder": func(w *World) {
			w.Config(both).Run("apply")
			w.Must(w.Work.Write("old.tfstate", w.File("terraform.tfstate")))
			w.Config(onlyAda).Run("apply").Lacks(notListed)
			w.Config(Allowing(Ben), both).Run("apply", "-state=old.tfstate")
			w.Config(onlyAda)
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			loseTrackOfBen(w)
			w.Run("plan", "-detailed-exitcode").Has("No changes", notListed+Ben, "If they have left, deactivate them")
			w.WantRequests("", 3) // signing in takes two, and the refresh one
			w.WantAccess(Ben, true, 1)

			w.Config(Roster("", Entry(Ada), Entry(Ben, "active = false"))).Run("apply").Lacks(notListed)
			w.WantAccess(Ben, false, 1)
			w.WantMembers(Ada, Ben)
		})
	}
}

func TestExclusiveDecidesWhichPlansNameTheUnlisted(t *testing.T) {
	t.Parallel()
	for setting, c := range map[string]struct {
		advice                string
		warnsAgain, hasAccess bool
	}{
		"":                  {"or to exempt_emails", true, true},
		"exclusive = null":  {"or to exempt_emails", true, true},
		"exclusive = false": {"later plans will not name them", false, true},
		"exclusive = true":  {"the next apply deactivates them", false, false},
	} {
		t.Run(setting, func(t *testing.T) {
			w := NewWorld(t)
			w.AddUser(fakeard.User{Email: "BEN@example.org", Active: true})
			w.AddUser(fakeard.User{Email: Cy, Active: true})
			w.AddUser(fakeard.User{Email: Returner})
			w.Config(Roster(setting+"\nexempt_emails = [\"CY@example.org\"]", Entry(Ada)))
			w.Run("plan").Has(notListed+Ben+" with", c.advice)
			w.WantRequests("", 3)
			w.Run("apply")
			w.WantAccess(Ben, true, 0)

			later := w.Run("apply")
			Want(t, "a later plan warns", strings.Contains(later.Text, notListed+Ben+" with"), c.warnsAgain)
			w.WantAccess(Ben, c.hasAccess, 0)
			w.WantAccess(Cy, true, 0)
		})
	}
}

func TestTheWarningNamesTwentyAndSaysWhereTheRestAre(t *testing.T) {
	w := NewWorld(t)
	for i := range 25 {
		w.AddUser(fakeard.User{Email: fmt.Sprintf("user%02d@example.org", i), Active: true})
	}
	w.Config(Roster("", Entry(Ada))).Run("apply").Has(notListed+"user00@example.org and 24 more", "user19@", "first 20 of 25", "terraform state show").Lacks("user20@")
	w.Run("state", "show", "ard_roster.team").Has("user24@")
}

func TestTheStepsForADepartingAdminWork(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada, "admin = true"))).Run("apply")
	w.Setenv("ARD_USERNAME=" + Ada)
	w.Config(Roster("", Entry(Ada, "admin = true", "active = false"))).Fails("apply").Has("Run Terraform as another admin")
	w.Setenv("ARD_USERNAME=" + fakeard.AdminEmail)
	w.Run("apply")
	w.WantWrites(DeleteAda)
}

func TestATaintedExclusiveRosterDoesNotPromiseToLeaveItsLeaverAlone(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("exclusive = true", Entry(Ada), Entry(Ben))).Run("apply")
	w.Run("taint", "ard_roster.team")
	w.Config(Roster("exclusive = true", Entry(Ada))).SavePlan().Has(notListed+Ben, "either this apply or the next apply deactivates them")
	w.Run("apply", "saved")
	w.WantWrites("DELETE A/user/" + Ben)
}

func TestAnEditOfAnOutsiderIsNoChangeOfState(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Active: true})
	w.Config(Roster("", Entry(Ada))).Run("apply")

	w.Edit(Ben, func(u *fakeard.User) { u.Admin, u.Limits[Annual] = true, 7 })
	w.SetLimit(Ada, Annual, 7)
	w.Run("plan", "-refresh-only", "-detailed-exitcode")
}
