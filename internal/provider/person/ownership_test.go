package person_test

import (
	"net/http"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestTwoResourcesNeverOwnOnePerson(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	const conflict = "more than one ard_user or ard_roster"
	w.Config(User("a", Ada), User("b", "ADA@example.org")).Fails("apply").Has(conflict)
	w.Config(User("a", Ada), Roster("", Entry(Ada))).Fails("apply").Has(conflict)
	Want(t, "records", w.Records(Ada), nil)

	dormant := User("a", Ada, "active = false")
	w.Config(User("a", Ada)).Run("apply")
	w.Config(dormant).Run("apply")
	w.Config(dormant, User("b", Ada)).Fails("apply").Has(conflict)
	w.Config(dormant, User("b", Ada), Importing("ard_user.b", Ada)).Fails("apply").Has(conflict)
	w.WantAccess(Ada, false, 1)
	w.WantState("a")
}

func TestASecondRecordIsNoticed(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	w.Config(User("ada", Ada)).Run("apply")
	w.Config(Allowing(Ada), User("ada", Ada, "admin = true")).Run("apply")
	w.Deactivate(Ada)
	second := w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Fails("apply").Has("has a second record, " + second.ID)
	w.WantWrites()

	w.Erase(Ada)
	w.Deactivate(Ada)
	w.Run("plan").Has("1 to add", "restores access for "+Ada)
}

func TestAMistypedDomainIsNotInvitedButCanBeManaged(t *testing.T) {
	const typo = "ada@exampleorg"
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare()).Run("apply")
		w.Config(strings.ReplaceAll(declare(), Ada, typo)).Fails("apply").Has("Cannot invite "+typo, "has no dot in its domain")
		w.WantWrites()

		w.AddUser(fakeard.User{Email: typo})
		w.Config(Allowing(typo), strings.ReplaceAll(declare(), Ada, typo)).Run("apply")
		w.WantAccess(typo, true, 0)
		w.WantEmptyPlan()
	})
}

func TestThePlanOfACreateShowsTheAccountAndHoldsToIt(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare()).SavePlan().Has(`+ account_id = "` + fakeard.AccountID + `"`)

		w.Setenv("ARD_ACCOUNT_ID=111")
		w.Inject(fakeard.Fault{Match: "GET /admin/account/111$", Status: http.StatusOK, Body: `{"account":{"account_id":"111"}}`},
			fakeard.Fault{Match: "GET /admin/account/111/user$", Status: http.StatusOK, Body: `{"data":[{"user_id":"1","email":"x@example.org","active":false}]}`})
		if out, err := w.Try("apply", "saved"); err == nil {
			t.Errorf("the plan was applied to another account:\n%s", out.Text)
		}
		w.WantRequests("POST /admin", 0)
	})
}
