package person_test

import (
	"net/http"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAConflictOverAnUnlistedEmailPointsToAnotherAccount(t *testing.T) {
	const anotherAccount = "Wait a minute, and plan again. If the error stays, the email may be in another ARD account"
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Inject(fakeard.Fault{Match: "POST A/users", Status: http.StatusConflict, Body: `{"code":"conflict","message":"that user exists"}`})
		w.Config(declare()).Fails("apply").Has("that user exists", anotherAccount)
		w.WantState()

		w.Heal()
		w.Inject(fakeard.Fault{Match: "POST A/users", Status: http.StatusBadRequest, Body: `{"code":"invalid_input","message":"no seats are left"}`})
		w.Fails("apply").Has("no seats are left").Lacks(anotherAccount)
		Want(t, "records", len(w.Records(Ada)), 0)
	})
}
