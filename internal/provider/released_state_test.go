package provider

import (
	"os"
	"path/filepath"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

// Each folder holds a configuration and the state that a release wrote for it. Never edit one: add another.
func TestReleasedStatesOpenWhole(t *testing.T) {
	t.Parallel()
	releases, _ := filepath.Glob("testdata/released/*")
	if len(releases) == 0 {
		t.Fatal("no released state was found")
	}
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
			w.AddUser(fakeard.User{ID: "ada", Email: ada, Active: true, JobTitle: "Analyst", Limits: map[string]float64{annual: 500, fresh: 0}})
			w.AddUser(fakeard.User{ID: "ben", Email: ben, Active: true, Admin: true})
			w.SetCredentials("blob", fakeard.Credentials{Secret: "secret", Description: "Main"})
			w.must(os.CopyFS(w.work.Dir, os.DirFS(release)))
			w.must(w.work.Write("terraform.tfstate", w.file("state.json")))

			w.run("plan", "-detailed-exitcode", "-refresh=false")
			w.wantEmptyPlan()
			w.run("destroy")
			w.wantAccess(ada, false, 0)
			w.wantAccess(ben, false, 0)
			w.wantSecrets(nil)
		})
	}
}
