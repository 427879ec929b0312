package fakeard

import (
	"bytes"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/time/rate"
)

// Request is an entry of the log.
type Request struct {
	Line  string // such as "PATCH A/user/ID", where A stands for the account's path
	Query string
	Body  string

	Length   int64 // as declared; -1 for unknown
	Protocol string

	limited bool
}

// Fault spoils the requests whose line matches.
type Fault struct {
	Match string // a regular expression
	Holds string // a text that the request's body must hold
	Skip  int    // matching requests to let through first
	Times int    // zero for every time

	Before  func()        // runs first; on its own it spoils nothing
	Applied bool          // ARD carries the request out all the same
	Delay   time.Duration // holds the reply back
	Drop    bool          // closes the connection instead of replying
	Status  int
	Header  http.Header
	Body    string

	pattern *regexp.Regexp
	hits    int
}

// Inject adds faults. For each request, the first that applies wins.
func (s *Server) Inject(faults ...Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, fault := range faults {
		fault.pattern = regexp.MustCompile(fault.Match)
		s.faults = append(s.faults, &fault)
	}
}

// Heal removes all faults.
func (s *Server) Heal() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = nil
}

// SetLatency delays every request.
func (s *Server) SetLatency(latency time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.latency = latency
}

// SetRateLimit puts a full token bucket in front of the fake. A request that finds it empty gets a 429 without Retry-After.
func (s *Server) SetRateLimit(perSecond float64, burst int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.bucket = rate.NewLimiter(rate.Limit(perSecond), burst)
}

// Limited counts the logged requests that the rate limit turned away.
func (s *Server) Limited() int {
	return len(slices.DeleteFunc(s.Requests(""), func(r Request) bool { return !r.limited }))
}

// Requests returns the logged requests whose line matches a regular expression.
func (s *Server) Requests(match string) []Request {
	pattern := regexp.MustCompile(match)
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.log), func(r Request) bool { return !pattern.MatchString(r.Line) })
}

// Writes returns the logged requests that could change the account.
func (s *Server) Writes() []Request { return s.Requests(`^(POST A|PATCH|PUT|DELETE)`) }

// ClearLog forgets the requests so far.
func (s *Server) ClearLog() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log = nil
}

func (s *Server) receive(r *http.Request) (Fault, time.Duration) {
	body, _ := io.ReadAll(r.Body) // a body cut short fails to parse later
	r.Body = io.NopCloser(bytes.NewReader(body))
	path := strings.Replace(strings.TrimPrefix(r.URL.EscapedPath(), root), "/admin/account/"+AccountID, "A", 1)
	entry := Request{Line: r.Method + " " + path, Query: r.URL.RawQuery, Body: string(body), Length: r.ContentLength, Protocol: r.Proto}

	s.mu.Lock()
	defer s.mu.Unlock()
	entry.limited = s.bucket != nil && !s.bucket.Allow()
	s.log = append(s.log, entry)
	if entry.limited {
		return Fault{Status: http.StatusTooManyRequests, Body: `{"message":"Too Many Requests"}`}, s.latency
	}
	for _, fault := range s.faults {
		if !fault.pattern.MatchString(entry.Line) || !strings.Contains(entry.Body, fault.Holds) {
			continue
		}
		if fault.hits++; fault.hits > fault.Skip && (fault.Times == 0 || fault.hits <= fault.Skip+fault.Times) {
			return *fault, s.latency
		}
	}
	return Fault{}, s.latency
}

// RoundTrip serves a request without a network, so that a test can run on the clock of testing/synctest. It cannot Drop.
func (s *Server) RoundTrip(r *http.Request) (*http.Response, error) {
	r = r.Clone(r.Context())
	if r.Body == nil {
		r.Body = http.NoBody
	}
	answer := httptest.NewRecorder()
	s.serve(answer, r)
	return answer.Result(), nil
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	fault, latency := s.receive(r)
	if fault.Before != nil {
		fault.Before()
	}
	answer := httptest.NewRecorder()
	if fault.Applied || fault.Status == 0 && !fault.Drop {
		s.routes.ServeHTTP(answer, r)
	}
	select {
	case <-time.After(latency + fault.Delay):
	case <-r.Context().Done():
	}

	status, header, body := answer.Code, answer.Header(), answer.Body.Bytes()
	if fault.Drop {
		panic(http.ErrAbortHandler)
	} else if fault.Status != 0 {
		status, header, body = fault.Status, fault.Header, []byte(fault.Body)
	}
	maps.Copy(w.Header(), header)
	w.WriteHeader(status)
	_, _ = w.Write(body) // the client may have gone
}
