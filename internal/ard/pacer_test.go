package ard

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/time/rate"

	"terraform-provider-ard/internal/fakeard"
)

// onAFakeClock runs a test with the default pace and retries, on a clock that skips every wait.
func onAFakeClock(t *testing.T, test func(*testing.T, *fakeard.Server, *Client)) {
	t.Helper()
	fake := start(t, fakeard.PlainHTTP)
	fake.SetLatency(100 * time.Millisecond)
	synctest.Test(t, func(t *testing.T) {
		config := configFor(fake, admin)
		config.Pace, config.MaxRetries = defaultPace, 5
		config.Transport = func(*http.Transport) http.RoundTripper { return fake }
		client, err := Connect(t.Context(), config)
		if err != nil {
			t.Fatal(err)
		}
		fake.ClearLog()
		test(t, fake, client)
	})
}

// readInParallel has as many workers as Terraform does.
func readInParallel(t *testing.T, client *Client, each int) {
	t.Helper()
	var workers sync.WaitGroup
	for range 10 {
		workers.Go(func() {
			for range each {
				if _, err := client.Account(t.Context()); err != nil {
					t.Error(err)
				}
			}
		})
	}
	workers.Wait()
}

func TestEveryRequestGetsThroughASteadyLimit(t *testing.T) {
	for _, limit := range []struct {
		perSecond float64
		burst     int
	}{{1, 1}, {4, 1}, {4, 4}, {4, 40}, {30, 1}, {30, 30}} {
		t.Run(fmt.Sprintf("%+v", limit), func(t *testing.T) {
			onAFakeClock(t, func(t *testing.T, fake *fakeard.Server, client *Client) {
				fake.SetRateLimit(limit.perSecond, limit.burst)
				readInParallel(t, client, 20)
				wantRequests(t, fake, "", 200+fake.Limited())
				if fake.Limited() == 0 || fake.Limited() > 70 {
					t.Errorf("the limit turned %d requests away", fake.Limited())
				}
			})
		})
	}
}

func TestThePaceFollowsTheReplies(t *testing.T) {
	p := newPacer(defaultPace)
	for _, step := range []struct {
		status, times int
		low, high     rate.Limit
	}{
		{200, 100, rate.Inf, rate.Inf},
		{503, 100, rate.Inf, rate.Inf},
		{429, 1, 10, 10},
		{503, 100, 10, 10},
		{429, 100, 10, 10},
		{404, 1, 3, 4},
		{200, 50, 15, 30},
		{200, 150, rate.Inf, rate.Inf},
	} {
		for range step.times {
			p.observe(step.status, true)
		}
		if limit := p.limiter.Limit(); limit < step.low || limit > step.high {
			t.Fatalf("%+v: the rate is %g", step, limit)
		}
	}

	for range 100 {
		p.observe(429, true)
		p.observe(200, true)
	}
	if limit := p.limiter.Limit(); limit != 0.4 {
		t.Errorf("the rate sinks to %g", limit)
	}
}

func TestACreateInterruptedWhileItWaitsItsTurnHasNoEffect(t *testing.T) {
	onAFakeClock(t, func(t *testing.T, fake *fakeard.Server, client *Client) {
		fake.SetLatency(0)
		fake.Inject(fakeard.Fault{Match: "GET", Times: 1, Status: 429})
		if _, err := client.Account(t.Context()); err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Millisecond, cancel)

		_, err := client.CreateUsers(ctx, newcomer)
		wantError(t, err, "interrupted")
		wantRequests(t, fake, "POST", 0)
		if EffectOf(err) != NoEffect {
			t.Errorf("effect %d", EffectOf(err))
		}
	})
}
