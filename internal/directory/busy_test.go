package directory

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/reconcile"
)

// busyARD is a fake that is reached without a network, and that can go off the air.
type busyARD struct {
	*fakeard.Server
	unreachable atomic.Bool
}

func (b *busyARD) RoundTrip(r *http.Request) (*http.Response, error) {
	if b.unreachable.Load() {
		return nil, errors.New("connection refused")
	}
	return b.Server.RoundTrip(r)
}

// dropWhileBusy takes people out of a roster, with the default pace and retries, on a clock that skips every wait.
func dropWhileBusy(t *testing.T, people int, makeBusy func(*busyARD)) (fake *busyARD, outcomes []reconcile.Outcome) {
	t.Helper()
	t.Parallel()
	fake = &busyARD{Server: fakeard.Start(fakeard.Quirks{})}
	t.Cleanup(fake.Close)
	var leavers []reconcile.Request
	for i := range people {
		email := fmt.Sprintf("user%d@example.org", i)
		user := ard.User{ID: fake.AddUser(fakeard.User{Email: email, Active: true}).ID, Profile: person(email)}
		leavers = append(leavers, leaving(user))
	}

	synctest.Test(t, func(t *testing.T) {
		endpoint, _ := url.Parse(fake.Endpoint())
		client, err := ard.Connect(t.Context(), ard.Config{
			Endpoint: endpoint, Login: ard.Login{Username: fakeard.AdminEmail, Password: fakeard.AdminPassword},
			MaxRetries: 5, Timeout: time.Minute, Transport: func(*http.Transport) http.RoundTripper { return fake },
		})
		if err != nil {
			t.Fatal(err)
		}
		d := New(client, reconcile.NewLedger())
		if err := d.Load(t.Context()); err != nil {
			t.Fatal(err)
		}
		makeBusy(fake)
		outcomes = d.ApplyAll(t.Context(), leavers)
	})
	return fake, outcomes
}

func TestASteadyRateLimitLeavesNoLeaverActive(t *testing.T) {
	fake, outcomes := dropWhileBusy(t, 60, func(fake *busyARD) { fake.SetRateLimit(4, 1) })
	for _, outcome := range outcomes {
		if record := fake.Records(outcome.Email())[0]; outcome.Err != nil || record.Active {
			t.Errorf("got %v and %+v", outcome.Err, record)
		}
	}
	if len(outcomes) != 60 || fake.Limited() == 0 || fake.Limited() > 45 {
		t.Errorf("%d outcomes, and %d requests turned away", len(outcomes), fake.Limited())
	}
}

func TestEveryKindOfOutageStopsTheLeaversEarly(t *testing.T) {
	failWith := func(fault fakeard.Fault) func(*busyARD) { return func(fake *busyARD) { fake.Inject(fault) } }
	for name, outage := range map[string]func(*busyARD){
		"503":           failWith(fakeard.Fault{Status: 503}),
		"429":           failWith(fakeard.Fault{Status: 429}),
		"a long pause":  failWith(fakeard.Fault{Status: 429, Header: http.Header{"Retry-After": {"3600"}}}),
		"no connection": func(fake *busyARD) { fake.unreachable.Store(true) },
	} {
		t.Run(name, func(t *testing.T) {
			fake, outcomes := dropWhileBusy(t, 80, outage)
			tried := 0
			for _, outcome := range outcomes {
				if outcome.Err == nil || !fake.Records(outcome.Email())[0].Active {
					t.Errorf("got %+v", outcome)
				}
				if !errors.Is(outcome.Err, errSkipped) {
					tried++
				}
			}
			deletes := len(fake.Requests("DELETE"))
			if tried < maxFaultsInARow || tried >= maxFaultsInARow+workers || deletes > 6*tried {
				t.Errorf("%d leavers were tried, with %d requests", tried, deletes)
			}
		})
	}
}

func TestRefusalsOfSinglePeopleStopNobodyElse(t *testing.T) {
	fake, _ := dropWhileBusy(t, 80, func(fake *busyARD) { fake.Inject(fakeard.Fault{Match: "DELETE", Status: 400}) })
	if deletes := len(fake.Requests("DELETE")); deletes != 80 {
		t.Errorf("%d leavers were tried", deletes)
	}
}
