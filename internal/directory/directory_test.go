package directory

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/reconcile"
)

func connect(ctx context.Context, fake *fakeard.Server) (*Directory, error) {
	endpoint, _ := url.Parse(fake.Endpoint())
	client, err := ard.Connect(ctx, ard.Config{
		Endpoint: endpoint, Login: ard.Login{Username: fakeard.AdminEmail, Password: fakeard.AdminPassword},
		MaxRetries: 2, Timeout: time.Minute, Pace: time.Microsecond,
	})
	if err != nil {
		return nil, err
	}
	return New(client, reconcile.NewLedger()), nil
}

func start(t *testing.T, quirks fakeard.Quirks) (*Directory, *fakeard.Server) {
	t.Helper()
	t.Parallel()
	fake := fakeard.Start(quirks)
	t.Cleanup(fake.Close)
	d, err := connect(t.Context(), fake)
	if err != nil {
		t.Fatal(err)
	}
	return d, fake
}

const ada = "ada@example.org"

func person(email string) ard.Profile {
	return ard.Profile{Email: email, Name: "Sample User", CountryCode: "USA", Active: true}
}

// joining is a request from a resource that is being created, for someone whom allowed_reactivations names.
func joining(want ard.Profile, mayTakeOver bool) reconcile.Request {
	request := reconcile.Request{Role: reconcile.Joiner, Want: want, WrittenLimits: want.LimitsSet(), MayReactivate: true}
	if mayTakeOver {
		request.TakeOverRule = reconcile.TakeOverAnyone
	}
	return request
}

func inState(user ard.User) reconcile.Record { return reconcile.InState(user, user.LimitsSet()) }

// updating writes -1 for each limit that only the state has.
func updating(seen ard.User, want ard.Profile) reconcile.Request {
	return reconcile.Request{Role: reconcile.Member, Want: want, WrittenLimits: want.LimitsSet() | seen.LimitsSet(), AtPlan: inState(seen), MayReactivate: true}
}

func leaving(user ard.User) reconcile.Request {
	return reconcile.Release(reconcile.Leaver, inState(user))
}

func enroll(t *testing.T, d *Directory, people ...ard.Profile) []reconcile.Outcome {
	t.Helper()
	var requests []reconcile.Request
	for _, p := range people {
		requests = append(requests, joining(p, true))
	}
	return d.ApplyAll(t.Context(), requests)
}

func TestDroppingAnEntryWithoutAnAccountDeactivatesOnlyAColleaguesInvitation(t *testing.T) {
	for name, isAnotherResources := range map[string]bool{"a colleague's": false, "another resource's": true} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			fake.AddUser(fakeard.User{Email: ada, Active: true})
			if isAnotherResources {
				d.ledger.Conflicts(reconcile.ResourcePlan{Changes: []reconcile.Change{{Request: joining(person(ada), false)}}})
			}
			outcome := d.Apply(t.Context(), leaving(ard.User{Profile: ard.Profile{Email: ada}}))
			if outcome.Err != nil || outcome.StaysInState() || fake.Records(ada)[0].Active != isAnotherResources {
				t.Errorf("got %+v after %v", outcome, fake.Writes())
			}
		})
	}
}

func TestAJoinerWhoIsDeactivatedAfterTheListingGetsNoEdit(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	fake.AddUser(fakeard.User{Email: ada, Active: true, Admin: true})
	fake.Inject(fakeard.Fault{Match: "GET A/user/", Before: func() { fake.Edit(ada, func(u *fakeard.User) { u.Active = false }) }})
	request := joining(person(ada), true)
	request.MayReactivate = false
	if outcome := d.Apply(t.Context(), request); outcome.Err == nil || outcome.StaysInState() || len(fake.Writes()) > 0 {
		t.Errorf("got %+v after %v", outcome, fake.Writes())
	}
}

func TestAnInvitationIsNotMendedForSomeoneWhoIsInactiveByThen(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	fake.Inject(fakeard.Fault{Match: "POST A/users", Status: 500, Before: func() { fake.AddUser(fakeard.User{Email: ada}) }})
	if err := d.Apply(t.Context(), joining(person(ada), false)).Err; err == nil || fake.Records(ada)[0].Active || len(fake.Writes()) != 1 {
		t.Errorf("got %v after %v", err, fake.Writes())
	}
}

func TestARosterDeactivatesBeforeItInvites(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	leaver := ard.User{ID: fake.AddUser(fakeard.User{Email: "zed@example.org", Active: true}).ID, Profile: person("zed@example.org")}
	d.ApplyAll(t.Context(), []reconcile.Request{joining(person(ada), true), leaving(leaver)})

	writes := fake.Writes()
	if len(writes) != 2 || writes[0].Line != "DELETE A/user/"+leaver.ID || writes[1].Line != "POST A/users" {
		t.Errorf("got %v", writes)
	}
}

func TestRequestsForOnePerson(t *testing.T) {
	edited, inactive := person(ada), person(ada)
	edited.Name, inactive.Active = "Edited", false
	for name, c := range map[string]struct {
		request  func(ard.User) reconcile.Request
		requests int
	}{
		"edit":       {func(u ard.User) reconcile.Request { return updating(u, edited) }, 3},
		"deactivate": {func(u ard.User) reconcile.Request { return updating(u, inactive) }, 2},
		"destroy":    {leaving, 2},
	} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			user := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: true}).ID, Profile: person(ada)}
			fake.ClearLog()
			if outcome := d.Apply(t.Context(), c.request(user)); outcome.Err != nil || len(fake.Requests("")) != c.requests {
				t.Errorf("got %v after %v", outcome.Err, fake.Requests(""))
			}
		})
	}
}

func TestAReturnerIsSentNoNeedlessNull(t *testing.T) {
	for name, quirks := range fakeard.Variants() {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, quirks)
			fake.AddUser(fakeard.User{Email: ada})
			outcome := d.Apply(t.Context(), joining(person(ada), false))
			if outcome.Err != nil || !fake.Records(ada)[0].Active || strings.Contains(fmt.Sprint(fake.Writes()), "null") {
				t.Errorf("got %v after %v", outcome.Err, fake.Writes())
			}
		})
	}
}

func TestADeactivationGoesThroughWhenNothingCanBeRead(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	user := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: true}).ID, Profile: person(ada)}
	fake.Inject(fakeard.Fault{Match: "GET", Status: 500})
	outcome := d.Apply(t.Context(), updating(user, ard.Profile{Email: ada, Name: "Edited", CountryCode: "USA"}))
	if outcome.Err != nil || fake.Records(ada)[0].Active || len(fake.Writes()) != 1 {
		t.Errorf("got %v and %+v", outcome.Err, fake.Records(ada))
	}
}

func TestAFailedDeactivationReportsOnlyWhatIsKnown(t *testing.T) {
	for name, c := range map[string]struct {
		fault  fakeard.Fault
		result reconcile.Result
		left   reconcile.AccessLeft
		active bool
	}{
		"the reply shows it": {fakeard.Fault{Match: "GET", Status: 500}, reconcile.Done, reconcile.NothingToReport, false},
		"the reply is lost":  {fakeard.Fault{Match: "DELETE", Applied: true, Drop: true}, reconcile.MayHaveHappened, reconcile.MayStillHaveAccess, false},
		"ARD refuses":        {fakeard.Fault{Match: "DELETE", Status: 400}, reconcile.NotDone, reconcile.StillHasAccess, true},
	} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			user := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: true}).ID, Profile: person(ada)}
			inactive := user.Profile
			inactive.Active = false
			fake.Inject(c.fault)
			outcome := d.Apply(t.Context(), updating(user, inactive))
			if outcome.Result != c.result || outcome.AccessLeft() != c.left || fake.Records(ada)[0].Active != c.active {
				t.Errorf("got %+v and %+v", outcome, fake.Records(ada))
			}
		})
	}
}

func TestARejectedBatchDoesNotClaimAColleaguesRecord(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{PartialBatch: true})
	fake.Inject(fakeard.Fault{Match: "POST A/users", Times: 1, Before: func() {
		fake.AddUser(fakeard.User{Email: "ben@example.org", Active: true, Limits: map[string]float64{"fresh_imagery_fee_limit": 0}})
	}})
	var requests []reconcile.Request
	for _, email := range []string{ada, "ben@example.org", "cy@example.org"} {
		requests = append(requests, joining(person(email), false))
	}
	for _, outcome := range d.ApplyAll(t.Context(), requests) {
		if isBen := outcome.Email() == "ben@example.org"; isBen != (outcome.Kind == reconcile.AlreadyActive) || isBen == outcome.StaysInState() {
			t.Errorf("got %+v", outcome)
		}
	}
	if len(fake.Requests("PATCH")) > 0 || len(fake.Users()) != 4 {
		t.Errorf("got %+v after %v", fake.Users(), fake.Writes())
	}
}

func TestARecordNewerThanTheListingIsNotTakenOver(t *testing.T) {
	for name, c := range map[string]struct {
		duplicate fakeard.Duplicate
		returner  bool
	}{"409": {fakeard.Conflict, false}, "400": {fakeard.BadRequest, false}, "reactivated": {returner: true}} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{Duplicate: c.duplicate})
			if c.returner {
				fake.AddUser(fakeard.User{Email: ada})
			}
			if _, err := d.List(t.Context(), IsActive); err != nil {
				t.Fatal(err)
			}
			if !c.returner {
				fake.AddUser(fakeard.User{Email: ada})
			}
			fake.Edit(ada, func(u *fakeard.User) { u.Active = true })

			err := d.Apply(t.Context(), joining(person(ada), false)).Err
			if !errors.Is(err, ErrAlreadyActive) || len(fake.Requests("PATCH")) > 0 {
				t.Errorf("got %v after %v", err, fake.Writes())
			}
		})
	}
}

func TestReactivationRestoresLimitsThatCouldNotBeRead(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{Summaries: true, HideInactive: true})
	want := person(ada)
	want.Limits.Fresh = ard.LimitOf(0)
	unread := map[string]float64{"tasking_imagery_fee_limit": 7}
	believed := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Limits: unread}).ID, Profile: want}
	believed.Active = false

	err := d.Apply(t.Context(), updating(believed, want)).Err
	both := map[string]float64{"fresh_imagery_fee_limit": 0, "tasking_imagery_fee_limit": 7}
	if record := fake.Records(ada)[0]; err != nil || !record.Active || !maps.Equal(record.Limits, both) {
		t.Errorf("got %v and %+v", err, record)
	}
}

func TestReactivationCutsALimitThatWasRaisedUnseen(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{Summaries: true, HideInactive: true})
	want := person(ada)
	want.Limits.Fresh = ard.LimitOf(100)
	believed := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Limits: map[string]float64{"fresh_imagery_fee_limit": 900}}).ID, Profile: want}
	believed.Active = false

	err := d.Apply(t.Context(), updating(believed, want)).Err
	if record := fake.Records(ada)[0]; err != nil || !record.Active || record.Limits["fresh_imagery_fee_limit"] != 100 {
		t.Errorf("got %v and %+v", err, record)
	}
}

func TestAStaleReadDoesNotHideAnUnconfirmedReactivation(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{StaleReads: 3})
	fake.AddUser(fakeard.User{Email: ada})
	before, err := d.ByEmail(t.Context(), ada)
	if err != nil {
		t.Fatal(err)
	}
	fake.Inject(fakeard.Fault{Match: "PATCH", Applied: true, Drop: true, Before: func() { fake.Inject(fakeard.Fault{Match: "GET", Status: 503}) }})
	state := d.Apply(t.Context(), updating(before, person(ada))).AfterApply.User
	fake.Heal()
	if d, err = connect(t.Context(), fake); err != nil {
		t.Fatal(err)
	}
	if user, err := d.Refresh(t.Context(), inState(state)); err != nil || !user.Active {
		t.Errorf("got %+v, %v", user, err)
	}
}

func TestSeveralRecordsOfOneEmail(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	const twin = "twin@example.org"
	fake.AddUser(fakeard.User{Email: ada})
	active := fake.AddUser(fakeard.User{Email: ada, Active: true})
	fake.AddUser(fakeard.User{Email: ada})
	fake.AddUser(fakeard.User{Email: twin, Active: true})
	fake.AddUser(fakeard.User{Email: twin, Active: true})

	if user, err := d.ByEmail(t.Context(), ada); err != nil || user.ID != active.ID {
		t.Errorf("got %+v, %v", user, err)
	}
	if _, err := d.ByEmail(t.Context(), twin); err == nil || !strings.Contains(err.Error(), "more than one active record") {
		t.Errorf("got %v", err)
	}
}

func TestACreateThatLeftNoRecordIsRepeatedOnlyWhenItIsOver(t *testing.T) {
	for status, records := range map[int]int{503: 1, 504: 0} {
		t.Run(fmt.Sprint(status), func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			fake.Inject(fakeard.Fault{Match: "POST A/user", Times: 1, Status: status})
			err := d.Apply(t.Context(), joining(person(ada), false)).Err
			if len(fake.Records(ada)) != records || errors.Is(err, ErrUnconfirmed) != (records == 0) {
				t.Errorf("got %v and %+v", err, fake.Records(ada))
			}
		})
	}
}

func TestABatchThatLeftNoRecordIsRepeatedOnlyWhenItIsOver(t *testing.T) {
	for status, isRepeated := range map[int]bool{503: true, 504: false} {
		t.Run(fmt.Sprint(status), func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			fake.Inject(fakeard.Fault{Match: "POST A/users", Times: 1, Status: status})
			for _, outcome := range enroll(t, d, person(ada), person("ben@example.org")) {
				if isInvited := len(fake.Records(outcome.Email())) == 1; isInvited != isRepeated || errors.Is(outcome.Err, ErrUnconfirmed) == isRepeated {
					t.Errorf("got %v and %+v", outcome.Err, fake.Records(outcome.Email()))
				}
			}
			if writes := fake.Writes(); len(writes) > 1 != isRepeated {
				t.Errorf("got %v", writes)
			}
		})
	}
}

func TestAReplyThatLeavesOutAnInvitedUserIsSettledByTheListing(t *testing.T) {
	for name, c := range map[string]struct{ inBatch, wasCreated bool }{
		"one invitation, carried out": {false, true},
		"one invitation, ignored":     {false, false},
		"a batch, carried out":        {true, true},
		"a batch, ignored":            {true, false},
	} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 2})
			fake.Inject(fakeard.Fault{Match: "POST A/users", Times: 1, Applied: c.wasCreated, Status: 201, Body: `{"users":[]}`})
			var outcome reconcile.Outcome
			if c.inBatch {
				outcome = enroll(t, d, person(ada))[0]
			} else {
				outcome = d.Apply(t.Context(), joining(person(ada), false))
			}
			if (outcome.Err == nil) != c.wasCreated || errors.Is(outcome.Err, ErrUnconfirmed) == c.wasCreated || !outcome.StaysInState() || len(fake.Writes()) != 1 {
				t.Errorf("got %+v after %v", outcome, fake.Writes())
			}
		})
	}
}

func TestABatchIsNotResentBeforeARDAllows(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	fake.Inject(fakeard.Fault{Match: "POST A/users", Status: 503, Header: http.Header{"Retry-After": {"3600"}}})
	if outcome := enroll(t, d, person(ada))[0]; outcome.Err == nil || len(fake.Writes()) != 1 {
		t.Errorf("got %+v after %v", outcome, fake.Writes())
	}
}

func TestAnOutageStopsALargeRosterEarly(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	fake.Inject(fakeard.Fault{Match: "POST A/user", Status: 500})
	people := make([]ard.Profile, 100)
	for i := range people {
		people[i] = person(fmt.Sprintf("user%d@example.org", i))
	}
	for _, outcome := range enroll(t, d, people...) {
		if outcome.Err == nil {
			t.Fatalf("no error for %+v", outcome.AfterApply)
		}
	}
	if tries := len(fake.Requests("POST A/users")); tries >= len(people) {
		t.Errorf("%d requests were tried", tries)
	}
}
