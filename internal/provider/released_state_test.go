package provider

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

const returner = "returner@example.org"

// releasedWorld has a release's configuration and state, and the account that they describe.
func releasedWorld(t *testing.T, release string) *world {
	t.Helper()
	w := newWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
	w.AddUser(fakeard.User{ID: "ada", Email: ada, Active: true, JobTitle: "Analyst", Limits: map[string]float64{annual: 500, fresh: 0}})
	w.AddUser(fakeard.User{ID: "ben", Email: ben, Active: true, Admin: true})
	w.AddUser(fakeard.User{ID: "cy", Email: cy})
	w.AddUser(fakeard.User{ID: "returner", Email: returner, Admin: true, JobTitle: "Chief", Limits: map[string]float64{annual: 9}})
	w.SetCredentials("blob", fakeard.Credentials{Secret: "secret", Description: "Main"})
	w.must(os.CopyFS(w.work.Dir, os.DirFS(release)))
	w.must(w.work.Write("terraform.tfstate", w.file("state.json")))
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
			w.run("plan", "-detailed-exitcode", "-refresh=false")
			w.wantEmptyPlan()
			w.run("destroy")
			w.wantAccess(ada, false, 0)
			w.wantAccess(ben, false, 0)
			w.wantSecrets(nil)
		})
	}
}

func TestAReleasedRosterStillKnowsTheOutsiders(t *testing.T) {
	w := releasedWorld(t, "testdata/released/0.2.0")
	const list = "check_roster({\n"
	w.must(w.work.Write("main.tf", strings.Replace(w.file("main.tf"), list, list+entry(returner), 1)))
	w.run("apply", "-refresh=false").has("restores access for "+returner, annual+" 9 -> none").lacks("out of date")
	w.wantWrites("PATCH A/user/" + returner + ` {"active":true,"admin":false,"job_title":null,` + limitsBody("-1", "-1") + "}")
}
