package directory

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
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
	return New(client), nil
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

func TestARenameInEitherOrder(t *testing.T) {
	for _, c := range []struct{ wasActive, joinFirst, roster bool }{
		{false, false, false}, {false, true, false}, {true, false, false}, {true, true, false},
		{false, false, true}, {false, true, true}, {true, false, true}, {true, true, true},
	} {
		t.Run(fmt.Sprintf("%+v", c), func(t *testing.T) {
			d, fake := start(t, fakeard.Quirks{StaleReads: 2, HideInactive: true, Duplicate: fakeard.SecondRecord})
			old := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Active: c.wasActive}).ID, Profile: person(ada)}
			join := func() error {
				if c.roster {
					return d.Enroll(t.Context(), []ard.Profile{person("ADA@example.org")})[0].Err
				}
				_, err := d.Create(t.Context(), person("ADA@example.org"))
				return err
			}
			leave := func() error { return d.Deactivate(t.Context(), old) }
			if c.joinFirst {
				join, leave = leave, join
			}
			err := errors.Join(leave(), join())

			refused := c.wasActive && c.joinFirst && !c.roster
			if records := fake.Records(ada); (err != nil) != refused || len(records) != 1 || records[0].Active == refused {
				t.Errorf("got %v and %+v", err, records)
			}
		})
	}
}

func TestOneEmailIsCreatedOnce(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 2})
	owners := 0
	for _, err := range Each(workers, func(int) error {
		_, err := d.Create(t.Context(), ard.Profile{Email: ada, Name: "Ada", CountryCode: "USA"})
		return err
	}) {
		if err == nil {
			owners++
		}
	}
	if owners != 1 || len(fake.Records(ada)) != 1 {
		t.Errorf("%d owners of %+v", owners, fake.Records(ada))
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
			if _, err := d.List(t.Context(), Filter{}); err != nil {
				t.Fatal(err)
			}
			if !c.returner {
				fake.AddUser(fakeard.User{Email: ada})
			}
			fake.Edit(ada, func(u *fakeard.User) { u.Active = true })

			_, err := d.Create(t.Context(), person(ada))
			if active := (*ActiveError)(nil); !errors.As(err, &active) || len(fake.Requests("PATCH")) > 0 {
				t.Errorf("got %v after %v", err, fake.Writes())
			}
		})
	}
}

func TestReactivationRestoresLimitsThatCouldNotBeRead(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{Summaries: true, HideInactive: true})
	want := person(ada)
	want.Limits.Fresh = ard.LimitOf(0)
	believed := ard.User{ID: fake.AddUser(fakeard.User{Email: ada, Admin: true}).ID, Profile: want}
	believed.Active = false

	_, err := d.Update(t.Context(), believed, want)
	if record := fake.Records(ada)[0]; err != nil || !record.Active || record.Admin || len(record.Limits) != 1 {
		t.Errorf("got %v and %+v", err, record)
	}
}

func TestAStaleReadDoesNotHideAFailedDeactivation(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{IgnoreInactive: true, StaleReads: 3})
	fake.AddUser(fakeard.User{Email: ada})
	before, err := d.ByEmail(t.Context(), ada)
	if err != nil {
		t.Fatal(err)
	}
	fake.Inject(fakeard.Fault{Match: "DELETE", Status: 500})
	state, _ := d.Update(t.Context(), before, ard.Profile{Email: ada, Name: "Edited", CountryCode: "USA"})

	if d, err = connect(t.Context(), fake); err != nil {
		t.Fatal(err)
	}
	if user, err := d.Refresh(t.Context(), state); err != nil || !user.Active {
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
			_, err := d.Create(t.Context(), person(ada))
			if len(fake.Records(ada)) != records || errors.Is(err, ErrUnconfirmed) != (records == 0) {
				t.Errorf("got %v and %+v", err, fake.Records(ada))
			}
		})
	}
}

func TestABatchIsNotResentBeforeARDAllows(t *testing.T) {
	d, fake := start(t, fakeard.Quirks{})
	fake.Inject(fakeard.Fault{Match: "POST A/users", Status: 503, Header: http.Header{"Retry-After": {"3600"}}})
	if outcome := d.Enroll(t.Context(), []ard.Profile{person(ada)})[0]; outcome.Err == nil || len(fake.Writes()) != 1 {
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
	for _, outcome := range d.Enroll(t.Context(), people) {
		if outcome.Err == nil {
			t.Fatalf("no error for %+v", outcome.User)
		}
	}
	if tries := len(fake.Requests("POST A/user$")); tries >= len(people) {
		t.Errorf("%d single invitations were tried", tries)
	}
}
