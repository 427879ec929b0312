package credentials_test

import (
	"net/http"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const (
	onlyRecorded = "The first secret_wo_version of the credentials blob sends no secret"
	sendBoth     = "A new secret_wo_version sends the description together with the secret"
)

func blob(secret string, lines ...string) string {
	return Credentials("blob", `"`+secret+`"`, strings.Join(lines, "\n"))
}

func version(number string) string { return "secret_wo_version = " + number }

func described(text string) string { return `description = "` + text + `"` }

func wantBlob(w *World, secret, description string) {
	w.T.Helper()
	held := w.Credentials()["blob"]
	Want(w.T, "the secret and the description", []string{held.Secret, held.Description}, []string{secret, description})
}

func TestAColleaguesSecretSurvivesEveryChangeOfTheDescription(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Tidy: true})
	w.Config(blob("old", version("1"), described("Main"))).Run("apply")
	w.SetCredentials("blob", fakeard.Credentials{Secret: "rotated", Description: "Rotated by Ben"})
	w.Run("apply").Lacks("Warning")
	w.WantWrites(`PATCH A/credentials/blob {"description":"Main"}`)

	w.Config(blob("old", version("1"), described(" Two  words"))).Run("apply")
	wantBlob(w, "rotated", "Two words")
	w.WantEmptyPlan()

	w.Config(blob("old", version("1"))).Run("apply")
	wantBlob(w, "rotated", "")
	w.WantEmptyPlan()
}

func TestAnImportSendsNoSecret(t *testing.T) {
	t.Parallel()
	for name, lines := range map[string][]string{
		"a version":           {version("3"), described("Main")},
		"no version":          {described("Main")},
		"another description": {version("3"), described("Edited")},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.SetCredentials("blob", fakeard.Credentials{Secret: "live", Description: "Main"})
			plan := w.Config(blob("placeholder", lines...), Importing("ard_credentials.blob", "blob")).SavePlan()
			Want(t, "a warning", strings.Contains(plan.Text, onlyRecorded), name != "no version")
			w.Run("apply", "saved")
			w.WantRequests("PUT", 0)
			w.WantEmptyPlan()

			w.Config(blob("placeholder", version("3"))).Run("apply")
			wantBlob(w, "live", "")
			w.Config(blob("new", version("4"))).Run("apply").Lacks("Warning")
			wantBlob(w, "new", "")
		})
	}
}

func TestAddingAVersionRotatesAndRemovingItDoesNot(t *testing.T) {
	w := NewWorld(t)
	w.Config(blob("one")).Run("apply")
	Want(t, "the first version", w.Attributes("terraform.tfstate", "blob")["secret_wo_version"], "0")
	w.Config(blob("two", version("1"))).Run("apply").Lacks("Warning")
	wantBlob(w, "two", "")

	w.Config(blob("stale")).WantEmptyPlan()
	w.Config(blob("stale", described("Main"))).Run("apply")
	wantBlob(w, "two", "Main")
	w.Config(blob("stale", version("1"), described("Main"))).WantEmptyPlan()
}

func TestAnUnknownValueSendsTheSecretOnlyIfItIsANewVersion(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		attribute, value, secret, description string
	}{
		"the same version": {"secret_wo_version", "3", "old", ""},
		"no version":       {"secret_wo_version", "tonumber(null)", "old", ""},
		"a new version":    {"secret_wo_version", "4", "new", ""},
		"a description":    {"description", `"Late"`, "old", "Late"},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(blob("old", version("3"))).Run("apply")
			late, waitedFor := Late("{ value = " + c.value + " }")
			w.Config(blob("new", c.attribute+" = "+late+".value"), waitedFor).Run("apply")
			wantBlob(w, c.secret, c.description)
			w.WantEmptyPlan()
		})
	}
}

func TestANewVersionIsTheWayOutOfARefusedDescription(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ first, next string }{
		"with a version": {version("1"), version("2")},
		"without one":    {"", version("1")},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{RequireSecret: true})
			w.SetCredentials("blob", fakeard.Credentials{Secret: "live", Description: "Main"})
			w.Config(blob("mine", c.first, described("Edited")), Importing("ard_credentials.blob", "blob"))
			for range 2 {
				w.Fails("apply").Has("400 Bad Request", "refused to change the description alone", sendBoth).Lacks("required property")
				w.WantWrites(`PATCH A/credentials/blob {"description":"Edited"}`)
				wantBlob(w, "live", "Main")
			}
			w.Config(blob("mine", c.next, described("Edited"))).Run("apply")
			wantBlob(w, "mine", "Edited")
			w.WantEmptyPlan()
		})
	}
}

func TestADescriptionCountsOnlyOnceARDShowsIt(t *testing.T) {
	w := NewWorld(t)
	w.Config(blob("one", described("Main"))).Run("apply")
	w.Config(blob("two", described("Edited")))
	w.Inject(fakeard.Fault{Match: "PATCH", Status: http.StatusInternalServerError})
	w.Fails("apply").Has("The fault is on ARD's side").Lacks(sendBoth)
	w.WantRequests("PUT", 0)

	w.Heal()
	w.Inject(fakeard.Fault{Match: "PATCH|PUT", Status: http.StatusOK, Body: "OK"})
	w.Fails("apply").Has("does not show it", sendBoth)
	w.WantRequests("PUT", 0)
	w.Config(blob("two", version("1"), described("Edited"))).Fails("apply").Has("does not show the credentials as they were sent")
	Want(t, "the state's description", w.Attributes("terraform.tfstate", "blob")["description"], `"Main"`)
	wantBlob(w, "one", "Main")

	w.Heal()
	w.Run("apply")
	wantBlob(w, "two", "Edited")
}
