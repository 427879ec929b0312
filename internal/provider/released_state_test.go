package provider_test

import (
	"os"
	"path/filepath"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// releasedWorld has a release's configuration and state, and the account that they describe.
func releasedWorld(t *testing.T, release string) *World {
	t.Helper()
	w := NewWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
	w.AddUser(fakeard.User{ID: "ada", Email: Ada, Active: true, JobTitle: "Analyst", Limits: map[string]float64{Annual: 500, Fresh: 0}})
	w.AddUser(fakeard.User{ID: "ben", Email: Ben, Active: true, Admin: true})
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

func TestAReleasedRosterStillKnowsTheOutsiders(t *testing.T) {
	t.Parallel()
	for _, release := range []string{"0.2.0", "0.3.0", "0.4.0", "0.5.0", "0.7.0", "0.8.0"} {
		t.Run(release, func(t *testing.T) {
			w := releasedWorld(t, "testdata/released/"+release)
			const list = "check_roster({\n"
			edit(w, "main.tf", list, list+Entry(Returner))
			w.Run("apply", "-refresh=false").Has("restores access for "+Returner, Annual+" 9 -> none").Lacks("out of date")
			w.WantWrites("PATCH A/user/" + Returner + ` {"active":true,"admin":false,"job_title":null,` + LimitsBody("-1", "-1") + "}")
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

func TestARosterKeepsNothingPersonalOfOutsiders(t *testing.T) {
	w := releasedWorld(t, "testdata/released/0.2.0")
	Private(w).Has(Returner, "Chief")
	w.Run("apply", "-refresh-only")
	Private(w).Has("outsiders").Lacks("@", "Chief", "Sample", "USA", "2025-")
}
