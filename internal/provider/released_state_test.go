package provider_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// releasedWorld has a release's configuration and state, and the account that they describe.
func releasedWorld(t *testing.T, release string) *World {
	t.Helper()
	w := NewWorld(t)
	w.AddUser(fakeard.User{ID: "ada", Email: Ada, Active: true, JobTitle: "Analyst", SqKmLimit: new(5.0), Limits: map[string]float64{Annual: 500, Fresh: 0}})
	w.AddUser(fakeard.User{ID: "ben", Email: Ben, Active: true, Admin: true, SqKmLimit: new(5.0)})
	w.AddUser(fakeard.User{ID: "cy", Email: Cy})
	w.AddUser(fakeard.User{ID: "returner", Email: Returner, Admin: true, JobTitle: "Chief", Limits: map[string]float64{Annual: 9}})
	w.SetCredentials("blob", fakeard.Credentials{Secret: "secret", Description: "Main"})
	w.Must(os.CopyFS(w.Work.Dir, os.DirFS(release)))
	w.Must(w.Work.Write("terraform.tfstate", w.File("state.json")))
	return w
}

// Each folder holds a configuration and the state that a release wrote for it. Never edit one: add another.
func TestReleasedStatesOpenWhole(t *testing.T) {
	t.Parallel()
	releases, _ := filepath.Glob("testdata/released/*")
	if len(releases) == 0 {
		t.Fatal("no released state was found")
	}
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) {
			w := releasedWorld(t, release)
			w.Run("plan", "-detailed-exitcode", "-refresh=false")
			w.WantEmptyPlan()
			w.Run("destroy")
			w.WantAccess(Ada, false, 0)
			w.WantAccess(Ben, false, 0)
			w.WantSecrets(nil)
		})
	}
}

func TestAReleasedEntryWithoutAnAccountJoinsOnlyWhenItBecomesActive(t *testing.T) {
	const dee = "dee@example.org"
	w := releasedWorld(t, "testdata/released/0.7.0")
	OutputOf(t, w.Attributes("state.json", "team")["user_ids"]).Has(`"` + dee + `":null`)
	w.Run("apply")
	w.WantWrites()

	edit(w, "main.tf", "active = false, limits", "limits")
	w.Run("apply").Has(dee + " (Sample User): Joins")
	w.WantAccess(dee, true, 1)
	w.WantMembers(Ben, Cy, dee)
}

// Such a state is also what 0.2.0 left after a failed first apply.
func TestATaintedRosterHeals(t *testing.T) {
	w := releasedWorld(t, "testdata/released/0.2.0")
	w.Run("taint", "ard_roster.team")
	released := w.File("main.tf")
	w.Config(Guardrails("max_deactivations = 0"), UnknownRoster("", Entry(Ben, "admin = true"))).Fails("apply", "-target=ard_roster.team").
		Has("Cannot replace the roster yet", "Apply what they depend on first")
	w.WantWrites()

	w.Must(w.Work.Write("main.tf", released))
	w.Run("apply")
	w.WantRequests("DELETE", 0)
	w.WantMembers(Ben, Cy)
	w.WantEmptyPlan()
}

func TestARefreshErasesOldPrivateKeys(t *testing.T) {
	w := releasedWorld(t, "testdata/released/0.2.0")
	Private(w).Has(Returner, "Chief")
	w.Run("apply", "-refresh-only")
	Want(t, "private state", Private(w).Text, "")
}

// The released states were written against an ARD that drops sqkm_limit, which they then held as if it were in force.
func TestAReleasedSqKmLimitThatARDDroppedComesToLight(t *testing.T) {
	w := releasedWorld(t, "testdata/released/0.8.0")
	w.Edit(Ada, func(u *fakeard.User) { u.SqKmLimit = nil })
	w.Run("plan").Has("sqkm_limit = -1 -> 5")

	edit(w, "main.tf", "sqkm_limit                  = 5", "").Run("apply")
	w.WantWrites()
	w.WantEmptyPlan()
}

func TestTheRunThatUpgradesAStateLiftsNoLimit(t *testing.T) {
	t.Parallel()
	for email, limit := range map[string]string{Ada: Annual + " = 500", Ben: "sqkm_limit = 5"} {
		t.Run(email, func(t *testing.T) {
			w := releasedWorld(t, "testdata/released/0.8.0")
			name, _, _ := strings.Cut(limit, " ")
			edit(w, "main.tf", limit, name+" = -1").Fails("apply").Has("The upgrade would lift a limit of " + email)
			w.WantWrites()

			edit(w, "main.tf", name+" = -1", limit).Run("apply")
			edit(w, "main.tf", limit, name+" = -1").Run("apply").Has("This plan lifts a limit for " + email)
			w.WantRequests("PATCH", 1)
		})
	}
}
