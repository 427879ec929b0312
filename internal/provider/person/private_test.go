package person_test

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// wantNoNoteOfAPlan looks for the private keys that only a plan and its own apply may share.
func wantNoNoteOfAPlan(w *World) {
	w.T.Helper()
	for _, private := range PrivateStates(w) {
		OutputOf(w.T, string(private)).Lacks("successor", "first_plan_ticket", "destroy_plan")
	}
}

func TestADestroyInTheWrongAccountKeepsNoNoteOfItsPlan(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare()).Run("apply")
		w.SavePlan(Replacing(t))
		w.Setenv("ARD_ACCOUNT_ID=111")
		w.Inject(fakeard.Fault{Match: "GET /admin/account/111$", Status: http.StatusOK, Body: `{"account":{"account_id":"111"}}`})
		w.Fails("apply", "saved").Has("Wrong ARD account")
		w.WantWrites()
		wantNoNoteOfAPlan(w)
	})
}

func TestACapLeavesTheUpdatesThatItStopsInTheirOldState(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		emails := map[string]string{"a": Ada, "b": Ben, "c": Cy, "r": Returner}
		everyone := func(active string) (config string) {
			for name, email := range emails {
				config += strings.NewReplacer(`"team"`, `"`+name+`"`, Ada, email).Replace(declare("active = " + active))
			}
			return config
		}
		w.Config(everyone("true")).Run("apply")
		late, waitedFor := Late("false")
		w.Config(Guardrails("max_deactivations = 1"), everyone(late), waitedFor).Fails("apply").Has("Other resources had reached the cap")
		w.WantRequests("DELETE", 1)
		wantNoNoteOfAPlan(w)

		// Without a refresh, only a true state gets the other three deactivated.
		w.Config(everyone("false")).Run("apply", "-refresh=false")
		for _, email := range emails {
			w.WantAccess(email, false, 1)
		}
	})
}

// Releases 0.7.0 and 0.8.0 could leave these keys behind.
func TestAStateThatHoldsTheNotesOfAnOldPlanIsDestroyedPlainly(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	notes, err := json.Marshal(map[string][]byte{"new_email": []byte(`"` + Ada + `"`), "first_plan_ticket": []byte(`"OLD"`)})
	w.Must(err)
	withNotes := `"private":"` + base64.StdEncoding.EncodeToString(notes) + `","attributes":`
	w.Must(w.Work.Write("terraform.tfstate", strings.Replace(w.File("terraform.tfstate"), `"attributes":`, withNotes, 1)))
	Private(w).Has(Ada)

	w.Config().Run("apply", "-refresh=false")
	w.WantWrites(DeleteAda)
	w.WantState()
}
