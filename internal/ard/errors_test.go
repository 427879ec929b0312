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
