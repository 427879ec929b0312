package user_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const creates = "^POST A/users$"

func TestACreateThatFailedAfterTheFactIsFoundByEmail(t *testing.T) {
	for name, fault := range map[string]fakeard.Fault{
		"500":     {Status: http.StatusInternalServerError},
		"dropped": {Drop: true},
		"html":    {Status: http.StatusOK, Body: "<html>"},
		"timeout": {Delay: time.Minute},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 2})
			fault.Match, fault.Applied = creates, true
			w.Inject(fault)
			w.Config(`provider "ard" { request_timeout = 3 }`, User("ada", Ada)).Run("apply")
			w.WantRequests(creates, 1)
			w.WantAccess(Ada, true, 1)
			Want(t, "id", w.State()["ada"].ID, w.Record(Ada).ID)
		})
	}
}

func TestACreateThatCannotBeCheckedIsFinishedByTheNextApply(t *testing.T) {
	for name, applied := range map[string]bool{"it had worked": true, "it had not": false} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.LoseTrackOf(fakeard.Fault{Match: creates, Applied: applied})
			w.Config(User("ada", Ada)).Fails("apply").Has("unknown whether ARD sent the invitation", "Apply again")
			w.WantRequests(creates, 1)

			w.Heal()
			w.Run("apply")
			w.WantAccess(Ada, true, 1)
			Want(t, "id", w.State()["ada"].ID, w.Record(Ada).ID)
		})
	}
}

func TestARefusedCreateLeavesNoState(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben})
	w.Config(Allowing(Ben), User("ada", Ada, TooMuch), User("ben", Ben, TooMuch)).Fails("apply").
		Has("Cannot create "+Ada, "Cannot create "+Ben, "exceeds that of the account")
	w.WantState()
	w.WantAccess(Ben, false, 0)
}

func TestAWriteThatARDIgnoresIsAnError(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada), User("ben", Ben)).Run("apply")
	w.Inject(fakeard.Fault{Match: "PATCH|DELETE", Status: http.StatusNoContent})

	w.Config(User("ada", Ada, "limits = { "+Fresh+" = 0 }")).Fails("apply").
		Has("still shows another value for limits."+Fresh+": none, not 0", Ben+" still has access")
	w.WantState("ada", "ben")
	w.Run("plan", "-refresh=false").Has("1 to change, 1 to destroy")
}

func TestAFailedPatchIsNotMistakenForALimitThatARDDoesNotStore(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Summaries: true, HideInactive: true})
	w.Config(User("ada", Ada)).Run("apply")
	w.Inject(fakeard.Fault{Match: "PATCH", Status: http.StatusServiceUnavailable})
	w.Config(User("ada", Ada, "sqkm_limit = 100")).Fails("apply").Has("Cannot update " + Ada).Lacks("in force")

	w.Heal()
	w.Run("apply")
	Want(t, "sqkm_limit", w.Record(Ada).SqKmLimit, new(100.0))
}

func TestAResendIsNeverRepeatedBlindly(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	w.Config(User("ada", Ada, `resend_verification_trigger = "now"`, `name = "Edited"`))

	w.Inject(fakeard.Fault{Match: "resend", Status: http.StatusTooManyRequests})
	w.Fails("apply")
	Want(t, "state after a refusal", w.State()["ada"], Stored{ID: w.Record(Ada).ID, Name: "Edited", Active: true})

	w.Heal()
	w.Inject(fakeard.Fault{Match: "resend", Applied: true, Status: http.StatusInternalServerError})
	w.Fails("apply").Has("If no invitation arrives")
	w.WantEmptyPlan()
	w.WantAccess(Ada, true, 2)
}

func TestAUserLeavesTheStateOnlyWhenProvenGone(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	id := w.Record(Ada).ID
	missing := fakeard.Fault{Match: "GET A/user/", Status: http.StatusNotFound}

	for phrase, faults := range map[string][]fakeard.Fault{
		"401":               {{Match: "GET A/user", Status: http.StatusUnauthorized}},
		"403":               {{Match: "GET A/user", Status: http.StatusForbidden}},
		"500":               {{Match: "GET A/user", Status: http.StatusInternalServerError}},
		"404":               {{Match: "GET A/user", Status: http.StatusNotFound}},
		"no complete user":  {{Match: "GET A/user", Status: http.StatusOK, Body: "{}"}},
		"not a JSON object": {missing, {Match: "GET A/user", Status: http.StatusOK, Body: "<html>"}},
		"lists no users":    {missing, {Match: "GET A/user", Status: http.StatusOK, Body: `{"data":[]}`}},
	} {
		w.Inject(faults...)
		w.Fails("apply", "-refresh-only").Has("GET /admin/account/", phrase)
		Want(t, "id after "+phrase, w.State()["ada"].ID, id)
		w.Heal()
	}

	w.Inject(missing)
	w.WantEmptyPlan()
	w.Heal()
	w.Erase(Ada)
	w.Run("apply", "-refresh-only")
	w.WantState()
}

func TestAListOfNobodyIsNotBelieved(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	w.AddUser(fakeard.User{Email: Ada})
	w.Inject(fakeard.Fault{Match: "GET A/user$", Status: http.StatusOK, Body: `{"data":[],"has_more":false}`})
	for _, config := range []string{User("ada", Ada), Roster("", Entry(Ada)), `data "ard_users" "all" {}`} {
		w.Config(config).Fails("apply").Has("ARD lists no users, though every account has an admin")
		w.WantWrites()
	}
	w.WantAccess(Ada, false, 0)
}

func TestStateOfAnotherAccountIsKept(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada), Roster("", Entry(Ben))).Run("apply")
	w.Must(w.Work.Write("terraform.tfstate", strings.ReplaceAll(w.File("terraform.tfstate"), fakeard.AccountID, "1111111111111111111")))

	w.Fails("apply").Has("belongs to account 1111111111111111111")
	w.Fails("destroy", "-refresh=false").Has("Wrong ARD account")
	w.WantWrites()
	w.WantState("ada", "team")
}

func TestCtrlCLosesNobody(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
	w.Config(User("ada", Ada)).Interrupt(fakeard.Fault{Match: creates, Delay: time.Hour})

	w.Run("apply")
	w.WantWrites()
	w.WantAccess(Ada, true, 1)
	w.WantEmptyPlan()
}

func TestAFailedFirstDayLeavesTheUserWithoutAnAccount(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, "active = false")).Run("apply")

	w.Config(User("ada", Ada, TooMuch)).Fails("apply").Has("exceeds that of the account")
	Want(t, "the state", w.State()["ada"], Stored{Name: "Sample User"})
	w.Config(User("ada", Ada, `resend_verification_trigger = "one"`)).Run("apply")
	w.WantWrites(InviteAda)
	w.WantEmptyPlan()
}

func TestAFailedDestroyCanBeFinished(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada), User("ben", Ben)).Run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE .*" + w.Record(Ada).ID, Status: http.StatusForbidden})
	w.Fails("destroy")
	w.Heal()

	w.Fails("apply").Has("Cannot restore access for "+Ben, "name nobody, and add -refresh=false")
	w.Run("destroy", "-refresh=false")
	w.WantWrites(DeleteAda)
}
