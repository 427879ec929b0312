package directory

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/reconcile"
)

func TestALimitThatAnInvitationLostIsSetAlthoughTheReplyHidesIt(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{Summaries: true})
	loseTheLimit := func() { fake.Edit(ada, func(u *fakeard.User) { delete(u.Limits, annual) }) }
	fake.Inject(fakeard.Fault{Match: "GET A/user/", Times: 1, Before: loseTheLimit})
	want := person(ada)
	want.Limits.Annual = ard.LimitOf(500)

	outcome := d.Apply(t.Context(), joining(want, false))
	if outcome.Err != nil || fake.Records(ada)[0].Limits[annual] != 500 || len(fake.Requests("PATCH")) != 1 {
		t.Errorf("got %v and %+v after %v", outcome.Err, fake.Records(ada), fake.Writes())
	}
}

func TestADeleteThatChangesNothingIsAnError(t *testing.T) {
	for name, acknowledgement := range map[string]fakeard.Fault{
		"no body":    {Match: "DELETE", Status: http.StatusNoContent},
		"a message":  {Match: "DELETE", Status: http.StatusOK, Body: `{"message":"ok"}`},
		"a web page": {Match: "DELETE", Status: http.StatusOK, Body: "<html>"},
	} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			user := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: true}).ID, Profile: person(ada)}
			fake.Inject(acknowledgement)

			outcome := d.Apply(t.Context(), leaving(user))
			if !errors.Is(outcome.Err, errStillActive) || outcome.AccessLeft() != reconcile.StillHasAccess || !outcome.StaysInState() {
				t.Errorf("got %+v", outcome)
			}
			if !fake.Records(ada)[0].Active || len(fake.Writes()) != 1 {
				t.Errorf("got %+v after %v", fake.Records(ada), fake.Writes())
			}
		})
	}
}

func TestNobodyIsReactivatedBesideASecondActiveRecord(t *testing.T) {
	for name, c := range map[string]struct {
		activeRecords int
		listingFails  bool
		problem       string
	}{
		"one other record":  {1, false, "has a second record"},
		"two other records": {2, false, "has a second record"},
		"a failed listing":  {1, true, "answered 500"},
	} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			old := ard.User{ID: fake.AddUser(fakeard.User{Email: ada}).ID, Profile: person(ada)}
			old.Active = false
			for range c.activeRecords {
				fake.AddUser(fakeard.User{Email: ada, Active: true})
			}
			if c.listingFails {
				fake.Inject(fakeard.Fault{Match: "GET A/user$", Status: http.StatusInternalServerError})
			}

			outcome := d.Apply(t.Context(), updating(old, person(ada)))
			if !strings.Contains(fmt.Sprint(outcome.Err), c.problem) || fake.Records(ada)[0].Active || len(fake.Writes()) > 0 {
				t.Errorf("got %v and %+v after %v", outcome.Err, fake.Records(ada), fake.Writes())
			}
		})
	}
}

func TestATaskingLimitThatARDHidesIsNotLiftedByAnotherLimit(t *testing.T) {
	const tasking = "tasking_imagery_fee_limit"
	d, fake := start(t, fakeard.Quirks{HideTasking: true})
	user := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: true, Limits: map[string]float64{tasking: 0}}).ID, Profile: person(ada)}
	want := person(ada)
	want.Limits.Annual = ard.LimitOf(100)

	err := d.Apply(t.Context(), updating(user, want)).Err
	if limits := fake.Records(ada)[0].Limits; err != nil || !maps.Equal(limits, map[string]float64{annual: 100, tasking: 0}) {
		t.Errorf("got %v and %v", err, limits)
	}
}

func TestARefreshReadsAgainWhenTheListingMayBeStale(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{StaleReads: 1})
	user := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: true}).ID, Profile: person(ada)}
	state, err := d.client.UpdateUser(t.Context(), user, ard.Profile{Admin: true}, ard.FieldAdmin)
	if err = errors.Join(err, d.Load(t.Context())); err != nil {
		t.Fatal(err)
	}
	if listed, _ := d.FindListed(t.Context(), ada); listed.Admin {
		t.Fatal("the listing is not stale")
	}

	if refreshed, err := d.Refresh(t.Context(), inState(state)); err != nil || !refreshed.Admin {
		t.Errorf("got %+v, %v", refreshed, err)
	}
}

func TestALimitThatARDDoesNotStoreIsAnErrorThatHoldsUpNothingElse(t *testing.T) {
	for name, c := range map[string]struct {
		quirks fakeard.Quirks
		says   string
	}{
		"dropped":  {fakeard.Quirks{SqKm: fakeard.SqKmDropped}, "does not show the sqkm_limit that"},
		"rejected": {fakeard.Quirks{SqKm: fakeard.SqKmRejected}, "does not show the sqkm_limit that"},
		"both":     {fakeard.Quirks{SqKm: fakeard.SqKmDropped, HideTasking: true}, "does not show the tasking_imagery_fee_limit and sqkm_limit that"},
	} {
		t.Run(name, func(t *testing.T) {
			d, fake := start(t, c.quirks)
			user := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: true}).ID, Profile: person(ada)}
			want := demoted()
			want.SqKmLimit, want.Limits.Tasking = ard.LimitOf(5), ard.LimitOf(0)
			outcome := d.Apply(t.Context(), updating(user, want))
			if !strings.Contains(fmt.Sprint(outcome.Err), c.says) || outcome.AfterApply.SqKmLimit.Set || fake.Records(ada)[0].Limits[annual] != 100 {
				t.Errorf("got %+v and %+v", outcome, fake.Records(ada))
			}
		})
	}
}
