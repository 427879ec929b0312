package provider

import (
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"terraform-provider-ard/internal/fakeard"
)

const creates = "^POST A/user$"

func TestACreateThatFailedAfterTheFactIsFoundByEmail(t *testing.T) {
	for name, fault := range map[string]fakeard.Fault{
		"500":     {Status: http.StatusInternalServerError},
		"dropped": {Drop: true},
		"html":    {Status: http.StatusOK, Body: "<html>"},
		"timeout": {Delay: time.Minute},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 2})
			fault.Match, fault.Applied = creates, true
			w.Inject(fault)
			w.config(`provider "ard" { request_timeout = 3 }`, user("ada", ada)).run("apply")
			w.wantRequests(creates, 1)
			w.wantAccess(ada, true, 1)
			want(t, "id", w.state()["ada"].ID, w.record(ada).ID)
		})
	}
}

// loseTrackOf drops the reply to a request, and fails the reads that would tell what became of it.
func (w *world) loseTrackOf(fault fakeard.Fault) {
	fault.Drop, fault.Before = true, func() { w.Inject(fakeard.Fault{Match: "GET A/user", Status: http.StatusServiceUnavailable}) }
	w.Inject(fault)
}

func TestACreateThatCannotBeCheckedIsFinishedByTheNextApply(t *testing.T) {
	for name, applied := range map[string]bool{"it had worked": true, "it had not": false} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.loseTrackOf(fakeard.Fault{Match: creates, Applied: applied})
			w.config(user("ada", ada)).fails("apply").has("unknown whether ARD sent the invitation", "Apply again")
			w.wantRequests(creates, 1)

			w.Heal()
			w.run("apply")
			w.wantAccess(ada, true, 1)
			want(t, "id", w.state()["ada"].ID, w.record(ada).ID)
		})
	}
}

func TestARefusedCreateLeavesNoState(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ben})
	w.config(user("ada", ada, tooMuch), user("ben", ben, tooMuch)).fails("apply").
		has("Cannot create "+ada, "Cannot create "+ben, "exceeds that of the account")
	w.wantState()
	w.wantAccess(ben, false, 0)
}

func TestAFailedDeactivationSaysWhoHasAccess(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{IgnoreInactive: true})
	w.config(user("ada", ada, "active = false")).run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE", Status: http.StatusBadGateway})

	w.config(user("ada", ada, "active = false", `name = "Edited"`), user("ben", ben, "active = false")).
		fails("apply").has(ada+" now has access", ben+" still has access")
	want(t, "active in the state", []bool{w.state()["ada"].Active, w.state()["ben"].Active}, []bool{true, true})

	w.Heal()
	w.run("apply")
	w.wantAccess(ada, false, 1)
	w.wantAccess(ben, false, 1)
	w.wantEmptyPlan()
}

func TestAWriteThatARDIgnoresIsAnError(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada), user("ben", ben)).run("apply")
	w.Inject(fakeard.Fault{Match: "PATCH|DELETE", Status: http.StatusNoContent})

	w.config(user("ada", ada, "limits = { "+fresh+" = 0 }")).fails("apply").
		has("still shows another value for limits."+fresh+": none, not 0", ben+" still has access")
	w.wantState("ada", "ben")
	w.run("plan", "-refresh=false").has("1 to change, 1 to destroy")
}

func TestAFailedPatchIsNotMistakenForADroppedOrUnreadableLimit(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Summaries: true, HideInactive: true})
	w.config(user("ada", ada), user("ben", ben)).run("apply")
	w.Inject(fakeard.Fault{Match: "PATCH", Status: http.StatusServiceUnavailable})
	w.config(user("ada", ada, "sqkm_limit = 100"), user("ben", ben, "active = false", "limits = { "+fresh+" = 0 }")).
		fails("apply").has("Cannot update "+ada, "Cannot update "+ben).lacks("not in force")
	w.wantAccess(ben, false, 1)

	w.Heal()
	w.run("apply")
	want(t, "sqkm_limit", w.record(ada).SqKmLimit, new(100.0))
	want(t, "limits", w.record(ben).Limits, map[string]float64{fresh: 0})
}

func TestAResendIsNeverRepeatedBlindly(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada)).run("apply")
	w.config(user("ada", ada, `resend_verification_trigger = "now"`, `name = "Edited"`))

	w.Inject(fakeard.Fault{Match: "resend", Status: http.StatusTooManyRequests})
	w.fails("apply")
	want(t, "state after a refusal", w.state()["ada"], stored{ID: w.record(ada).ID, Name: "Edited", Active: true})

	w.Heal()
	w.Inject(fakeard.Fault{Match: "resend", Applied: true, Status: http.StatusInternalServerError})
	w.fails("apply").has("If no invitation arrives")
	w.wantEmptyPlan()
	w.wantAccess(ada, true, 2)
}

func TestAUserLeavesTheStateOnlyWhenProvenGone(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada)).run("apply")
	id := w.record(ada).ID
	missing := fakeard.Fault{Match: "GET A/user/", Status: http.StatusNotFound}

	for phrase, faults := range map[string][]fakeard.Fault{
		"401":                {{Match: "GET A/user", Status: http.StatusUnauthorized}},
		"403":                {{Match: "GET A/user", Status: http.StatusForbidden}},
		"500":                {{Match: "GET A/user", Status: http.StatusInternalServerError}},
		"404":                {{Match: "GET A/user", Status: http.StatusNotFound}},
		"no complete user":   {{Match: "GET A/user", Status: http.StatusOK, Body: "{}"}},
		"not a JSON object":  {missing, {Match: "GET A/user", Status: http.StatusOK, Body: "<html>"}},
		"also lists no user": {missing, {Match: "GET A/user", Status: http.StatusOK, Body: `{"data":[]}`}},
	} {
		w.Inject(faults...)
		w.fails("apply", "-refresh-only").has("GET /admin/account/", phrase)
		want(t, "id after "+phrase, w.state()["ada"].ID, id)
		w.Heal()
	}

	w.Inject(missing)
	w.wantEmptyPlan()
	w.Heal()
	w.Erase(ada)
	w.run("apply", "-refresh-only")
	w.wantState()
}

func TestStateOfAnotherAccountIsKept(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada), roster("", entry(ben))).run("apply")
	w.must(w.work.Write("terraform.tfstate", strings.ReplaceAll(w.file("terraform.tfstate"), fakeard.AccountID, "1111111111111111111")))

	w.fails("apply").has("belongs to account 1111111111111111111")
	w.fails("destroy", "-refresh=false").has("Wrong ARD account")
	w.wantWrites()
	w.wantState("ada", "team")
}

// interrupt presses Ctrl-C when a request arrives. The reply is held back for longer than the tests may run.
func (w *world) interrupt(fault fakeard.Fault) output {
	w.t.Helper()
	arrived := make(chan struct{}, 1)
	fault.Times, fault.Before = 1, func() { arrived <- struct{}{} }
	w.Inject(fault)
	w.setenv("ARD_REQUEST_TIMEOUT=1h")
	w.ClearLog()

	cmd := w.work.Command(w.t.Context(), "apply", "-auto-approve")
	var printed strings.Builder
	cmd.Stdout, cmd.Stderr = &printed, &printed
	w.must(cmd.Start())
	exited := make(chan error)
	go func() { exited <- cmd.Wait() }()
	select {
	case err := <-exited:
		w.t.Fatalf("apply ended before the request came: %v", err)
	case <-arrived:
		w.must(cmd.Process.Signal(os.Interrupt))
	}
	if <-exited == nil {
		w.t.Fatal("the interrupted apply succeeded")
	}
	return unwrapped(w.t, printed.String())
}

func TestCtrlCLetsNobodyInAndLosesNobody(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{IgnoreInactive: true, Duplicate: fakeard.SecondRecord})
	w.config(user("ada", ada, "active = false")).run("apply")

	edited := user("ada", ada, "active = false", `name = "Edited"`)
	w.config(edited).interrupt(fakeard.Fault{Match: "PATCH", Delay: time.Hour})
	w.wantAccess(ada, false, 1)

	w.config(edited, user("ben", ben)).interrupt(fakeard.Fault{Match: creates, Delay: time.Hour})
	w.run("apply")
	w.wantAccess(ben, true, 1)
	w.wantEmptyPlan()
}
