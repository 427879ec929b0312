package person_test

import (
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
