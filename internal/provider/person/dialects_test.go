package person_test

import (
	"net/http"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestATitleThatCannotBeRemovedDoesNotHoldUpADemotion(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{RefuseNull: true, RefuseBlank: true})
		w.Config(declare("admin = true")).Run("apply")
		w.Edit(Ada, func(u *fakeard.User) { u.JobTitle = "Chief" })

		w.Config(declare()).Fails("apply").Has(`write job_title = "Chief" for them`)
		Want(t, "admin", w.Record(Ada).Admin, false)
		w.Config(declare(`job_title = "Chief"`)).Run("plan", "-detailed-exitcode", "-refresh=false")
	})
}

func TestAReadWithoutLimitsLiftsNoLimit(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare("limits = { " + Annual + " = 900, " + Tasking + " = 0 }")).Run("apply")
		w.Config(declare("limits = { " + Annual + " = 100, " + Tasking + " = 0 }")).SavePlan()
		w.SetLimit(Ada, Fresh, 7)
		w.Inject(fakeard.Fault{Match: "GET A/user/", Times: 1, Status: http.StatusOK,
			Body: `{"user":{"user_id":"` + w.Record(Ada).ID + `","email":"` + Ada + `","name":"Sample User","country_code":"USA","active":true,"sqkm_limit":null}}`})

		w.Run("apply", "saved")
		Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 100, Fresh: 7, Tasking: 0})
	})
}
