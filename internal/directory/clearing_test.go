package directory

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/reconcile"
)

const annual = "annual_subscription_fee_limit"

// addChief adds an admin with a title and both kinds of limit, and returns them as a plan sees them.
func addChief(fake *fakeard.Server, isActive bool) ard.User {
	record := fake.AddUser(fakeard.User{
		Email: ada, Active: isActive, Admin: true, JobTitle: "Chief", SqKmLimit: new(5.0), Limits: map[string]float64{annual: 900},
	})
	chief := ard.User{ID: record.ID, Profile: person(ada)}
	chief.Active, chief.Admin, chief.JobTitle = isActive, true, "Chief"
	chief.SqKmLimit, chief.Limits.Annual = ard.LimitOf(5), ard.LimitOf(900)
	return chief
}

func demoted() ard.Profile {
	want := person(ada)
	want.Limits.Annual = ard.LimitOf(100)
	return want
}

func TestAFieldIsClearedAlthoughARDRefusesNull(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{RefuseNull: true})
	outcome := d.Apply(t.Context(), updating(addChief(fake, true), demoted()))
	record := fake.Records(ada)[0]
	if outcome.Err != nil || record.JobTitle != "" || record.SqKmLimit != nil || record.Admin || len(fake.Writes()) != 2 {
		t.Errorf("got %v and %+v after %v", outcome.Err, record, fake.Writes())
	}
}

func TestAFieldThatCannotBeClearedHoldsUpNothingElse(t *testing.T) {
	for name, c := range map[string]struct {
		quirks    fakeard.Quirks
		wasActive bool
	}{
		"an edit":                      {fakeard.Quirks{}, true},
		"a reactivation":               {fakeard.Quirks{}, false},
		"the same, with hidden limits": {fakeard.Quirks{Summaries: true, HideInactive: true}, false},
	} {
		t.Run(name, func(t *testing.T) {
			c.quirks.RefuseNull, c.quirks.RefuseBlank = true, true
			d, fake := start(t, c.quirks)

			outcome := d.Apply(t.Context(), updating(addChief(fake, c.wasActive), demoted()))
			if !strings.Contains(fmt.Sprint(outcome.Err), `write job_title = "Chief" and sqkm_limit = 5`) || outcome.AfterApply.Admin || !outcome.StaysInState() {
				t.Errorf("got %+v", outcome)
			}
			if record := fake.Records(ada)[0]; record.Admin || record.Limits[annual] != 100 || !record.Active {
				t.Errorf("got %+v", record)
			}
		})
	}
}

func TestANullThatARDIgnoresGetsTheSameAdvice(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	chief := addChief(fake, true)
	want := chief.Profile
	want.JobTitle = ""
	fake.Inject(fakeard.Fault{Match: "PATCH", Status: http.StatusNoContent})
	if err := d.Apply(t.Context(), updating(chief, want)).Err; !strings.Contains(fmt.Sprint(err), `write job_title = "Chief" for them`) {
		t.Errorf("got %v", err)
	}
}

func TestARefusalOfAnotherFieldIsNotBlamedOnTheClearedOne(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	want := demoted()
	want.Limits.Annual = ard.LimitOf(1e6)
	outcome := d.Apply(t.Context(), updating(addChief(fake, true), want))
	if !strings.Contains(fmt.Sprint(outcome.Err), "exceeds that of the account") || outcome.Result != reconcile.NotDone {
		t.Errorf("got %+v", outcome)
	}
}

func TestARefusedNullDoesNotCostAnotherUserTheirSqKmLimit(t *testing.T) {
	const ben = "ben@example.org"
	d, fake := start(t, fakeard.Quirks{RefuseNull: true, RefuseBlank: true})
	chief := addChief(fake, true)
	want := chief.Profile
	want.SqKmLimit = ard.Limit{}
	d.Apply(t.Context(), updating(chief, want))

	capped := person(ben)
	capped.SqKmLimit = ard.LimitOf(7)
	if err := d.Apply(t.Context(), joining(capped, false)).Err; err != nil || fake.Records(ben)[0].SqKmLimit == nil {
		t.Errorf("got %v and %+v", err, fake.Records(ben))
	}
}

func TestARefusalToClearShowsARDsReason(t *testing.T) {
	const ended = `{"code":"invalid_input","message":"the contract has ended"}`
	for name, fault := range map[string]fakeard.Fault{
		"every PATCH is refused":    {Match: "PATCH", Status: http.StatusBadRequest, Body: ended},
		"the rest is then accepted": {Match: "PATCH", Holds: "job_title", Status: http.StatusBadRequest, Body: ended},
	} {
		for _, isDemoted := range []bool{false, true} {
			t.Run(fmt.Sprint(name, ", demoted ", isDemoted), func(t *testing.T) {
				d, fake := start(t, fakeard.Quirks{})
				chief := addChief(fake, true)
				want := chief.Profile
				want.JobTitle, want.Admin = "", !isDemoted
				fake.Inject(fault)
				err := d.Apply(t.Context(), updating(chief, want)).Err
				if !strings.Contains(fmt.Sprint(err), "the contract has ended") || fake.Records(ada)[0].JobTitle != "Chief" {
					t.Errorf("got %v and %+v", err, fake.Records(ada))
				}
			})
		}
	}
}

func TestBlankValuesFollowOnlyARefusalOfTheBody(t *testing.T) {
	for _, c := range []struct {
		status      int
		code        string
		triesBlanks bool
	}{
		{http.StatusBadRequest, "invalid_input", true},
		{http.StatusUnprocessableEntity, "unprocessable", true},
		{http.StatusNotFound, "invalid_input", true},
		{http.StatusNotFound, "not_found", false},
		{http.StatusConflict, "conflict", false},
		{http.StatusRequestEntityTooLarge, "too_large", false},
	} {
		t.Run(fmt.Sprint(c.status, " ", c.code), func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{})
			fake.Inject(fakeard.Fault{Match: "PATCH", Times: 1, Status: c.status, Body: `{"code":"` + c.code + `","message":"not now"}`})
			err := d.Apply(t.Context(), updating(addChief(fake, true), demoted())).Err
			sentBlanks := strings.Contains(fmt.Sprint(fake.Writes()), `"sqkm_limit":-1`)
			showsRefusal := strings.Contains(fmt.Sprint(err), "not now")
			if sentBlanks != c.triesBlanks || showsRefusal == c.triesBlanks || (fake.Records(ada)[0].SqKmLimit == nil) != c.triesBlanks {
				t.Errorf("got %v after %v", err, fake.Writes())
			}
		})
	}
}
