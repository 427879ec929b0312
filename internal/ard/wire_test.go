package ard

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"testing"
	"time"

	"terraform-provider-ard/internal/fakeard"
)

func TestOnlyARequestWithAPayloadHasABody(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client, id := connect(t, fake, admin), fake.AddUser(fakeard.User{Email: newcomer.Email, Active: true}).ID
		_, readErr := client.User(t.Context(), id)
		resendErr := client.ResendVerification(t.Context(), id)
		_, deleteErr := client.DeactivateUser(t.Context(), id)
		if readErr != nil || resendErr != nil || deleteErr != nil {
			t.Fatal(readErr, resendErr, deleteErr)
		}

		var bodies []string
		for _, request := range fake.Requests("") {
			bodies = append(bodies, request.Body)
			if request.Length != int64(len(request.Body)) || (request.Protocol == "HTTP/2.0") != (wire == fakeard.HTTP2) {
				t.Errorf("got %+v", request)
			}
		}
		if !slices.Equal(bodies, []string{"", "{}", ""}) {
			t.Errorf("got the bodies %q", bodies)
		}
	})
}

func TestARetryLeavesAConnectionThatHasDied(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for a timeout")
	}
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		config := configFor(fake, admin)
		config.Timeout, config.MaxRetries = 2*time.Second, 2
		client, err := Connect(t.Context(), config)
		if err != nil {
			t.Fatal(err)
		}
		fake.Sever()
		if _, err := client.Account(t.Context()); err != nil {
			t.Error(err)
		}
		wantRequests(t, fake, "GET A$", 1)
	})
}

func TestARequestThatGotNoConnectionWasNeverSent(t *testing.T) {
	refusing := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }))
	t.Cleanup(refusing.Close)
	via := func(proxy string) func(*http.Transport) {
		address, _ := url.Parse(proxy)
		return func(transport *http.Transport) { transport.Proxy = http.ProxyURL(address) }
	}
	for name, c := range map[string]struct {
		spoil  func(*http.Transport)
		advice string
	}{
		"a proxy that is down":  {via("http://127.0.0.1:1"), "HTTPS_PROXY"},
		"a proxy that declines": {via(refusing.URL), "HTTPS_PROXY"},
		"an unknown authority":  {func(transport *http.Transport) { transport.TLSClientConfig = nil }, "SSL_CERT_FILE"},
	} {
		t.Run(name, func(t *testing.T) {
			fake := start(t, fakeard.HTTP2)
			client := connect(t, fake, admin)
			client.config.Transport = func(transport *http.Transport) http.RoundTripper {
				c.spoil(transport)
				return transport
			}
			client.http = client.newHTTPClient()

			_, err := client.CreateUser(t.Context(), newcomer)
			wantError(t, err, c.advice)
			wantRequests(t, fake, "", 0)
			if EffectOf(err) != NoEffect {
				t.Errorf("effect %d of %v", EffectOf(err), err)
			}
		})
	}
}
