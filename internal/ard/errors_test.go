package ard

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func TestA429HasOneRemedy(t *testing.T) {
	for _, c := range []struct {
		retries            int
		retryAfter, remedy string
	}{
		{0, "", "ARD is limiting requests, and max_retries is only 0. Raise it to 5 or more."},
		{5, "", "ARD kept limiting requests, though the provider slowed down. Run again later."},
		{0, "3600", "ARD asks for a pause of 1h0m0s. Run again after that."},
	} {
		t.Run(c.remedy, func(t *testing.T) {
			fake := start(t, fakeard.PlainHTTP)
			config := configFor(fake, admin)
			config.MaxRetries = c.retries
			fake.Inject(fakeard.Fault{Status: 429, Header: http.Header{"Retry-After": {c.retryAfter}}})
			_, err := Connect(t.Context(), config)
			if _, advice, _ := strings.Cut(fmt.Sprint(err), "\n\n"); advice != c.remedy {
				t.Errorf("got %v", err)
			}
			wantRequests(t, fake, "", 1+c.retries)
		})
	}
}

func TestARefusalOfADeliverySecretShowsNoMessage(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	fake.Inject(fakeard.Fault{Status: 400, Body: `{"code":"invalid_parameters","message":"the key that starts with c2Vj is wrong"}`})

	err := client.PutCredentials(t.Context(), "blob", "c2VjcmV0", "")
	wantError(t, err, "400 Bad Request (invalid_parameters)")
	if strings.Contains(fmt.Sprint(err), "c2Vj") {
		t.Errorf("part of the secret is in: %v", err)
	}
	_, err = client.Account(t.Context())
	wantError(t, err, "the key that starts with") // any other request does show the message
}

func TestAnErrorHidesEverySecretThatItQuotes(t *testing.T) {
	const refreshToken = "looks_like_a_code"
	fake := start(t, fakeard.PlainHTTP)
	login := admin
	login.RefreshToken = refreshToken
	client := connect(t, fake, login)
	accessToken, _ := client.session.current()
	quoted := strings.Join([]string{accessToken, refreshToken, fakeard.AdminPassword}, " ")

	fake.Inject(fakeard.Fault{Status: 400, Body: fmt.Sprintf(`{"code":%q,"message":%q}`, refreshToken, quoted)})
	_, err := client.Account(t.Context())
	wantError(t, err, "400 Bad Request ((hidden)): (hidden) (hidden) (hidden)")
	wantError(t, client.noReply(request{}, errors.New("malformed reply "+quoted)), "malformed reply (hidden) (hidden) (hidden).")
}

func TestAnErrorHidesEachRefreshTokenThatARDHasIssued(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	first := client.session.refresh
	fake.ExpireTokens()
	if _, err := client.Account(t.Context()); err != nil || client.session.refresh == first {
		t.Fatalf("the refresh token was not renewed: %v", err)
	}

	fake.Inject(fakeard.Fault{Status: 400, Body: fmt.Sprintf(`{"code":"bad","message":"%s and %s"}`, first, client.session.refresh)})
	_, err := client.Account(t.Context())
	wantError(t, err, "(hidden) and (hidden)")
}

func TestOnlyAMissingSignInSaysThatARDMayHaveMoved(t *testing.T) {
	const notFound = `{"code":"not_found","type":"request_error"}`
	for name, c := range map[string]struct {
		fault        fakeard.Fault
		mayHaveMoved bool
	}{
		"ARD's 404":          {fakeard.Fault{Match: "authenticate", Status: 404, Body: notFound}, true},
		"a gateway's 404":    {fakeard.Fault{Match: "authenticate", Status: 404, Body: blockPage}, true},
		"an empty 410":       {fakeard.Fault{Match: "authenticate", Status: 410}, true},
		"no signed-in user":  {fakeard.Fault{Match: "self", Status: 404}, true},
		"a refused login":    {fakeard.Fault{Match: "authenticate", Status: 404, Body: `{"code":"invalid_input"}`}, false},
		"a firewall":         {fakeard.Fault{Match: "authenticate", Status: 403, Body: blockPage}, false},
		"a 404 further down": {fakeard.Fault{Match: "GET A$", Status: 404, Body: blockPage}, false},
	} {
		t.Run(name, func(t *testing.T) {
			fake := start(t, fakeard.PlainHTTP)
			fake.Inject(c.fault)
			client, err := Connect(t.Context(), configFor(fake, admin))
			if err == nil {
				_, err = client.Account(t.Context())
			}
			if err == nil || strings.Contains(err.Error(), "may have moved or been retired") != c.mayHaveMoved {
				t.Errorf("got %v", err)
			}
			wantRequests(t, fake, c.fault.Match, 1)
		})
	}
}
