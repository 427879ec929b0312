package ard

import (
	"context"
	"crypto/tls"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"terraform-provider-ard/internal/fakeard"
)

func onEachWire(t *testing.T, test func(*testing.T, fakeard.Wire)) {
	t.Helper()
	t.Parallel()
	for _, wire := range []fakeard.Wire{fakeard.PlainHTTP, fakeard.TLS, fakeard.HTTP2} {
		t.Run(string(wire), func(t *testing.T) { test(t, wire) })
	}
}

func start(t *testing.T, wire fakeard.Wire) *fakeard.Server {
	t.Helper()
	t.Parallel()
	fake := fakeard.StartOn(wire, fakeard.Quirks{})
	t.Cleanup(fake.Close)
	return fake
}

var admin = Login{Username: fakeard.AdminEmail, Password: fakeard.AdminPassword}

func configFor(fake *fakeard.Server, login Login) Config {
	endpoint, _ := url.Parse(fake.Endpoint())
	return Config{
		Endpoint: endpoint, Login: login, MaxRetries: 3, Timeout: time.Minute, Pace: time.Microsecond,
		Transport: func(transport *http.Transport) http.RoundTripper {
			transport.TLSClientConfig = &tls.Config{RootCAs: fake.Roots()}
			return transport
		},
	}
}

func connect(t *testing.T, fake *fakeard.Server, login Login) *Client {
	t.Helper()
	client, err := Connect(t.Context(), configFor(fake, login))
	if err != nil {
		t.Fatal(err)
	}
	fake.ClearLog()
	return client
}

func wantError(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want an error with %q", err, phrase)
		}
	}
}

func wantRequests(t *testing.T, fake *fakeard.Server, match string, count int) {
	t.Helper()
	if got := fake.Requests(match); len(got) != count {
		t.Errorf("got %d requests matching %q, want %d: %v", len(got), match, count, got)
	}
}

var newcomer = Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "USA", Active: true}

func TestWhatIsRetried(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		for name, c := range map[string]struct {
			fault          fakeard.Fault
			reads, creates int
			effect         Effect
		}{
			"429":        {fakeard.Fault{Status: 429}, 4, 4, NoEffect},
			"500":        {fakeard.Fault{Status: 500}, 4, 1, UnknownEffect},
			"503":        {fakeard.Fault{Status: 503}, 4, 1, UnknownEffect},
			"504":        {fakeard.Fault{Status: 504}, 4, 1, PendingEffect},
			"400":        {fakeard.Fault{Status: 400}, 1, 1, NoEffect},
			"cut short":  {fakeard.Fault{Status: 200, Header: http.Header{"Content-Length": {"99"}}, Body: "{"}, 4, 1, UnknownEffect},
			"long pause": {fakeard.Fault{Status: 429, Header: http.Header{"Retry-After": {"3600"}}}, 1, 1, NoEffect},
		} {
			t.Run(name, func(t *testing.T) {
				fake := start(t, wire)
				client := connect(t, fake, admin)
				fake.Inject(c.fault)

				_, err := client.Account(t.Context())
				wantError(t, err, "GET /admin/account/")
				wantRequests(t, fake, "GET", c.reads)

				_, err = client.CreateUsers(t.Context(), newcomer)
				wantRequests(t, fake, "POST", c.creates)
				if EffectOf(err) != c.effect {
					t.Errorf("effect %d, want %d", EffectOf(err), c.effect)
				}
			})
		}
	})
}

func TestRetriesRideOutAMixOfFaults(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client := connect(t, fake, admin)
		fake.Inject(fakeard.Fault{Times: 1, Drop: true}, fakeard.Fault{Times: 1, Status: 429}, fakeard.Fault{Times: 1, Status: 502})
		if _, err := client.UpdateUser(t.Context(), client.Caller(), newcomer, FieldName); err != nil || fake.Users()[0].Name != "Ada" {
			t.Errorf("got %v and %+v", err, fake.Users()[0])
		}
		wantRequests(t, fake, "PATCH", 4)
	})
}

func TestARefusalAfterAnUncertainAttemptIsUncertain(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client := connect(t, fake, admin)
		fake.Inject(fakeard.Fault{Times: 1, Applied: true, Status: 500}, fakeard.Fault{Status: 429})
		if _, err := client.UpdateUser(t.Context(), client.Caller(), newcomer, FieldName); EffectOf(err) != UnknownEffect {
			t.Errorf("effect %d of %v", EffectOf(err), err)
		}
	})
}

func TestBackoffGrowsIsBoundedAndHonoursRetryAfter(t *testing.T) {
	client := &Client{config: Config{Pace: defaultPace}}
	header := func(value string) time.Duration {
		return retryAfter(&http.Response{StatusCode: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {value}}})
	}
	for _, c := range []struct {
		retry            int
		asked, low, high time.Duration
	}{
		{0, header("soon"), defaultPace, 2 * defaultPace},
		{3, 0, 8 * defaultPace, 16 * defaultPace},
		{500, 0, maxBackoff / 2, maxBackoff},
		{0, header("90"), 90 * time.Second, 91 * time.Second},
		{0, header(time.Now().Add(2 * time.Minute).UTC().Format(http.TimeFormat)), time.Minute, 121 * time.Second},
	} {
		waits := map[time.Duration]bool{}
		for range 20 {
			wait := client.backoff(c.retry, c.asked)
			if waits[wait] = true; wait < c.low || wait > c.high {
				t.Errorf("%+v: waits %s", c, wait)
			}
		}
		if len(waits) == 1 {
			t.Errorf("%+v: no jitter", c)
		}
	}
}

func TestCancellingEndsTheWaitThatRetryAfterAskedFor(t *testing.T) {
	if testing.Short() {
		t.Skip("waits before it cancels")
	}
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client := connect(t, fake, admin)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		fake.Inject(fakeard.Fault{
			Status: 429, Header: http.Header{"Retry-After": {"299"}},
			Before: func() { time.AfterFunc(50*time.Millisecond, cancel) },
		})
		_, err := client.Account(ctx)
		wantError(t, err, "interrupted")
		wantRequests(t, fake, "", 1)
	})
}

func TestRenewal(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		for name, c := range map[string]struct {
			login   func(access, refresh string) Login
			signIns int
			problem string
		}{
			"password":              {func(_, _ string) Login { return admin }, 1, ""},
			"refresh token":         {func(_, r string) Login { return Login{RefreshToken: r} }, 1, ""},
			"access token alone":    {func(a, _ string) Login { return Login{AccessToken: a} }, 0, "refused the access token"},
			"expired refresh token": {func(a, _ string) Login { return Login{AccessToken: a, RefreshToken: "old"} }, 1, "refused the refresh token"},
			"falls back to password": {func(a, _ string) Login {
				return Login{AccessToken: a, RefreshToken: "old", Username: admin.Username, Password: admin.Password}
			}, 2, ""},
			"wrong password": {func(a, _ string) Login {
				return Login{AccessToken: a, Username: admin.Username, Password: "wrong"}
			}, 1, "refused the username or password"},
		} {
			t.Run(name, func(t *testing.T) {
				fake := start(t, wire)
				client := connect(t, fake, c.login(fake.Tokens(fakeard.AdminEmail)))
				fake.ExpireTokens()
				var workers sync.WaitGroup
				for range 20 {
					workers.Go(func() {
						if _, err := client.Account(t.Context()); c.problem != "" {
							wantError(t, err, c.problem)
						} else if err != nil {
							t.Error(err)
						}
					})
				}
				workers.Wait()
				wantRequests(t, fake, "authenticate", c.signIns)
			})
		}
	})
}

func TestA404ForARefreshTokenIsARefusedLogin(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	refusal := fakeard.Fault{Match: "authenticate", Times: 1, Status: 404, Body: `{"code":"invalid_input"}`}
	fake.Inject(refusal)
	_, err := Connect(t.Context(), configFor(fake, Login{RefreshToken: "old"}))
	wantError(t, err, "refused the refresh token")
	if strings.Contains(fmt.Sprint(err), "endpoint") {
		t.Errorf("the endpoint is blamed: %v", err)
	}

	fake.Inject(refusal)
	connect(t, fake, Login{RefreshToken: "old", Username: admin.Username, Password: admin.Password})
}

func TestALasting401RenewsOnlyOnce(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client := connect(t, fake, admin)
		fake.Inject(fakeard.Fault{Match: "GET", Status: 401})
		for range 5 {
			_, err := client.Account(t.Context())
			wantError(t, err, "401")
		}
		wantRequests(t, fake, "authenticate", 1)
	})
}

func TestTheTokenStaysAtHome(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		other := fakeard.Start(fakeard.Quirks{})
		defer other.Close()
		client := connect(t, fake, admin)
		elsewhere := other.Endpoint() + "/auth/self"

		fake.Inject(fakeard.Fault{Times: 1, Status: 307, Header: http.Header{"Location": {elsewhere}}})
		_, err := client.Users(t.Context())
		wantError(t, err, "no redirect")

		fake.ClearLog()
		fake.Inject(fakeard.Fault{Times: 1, Status: 200, Body: `{"data":[],"has_more":true,"links":{"next_page":"` + elsewhere + `?page=2"}}`})
		users, err := client.Users(t.Context())
		if pages := fake.Requests("^GET A/user$"); err != nil || len(users) != 1 || len(pages) != 2 || pages[1].Query != "active_only=false&page=2" {
			t.Errorf("got %v and %v after %v", users, err, fake.Requests(""))
		}
		wantRequests(t, other, "", 0)
	})
}

func TestARedirectCannotTurnAWriteIntoARead(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client := connect(t, fake, admin)
		fake.Inject(fakeard.Fault{Match: "DELETE", Status: 302, Header: http.Header{"Location": {fake.Endpoint() + "/auth/self"}}})
		_, err := client.DeactivateUser(t.Context(), client.Caller().ID)
		wantError(t, err, "302")
		wantRequests(t, fake, "GET", 0)
	})
}

func TestIDsStayInTheirPathSegment(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client := connect(t, fake, admin)
		for id, escaped := range map[string]string{"a/b?c#d": "a%2Fb%3Fc%23d", "..": "%2E%2E", "": "%2E"} {
			_, err := client.User(t.Context(), id)
			wantError(t, err, "404")
			wantRequests(t, fake, "^GET A/user/"+escaped+"$", 1)
		}
	})
}

func TestAHugeReplyIsAnErrorAndNotRetried(t *testing.T) {
	if testing.Short() {
		t.Skip("moves 64 MiB on each wire")
	}
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client := connect(t, fake, admin)
		fake.Inject(fakeard.Fault{Status: 200, Body: strings.Repeat(" ", maxReplyBytes+1)})
		_, err := client.Users(t.Context())
		wantError(t, err, "larger than 64 MiB")
		wantRequests(t, fake, "", 1)
	})
}

func pageOf(from, to int, rest string) fakeard.Fault {
	var items []string
	for i := from; i < to; i++ {
		items = append(items, fmt.Sprintf(`{"user_id":"u%d","email":"u@example.org","active":true}`, i))
	}
	return fakeard.Fault{Status: 200, Body: `{"data":[` + strings.Join(items, ",") + "]" + rest + "}"}
}

func TestPaging(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		link := func(to string) string { return `,"links":{"next_page":"` + to + `"}` }
		const more, path = `,"has_more":true`, "/admin/account/" + fakeard.AccountID + "/user"
		for name, c := range map[string]struct {
			first, rest fakeard.Fault
			users       int // zero for a loop
		}{
			"link from the host":     {pageOf(0, 2, link("/api/v1"+path+"?p=2")), pageOf(2, 3, ""), 3},
			"link from the API root": {pageOf(0, 2, link(path+"?p=2")), pageOf(2, 3, ""), 3},
			"link with only a query": {pageOf(0, 0, more+link("?p=2")), pageOf(2, 3, ""), 1},
			"overlapping pages":      {pageOf(0, 2, more), pageOf(1, 3, ""), 3},
			"silent full page":       {pageOf(0, 100, ""), pageOf(100, 101, ""), 101},
			"exactly 100, unpaged":   {pageOf(0, 100, ""), pageOf(0, 100, ""), 100},
			"cursor ignored":         {pageOf(0, 2, more), pageOf(0, 2, more), 0},
			"link to itself":         {pageOf(0, 2, link("?p=2")), pageOf(0, 2, link("?p=2")), 0},
			"empty but has more":     {pageOf(0, 2, more), pageOf(0, 0, more), 0},
		} {
			t.Run(name, func(t *testing.T) {
				fake := start(t, wire)
				client := connect(t, fake, admin)
				c.first.Times = 1
				fake.Inject(c.first, c.rest)

				users, err := client.Users(t.Context())
				if len(users) != c.users || (err == nil) != (c.users > 0) {
					t.Errorf("got %d users and %v", len(users), err)
				}
				requests := 2
				if c.users == 0 {
					wantError(t, err, "paging loops")
					requests = 1 + maxIdlePages
				}
				wantRequests(t, fake, "^GET A/user$", requests)
				for _, request := range fake.Requests("") {
					if !strings.Contains(request.Query, "active_only=false") {
						t.Errorf("%q would hide inactive users", request.Query)
					}
				}
			})
		}
	})
}
