package main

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
		if aboutOther || strings.Contains(write.Body, `"admin":true`) {
			t.Errorf("the rehearsal sent %+v", write)
		}
	}
}

func answersFor(q fakeard.Quirks) []string {
	pick := func(set bool, on, off string) string { return map[bool]string{true: on, false: off}[set] }
	duplicate := [...]string{fakeard.Conflict: "409", fakeard.BadRequest: "400", fakeard.SecondRecord: "a second record"}[q.Duplicate]
	inactive := pick(q.IgnoreInactive, "ignored", "honoured")
	return []string{
		"1. Key of the user list: " + pick(q.UsersKey, "users", "data"),
		"2. Items in lists: " + pick(q.Wrapped, "wrapped", "bare"),
		"2. Place of the newest user: " + pick(q.Reversed, "first", "last"),
		"3. Paging: " + [...]string{fakeard.PageByCursor: "starting_after", fakeard.PageByLink: "links.next_page", fakeard.NoPaging: "none"}[q.Paging],
		"3. Pages shorter than asked for: " + pick(q.PageSize > 0, "yes", "not seen"),
		"4. Reply to PATCH: " + pick(q.EmptyReplies, "empty", "the user"),
		"4. Reply to DELETE: " + pick(q.EmptyReplies, "empty", "the user"),
		"5. Creating the email of an active user: " + duplicate,
		"5. Creating the email of an inactive user: " + pick(q.Duplicate == fakeard.SecondRecord, "open, so as not to leave a third record", duplicate),
		"6. Email case: " + pick(q.LowerEmails, "lowered", "kept"),
		"7. limits in a PATCH: " + pick(q.ReplaceLimits, "replaced", "merged"),
		"8. An unset limit: " + [...]string{fakeard.UnsetMinusOne: "-1", fakeard.UnsetNull: "null", fakeard.UnsetAbsent: "absent"}[q.Unset],
		`9. "active": false in a POST: ` + pick(q.PartialBatch, "open, as the batch made the record", inactive),
		`9. "active": false in a PATCH: ` + inactive,
		"10. GET of an inactive user: " + pick(q.HideInactive, "404", "succeeds"),
		"10. A second DELETE: " + pick(q.HideInactive, "404", "succeeds"),
		"11. sqkm_limit: " + [...]string{fakeard.SqKmStored: "stored", fakeard.SqKmDropped: "dropped", fakeard.SqKmRejected: "rejected"}[q.SqKm],
		"12. A batch with a bad country code: " + pick(q.PartialBatch, "those before it are created", "nothing is created"),
		"13. Reads just after a write: " + pick(q.StaleReads > 0, "briefly stale", "current"),
		"14. Lists: " + pick(q.Summaries, "summaries without limits", "whole users"),
		"14. Times in lists: " + pick(q.UndatedLists, "absent", "present"),
		"15. Text: " + pick(q.Tidy, "tidied", "stored as sent"),
		"15. Amounts: " + pick(q.Tidy, "tidied", "stored as sent"),
	}
}

func TestTheRehearsalNamesTheAnswerOfEverySwitch(t *testing.T) {
	variants := fakeard.Variants()
	variants["14 undated lists"] = fakeard.Quirks{UndatedLists: true}
	variants["hidden and stale"] = fakeard.Quirks{HideInactive: true, StaleReads: 3, Duplicate: fakeard.SecondRecord}
	for name, quirks := range variants {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newStage(t, quirks)
			report, err := check(t, s.env)
			if err != nil || !strings.HasPrefix(report, announcement) {
				t.Errorf("%v:\n%s", err, report)
			}
			records := 1
			if quirks.Duplicate == fakeard.SecondRecord {
				records = 2
			}
			for _, line := range append(answersFor(quirks), fmt.Sprintf("records: %d, none active", records)) {
				if !strings.Contains(report, " "+line+"\n") {
					t.Errorf("the report lacks %q:\n%s", line, report[strings.LastIndex(report, "Open questions")+1:])
				}
			}
			s.wantNoHarm(t)
			if len(s.Records(address)) != records {
				t.Errorf("got %+v", s.Records(address))
			}
		})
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
		{address, "no users at all", fakeard.Fault{Match: "GET A/user$", Status: 200, Body: `{"data":[]}`}},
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
	const writesBeforeCleanUp = 13
	for i := range writesBeforeCleanUp {
		t.Run(fmt.Sprint("Ctrl-C at write ", i+1), func(t *testing.T) {
			t.Parallel()
			s := newStage(t, unforgiving)
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			s.Inject(fakeard.Fault{Match: writes, Skip: i, Times: 1, Before: interrupt})
			report, _ := checkUntil(ctx, t, s.env)
			s.wantNoHarm(t)
			notDeleting := func(r fakeard.Request) bool { return !strings.HasPrefix(r.Line, "DELETE") }
			if ctx.Err() == nil || slices.ContainsFunc(s.Writes()[i+1:], notDeleting) || !strings.Contains(report, "none active") {
				t.Errorf("after %v:\n%s", s.Writes(), report)
			}
		})
		t.Run(fmt.Sprint("a failure after write ", i+1), func(t *testing.T) {
			t.Parallel()
			s := newStage(t, unforgiving)
			s.env["ARD_MAX_RETRIES"] = "0"
			s.Inject(fakeard.Fault{Match: writes, Skip: i, Times: 2, Applied: true, Status: http.StatusBadGateway})
			report, err := check(t, s.env)
			s.wantNoHarm(t)
			if !strings.Contains(fmt.Sprint(err), "502") || strings.Count(report, ": FAILED") != 1 || !strings.Contains(report, "none active") {
				t.Errorf("%v:\n%s", err, report)
			}
		})
	}
}

func TestTheRehearsalCleansUpThoughNothingCanBeRead(t *testing.T) {
	s := newStage(t, unforgiving)
	s.Inject(fakeard.Fault{Match: "POST A/user$", Before: func() { s.Inject(fakeard.Fault{Match: "GET", Status: 500}) }})
	if _, err := check(t, s.env); err == nil || len(s.Records(address)) != 1 {
		t.Errorf("got %v and %+v", err, s.Records(address))
	}
	s.wantNoHarm(t)
}

func TestTheRehearsalIgnoresAReplyAboutSomebodyElse(t *testing.T) {
	s := newStage(t, unforgiving)
	other := s.before[1]
	s.Inject(fakeard.Fault{Match: "POST A/user$", Applied: true, Status: 201, Body: fmt.Sprintf(`{"user_id":%q,"email":%q}`, other.ID, other.Email)})
	if _, err := check(t, s.env); !strings.Contains(fmt.Sprint(err), "does not describe the new user") {
		t.Errorf("got %v", err)
	}
	s.wantNoHarm(t)
}

func TestTheRehearsalSaysWhenARecordMayBeLeftActive(t *testing.T) {
	for name, fault := range map[string]fakeard.Fault{
		"DELETE fails":            {Match: "DELETE", Status: 500},
		"DELETE is ignored":       {Match: "DELETE", Status: 204},
		"a create may yet happen": {Match: "POST A/user$", Status: 504},
	} {
		s := newStage(t, unforgiving)
		s.Inject(fault)
		report, err := check(t, s.env)
		if !strings.Contains(fmt.Sprint(err), "ARD's dashboard") || !strings.HasSuffix(report, "made: FAILED\n") {
			t.Errorf("%s: %v:\n%s", name, err, report)
		}
	}
}
