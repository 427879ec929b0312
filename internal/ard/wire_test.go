package ard

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"sync"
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

// impatientOnce gives only the first attempt a short timeout. A busy machine could make a healthy attempt miss one too.
type impatientOnce struct {
	attempt
	attempts int
}

func (i *impatientOnce) RoundTrip(req *http.Request) (*http.Response, error) {
	i.attempts++
	next := i.attempt
	if i.attempts == 1 {
		next.timeout = 50 * time.Millisecond
	}
	return next.RoundTrip(req)
}

// openConnections holds each request back until all have arrived, so that none can reuse another's connection.
func openConnections(t *testing.T, fake *fakeard.Server, client *Client, count int) {
	t.Helper()
	var arrivals, workers sync.WaitGroup
	arrivals.Add(count)
	fake.Inject(fakeard.Fault{Times: count, Before: func() { arrivals.Done(); arrivals.Wait() }})
	for range count {
		workers.Go(func() {
			if _, err := client.Account(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
	workers.Wait()
	fake.ClearLog()
}

func TestARetryLeavesEveryHTTP1ConnectionThatHasDied(t *testing.T) {
	fake := start(t, fakeard.TLS)
	client := connect(t, fake, admin)
	openConnections(t, fake, client, 3)
	patient, _ := client.http.HTTPClient.Transport.(attempt)
	transport := &impatientOnce{attempt: patient}
	client.http.HTTPClient.Transport, client.http.RetryMax = transport, 1

	fake.Sever()
	if _, err := client.Account(t.Context()); err != nil || transport.attempts != 2 {
		t.Errorf("got %v after %d attempts", err, transport.attempts)
	}
	wantRequests(t, fake, "GET A$", 1)
}

func connectWithQuickPings(t *testing.T, fake *fakeard.Server) *Client {
	t.Helper()
	config := configFor(fake, admin)
	trustTheFake := config.Transport
	config.Transport = func(transport *http.Transport) http.RoundTripper {
		transport.HTTP2.SendPingTimeout /= 50
		transport.HTTP2.PingTimeout /= 50
		return trustTheFake(transport)
	}
	client, err := Connect(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	return client
}

func TestARetryLeavesAnHTTP2ConnectionThatHasDied(t *testing.T) {
	fake := start(t, fakeard.HTTP2)
	client := connectWithQuickPings(t, fake)
	fake.Sever()
	if _, err := client.Account(t.Context()); err != nil {
		t.Error(err)
	}
	wantRequests(t, fake, "GET A$", 1)
}

func TestAnInvitationWhoseConnectionDiesMayYetBeCarriedOut(t *testing.T) {
	fake := start(t, fakeard.HTTP2)
	client := connectWithQuickPings(t, fake)
	fake.Inject(fakeard.Fault{Match: "POST A/users", Before: fake.Sever, Delay: time.Hour})

	_, err := client.CreateUsers(t.Context(), newcomer)
	wantError(t, err, "the connection went silent")
	if EffectOf(err) != PendingEffect {
		t.Errorf("effect %d of %v", EffectOf(err), err)
	}
	if users, err := client.Users(t.Context()); err != nil || len(users) != 2 {
		t.Errorf("got %v and %+v", err, users)
	}
	wantRequests(t, fake, "POST A/users", 1)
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

			_, err := client.CreateUsers(t.Context(), newcomer)
			wantError(t, err, c.advice)
			wantRequests(t, fake, "", 0)
			if EffectOf(err) != NoEffect {
				t.Errorf("effect %d of %v", EffectOf(err), err)
			}
		})
	}
}
