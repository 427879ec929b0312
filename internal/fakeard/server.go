// Package fakeard is a stateful stand-in for ARD, written from its public docs, with switches, faults and a request log.
// It shares no code with the client, so that a mistake in one cannot hide in the other.
package fakeard

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"
)

// The account, and the admin with whom it starts.
const (
	AccountID     = "9600000000000000001" // above the largest int64
	AdminEmail    = "admin@example.org"
	AdminPassword = "fake-ard-password"

	root = "/api/v1"
)

// Server is one account on a loopback port.
type Server struct {
	quirks    Quirks
	http      *httptest.Server
	routes    *http.ServeMux
	severings atomic.Int64

	mu          sync.Mutex
	annualLimit float64
	users       []*record
	usersByID   map[string]*record
	tokens      map[string]token
	orders      []Order
	credentials map[string]Credentials
	faults      []*Fault
	log         []Request
	latency     time.Duration
	bucket      *rate.Limiter // nil for no limit
	serial      int
	tell        func(sentence string)
}

// Start serves an account that holds one admin, over plain HTTP.
func Start(quirks Quirks) *Server { return StartOn(PlainHTTP, quirks) }

// StartOn is Start with a choice of wire.
func StartOn(wire Wire, quirks Quirks) *Server {
	s := &Server{
		quirks: quirks, routes: http.NewServeMux(), tell: func(string) {}, annualLimit: defaultAnnualLimit,
		usersByID: map[string]*record{}, tokens: map[string]token{}, credentials: map[string]Credentials{},
	}
	const account = "/admin/account/{account}"
	s.route("POST", "/auth/authenticate", anyone, s.authenticate)
	s.route("GET", "/auth/self", signedIn, s.self)
	s.route("GET", account, signedIn, s.account)
	s.route("GET", account+"/user", adminOnly, s.listUsers)
	s.route("POST", account+"/users", adminOnly, s.createUsers)
	s.route("GET", account+"/user/{user}", adminOrSelf, s.getUser)
	s.route("PATCH", account+"/user/{user}", adminOnly, s.patchUser)
	s.route("DELETE", account+"/user/{user}", adminOnly, s.deleteUser)
	s.route("POST", account+"/user/{user}/resend_verification", adminOnly, s.resend)
	s.route("GET", account+"/order", adminOnly, s.listOrders)
	s.route("GET", "/usage/account/{account}", adminOnly, s.usage)
	s.route("GET", "/usage/user/{user}", adminOrSelf, s.usage)
	s.route("GET", account+"/credentials/{id}", adminOnly, s.getCredentials)
	s.route("PUT", account+"/credentials/{id}", adminOnly, s.putCredentials)
	s.route("PATCH", account+"/credentials/{id}", adminOnly, s.patchCredentials)
	s.route("DELETE", account+"/credentials/{id}", adminOnly, s.deleteCredentials)

	s.AddUser(User{Email: AdminEmail, Name: "Account Admin", Admin: true, Active: true})
	s.listen(wire)
	return s
}

// Endpoint is the root of the API.
func (s *Server) Endpoint() string { return s.http.URL + root }

// Env points the provider at the fake, as its admin.
func (s *Server) Env() []string {
	return []string{"ARD_ENDPOINT=" + s.Endpoint(), "ARD_USERNAME=" + AdminEmail, "ARD_PASSWORD=" + AdminPassword}
}

// Close stops the server.
func (s *Server) Close() {
	s.http.CloseClientConnections()
	s.http.Close()
}

type object = map[string]any

type reply struct {
	status int
	body   object
	text   string // sent as it is, in place of a body
}

func ok(body object) reply { return reply{status: http.StatusOK, body: body} }

// acknowledge answers a write that has been carried out.
func (s *Server) acknowledge(usual reply) reply {
	switch s.quirks.WriteReply {
	case ReplyWithoutBody:
		return reply{status: http.StatusNoContent}
	case ReplyWithMessage:
		return ok(object{"message": "ok"})
	case ReplyWithEmptyObject:
		return reply{status: http.StatusOK, text: "{}"}
	case ReplyWithNull:
		return reply{status: http.StatusOK, text: "null"}
	case ReplyWithText:
		return reply{status: http.StatusOK, text: "OK"}
	}
	return usual
}

func refuse(status int, code, message string) reply {
	return reply{status: status, body: object{"message": message, "code": code, "type": "request_error"}}
}

func notFound(what string) reply { return refuse(http.StatusNotFound, "not_found", what+" not found") }

// ARD's error page lists bad input under 404.
func invalid(message string) reply { return refuse(http.StatusNotFound, "invalid_input", message) }
func unparsable() reply {
	return refuse(http.StatusNotFound, "unparsable_body", "the body could not be parsed")
}

// call is a request and the user behind its token.
type call struct {
	*http.Request
	caller *record
}

func (c call) decode(into any) bool { return json.NewDecoder(c.Body).Decode(into) == nil }

func (s *Server) route(method, path string, needs access, handle func(call) reply) {
	s.routes.HandleFunc(method+" "+root+path, func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		defer s.mu.Unlock()
		caller, answer := s.admit(r, needs)
		if misframed := checkFraming(r); misframed.status != 0 {
			answer = misframed
		}
		if answer.status == 0 {
			answer = handle(call{r, caller})
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(answer.status)
		if answer.body != nil {
			answer.body["response_timestamp"] = now()
			_ = json.NewEncoder(w).Encode(answer.body) // w is a recorder
		} else {
			_, _ = io.WriteString(w, answer.text)
		}
	})
}

func now() string { return time.Now().UTC().Format(time.RFC3339) }

func (s *Server) nextSerial() int {
	s.serial++
	return s.serial
}
