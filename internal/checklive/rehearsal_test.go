package checklive

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

const (
	address = "throwaway@example.org"
	writes  = `^(POST A|PATCH|PUT|DELETE)`
)

// stage is a sample account, and a rehearsal that is about to run on it.
type stage struct {
	*fakeard.Server
	env    map[string]string
	before []fakeard.User
}

func newStage(t *testing.T, quirks fakeard.Quirks) stage {
	t.Helper()
	fake, env := sample(t, quirks)
	env["ARD_CHECK_WRITE_EMAIL"], env["ARD_MAX_RETRIES"] = address, "1"
	return stage{fake, env, fake.Users()}
}

// wantNoHarm checks what must hold however the rehearsal ended.
func (s stage) wantNoHarm(t *testing.T) {
	t.Helper()
	users := s.Users()
	if !reflect.DeepEqual(users[:len(s.before)], s.before) {
		t.Errorf("somebody else was changed: %+v", users)
	}
	for _, made := range users[len(s.before):] {
		annual, capped := made.Limits["annual_subscription_fee_limit"]
		if made.Active || made.Admin || !strings.EqualFold(made.Email, address) || !capped || annual != 0 {
			t.Errorf("the rehearsal left %+v", made)
		}
	}
	for _, write := range s.Writes() {
		aboutOther := slices.ContainsFunc(s.before, func(u fakeard.User) bool { return strings.Contains(write.Line, u.ID) })
		setsLimits := write.Line == "POST A/users" || strings.Contains(write.Body, `"limits"`)
		allowsNothing := strings.Contains(write.Body, `"annual_subscription_fee_limit":0,`) && strings.Contains(write.Body, `"tasking_imagery_fee_limit":0}`)
		if aboutOther || strings.Contains(write.Body, `"admin":true`) || setsLimits && !allowsNothing {
			t.Errorf("the rehearsal sent %+v", write)
		}
	}
}

func TestTheRehearsalPassesOnEveryPlausibleARD(t *testing.T) {
	variants := fakeard.Variants()
	delete(variants, "18 hides tasking")
	variants["hidden and stale"] = fakeard.Quirks{HideInactive: true, StaleReads: 3, Duplicate: fakeard.SecondRecord}
	for name, quirks := range variants {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newStage(t, quirks)
			report, err := check(t, s.env)
			if err != nil || !strings.HasPrefix(report, announcement) || !strings.HasSuffix(report, "\n"+writesWork) {
				t.Errorf("%v:\n%s", err, report)
			}
			for answer, expected := range map[string]bool{
				"a DELETE gives the user":           quirks.WriteReply == fakeard.ReplyWithRecord,
				"a PATCH gives no body":             quirks.WriteReply == fakeard.ReplyWithoutBody,
				"a resend gives text":               quirks.WriteReply == fakeard.ReplyWithText,
				"11. sqkm_limit: stored":            quirks.SqKm == fakeard.SqKmStored,
				"14. Lists: no limits":              quirks.Summaries,
				"16. A null in a PATCH: accepted\n": !quirks.RefuseNull,
				"16. A null in a PATCH: refused":    quirks.RefuseNull,
				"18. The tasking key: present\n":    true,
			} {
				if strings.Contains(report, answer) != expected {
					t.Errorf("want %t for %q in:\n%s", expected, answer, report)
				}
			}
			s.wantNoHarm(t)
			if records := s.Records(address); len(records) != 1 || records[0].Invitations != 2 {
				t.Errorf("got %+v", records)
			}
		})
	}
}

func TestTheRehearsalFailsWhereTheProviderWould(t *testing.T) {
	for _, c := range []struct{ match, holds, step string }{
		{"POST A/users", "", "Invite a user with limits"},
		{writes, ":-1", "Invite a user with limits"},
		{writes, "sqkm_limit", "Invite a user with limits"},
		{"PATCH", "country_code", "Change their name, country and job title"},
		{"PATCH", ":-1", "Set a fee limit"},
		{"PATCH", `"fresh_imagery_fee_limit":-1`, "Clear that limit"},
		{"PATCH", `"sqkm_limit":0`, "Set sqkm_limit"},
		{"PATCH", `"admin"`, "Set admin to false"},
		{"resend", "", "Resend their invitation"},
		{"PATCH", `"active":true`, "Reactivate them"},
	} {
		t.Run(c.match+c.holds, func(t *testing.T) {
			t.Parallel()
			s := newStage(t, fakeard.Quirks{})
			s.Inject(fakeard.Fault{Match: c.match, Holds: c.holds, Status: 400, Body: `{"code":"invalid_parameters","message":"bad sqkm_limit or other value"}`})
			report, err := check(t, s.env)
			if err == nil || !strings.Contains(report, "made: ok\n") || !strings.HasSuffix(report, fmt.Sprintf("\nVerdict: the step %q failed with status 400.", c.step)) {
				t.Errorf("%v:\n%s", err, report)
			}
			s.wantNoHarm(t)
		})
	}
}

func TestTheRehearsalFailsWhereNoFieldCanBeCleared(t *testing.T) {
	s := newStage(t, fakeard.Quirks{RefuseNull: true, RefuseBlank: true})
	if report, err := check(t, s.env); err == nil || !strings.Contains(report, `"Clear their job title and sqkm_limit" failed`) {
		t.Errorf("%v:\n%s", err, report)
	}
	s.wantNoHarm(t)
}

func TestTheRehearsalEndsAtOnceIfTheTaskingLimitDoesNotShow(t *testing.T) {
	s := newStage(t, fakeard.Quirks{HideTasking: true})
	if report, err := check(t, s.env); err == nil || !strings.Contains(report, "18. The tasking key: absent") || !strings.Contains(report, `"Invite a user with limits" failed`) {
		t.Errorf("%v:\n%s", err, report)
	}
	s.wantNoHarm(t)
}

func TestTheRehearsalFailsWhereAWriteIsIgnored(t *testing.T) {
	s := newStage(t, fakeard.Quirks{})
	s.Inject(fakeard.Fault{Match: "PATCH", Holds: "limits", Status: http.StatusNoContent})
	if report, err := check(t, s.env); err == nil || !strings.Contains(report, `"Set a fee limit" failed without an error status`) {
		t.Errorf("%v:\n%s", err, report)
	}
	s.wantNoHarm(t)
}

func TestTheRehearsalInvitesNobodyWhomItCannotLimit(t *testing.T) {
	s := newStage(t, fakeard.Quirks{GuideOnly: true})
	if report, err := check(t, s.env); err == nil || !strings.HasSuffix(report, "failed with status 404.") || len(s.Records(address)) > 0 {
		t.Errorf("%v:\n%s", err, report)
	}
}

func TestTheRehearsalWritesNothingUnlessTheAddressIsKnownToBeNew(t *testing.T) {
	for _, c := range []struct {
		email, phrase string
		fault         fakeard.Fault
	}{
		{email: "Analyst@Example.org", phrase: "already has the address"},
		{email: "leaver@example.org", phrase: "already has the address"},
		{email: fakeard.AdminEmail, phrase: "already has the address"},
		{email: "yes", phrase: "not an email address"},
		{address, "other than ARD", fakeard.Fault{Match: "authenticate", Times: 1, Status: 403}},
		{address, "could not be listed", fakeard.Fault{Match: "GET A/user$", Skip: 1, Status: 500}},
		{address, "lists no users", fakeard.Fault{Match: "GET A/user$", Status: 200, Body: `{"data":[]}`}},
	} {
		s := newStage(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
		s.env["ARD_CHECK_WRITE_EMAIL"] = c.email
		s.Inject(c.fault)
		if _, err := check(t, s.env); !strings.Contains(fmt.Sprint(err), c.phrase) || len(s.Writes()) > 0 {
			t.Errorf("%+v: got %v after %v", c, err, s.Writes())
		}
	}
}

func TestAFailedReadOfOrdersDoesNotStopTheRehearsal(t *testing.T) {
	s := newStage(t, fakeard.Quirks{})
	s.Inject(fakeard.Fault{Match: "order", Status: 500})
	if report, err := check(t, s.env); !errors.Is(err, errReadsFailed) || len(s.Records(address)) != 1 {
		t.Errorf("%v:\n%s", err, report)
	}
	s.wantNoHarm(t)
}

// On this ARD every create and every edit leaves someone active, and reads lag behind.
var unforgiving = fakeard.Quirks{IgnoreInactive: true, Duplicate: fakeard.SecondRecord, HideInactive: true, StaleReads: 2}

func TestTheRehearsalCleansUpAfterTroubleAtAnyWrite(t *testing.T) {
	const writesBeforeTheLastStep = 9
	for i := range writesBeforeTheLastStep {
		t.Run(fmt.Sprint("Ctrl-C at write ", i+1), func(t *testing.T) {
			t.Parallel()
			s := newStage(t, unforgiving)
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			s.Inject(fakeard.Fault{Match: writes, Skip: i, Times: 1, Before: interrupt})
			report, err := checkUntil(ctx, t, s.env)
			s.wantNoHarm(t)
			notDeleting := func(r fakeard.Request) bool { return !strings.HasPrefix(r.Line, "DELETE") }
			if err == nil || slices.ContainsFunc(s.Writes()[i+1:], notDeleting) || !strings.Contains(report, "made: ok\n") || !strings.Contains(report, "Verdict: the rehearsal was interrupted") {
				t.Errorf("after %v:\n%s", s.Writes(), report)
			}
		})
		t.Run(fmt.Sprint("a lost reply to write ", i+1), func(t *testing.T) {
			t.Parallel()
			s := newStage(t, unforgiving)
			s.env["ARD_MAX_RETRIES"] = "0"
			s.Inject(fakeard.Fault{Match: writes, Skip: i, Times: 2, Applied: true, Status: http.StatusBadGateway})
			report, err := check(t, s.env)
			s.wantNoHarm(t)
			// The provider survives some of these, by reading what the write did.
			verdict := either(err == nil, writesWork, "failed with status 502.")
			if !strings.HasSuffix(report, verdict) || !strings.Contains(report, "made: ok") {
				t.Errorf("%v:\n%s", err, report)
			}
		})
	}
}

func TestTheRehearsalCleansUpThoughNothingCanBeRead(t *testing.T) {
	s := newStage(t, unforgiving)
	s.Inject(fakeard.Fault{Match: "POST A/users", Before: func() { s.Inject(fakeard.Fault{Match: "GET", Status: 500}) }})
	if _, err := check(t, s.env); err == nil || len(s.Records(address)) != 1 {
		t.Errorf("got %v and %+v", err, s.Records(address))
	}
	s.wantNoHarm(t)
}

func TestTheRehearsalIgnoresAReplyAboutSomebodyElse(t *testing.T) {
	s := newStage(t, unforgiving)
	other := s.before[1]
	s.Inject(fakeard.Fault{Match: "POST A/users", Applied: true, Status: 201, Body: fmt.Sprintf(`{"users":[{"user_id":%q,"email":%q,"active":true}]}`, other.ID, other.Email)})
	if _, err := check(t, s.env); err != nil || len(s.Records(address)) != 1 {
		t.Errorf("got %v and %+v", err, s.Records(address))
	}
	s.wantNoHarm(t)
}

func TestTheRehearsalSaysWhenARecordMayBeLeftActive(t *testing.T) {
	for name, fault := range map[string]fakeard.Fault{
		"DELETE fails":            {Match: "DELETE", Status: 500},
		"DELETE is ignored":       {Match: "DELETE", Status: 204},
		"a create may yet happen": {Match: "POST A/users", Status: 504},
	} {
		s := newStage(t, unforgiving)
		s.Inject(fault)
		report, err := check(t, s.env)
		if !strings.Contains(fmt.Sprint(err), "ARD's dashboard") || !strings.Contains(report, "made: FAILED\n") || !strings.Contains(report, "Verdict: the step") {
			t.Errorf("%s: %v:\n%s", name, err, report)
		}
	}
}
