package fakeard

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
)

// Wire is how the fake is reached.
type Wire string

// The wires.
const (
	PlainHTTP Wire = "HTTP"
	TLS       Wire = "TLS"   // with HTTP/1.1
	HTTP2     Wire = "HTTP2" // over TLS
	// ResettingHTTP2 has a front end that turns a Drop into a stream reset with PROTOCOL_ERROR.
	ResettingHTTP2 Wire = "resetting HTTP2"
)

func (s *Server) listen(wire Wire) {
	s.http = httptest.NewUnstartedServer(http.HandlerFunc(s.serve))
	s.http.Listener = &severableListener{Listener: s.http.Listener, severings: &s.severings}
	s.http.Config.ErrorLog = log.New(io.Discard, "", 0) // tests spoil handshakes on purpose
	s.http.EnableHTTP2 = wire == HTTP2 || wire == ResettingHTTP2
	if wire == ResettingHTTP2 {
		s.http.Config.TLSNextProto = map[string]func(*http.Server, *tls.Conn, http.Handler){"h2": serveResetting}
	}
	if wire == PlainHTTP {
		s.http.Start()
	} else {
		s.http.StartTLS()
	}
}

// Authority is the certificate that a client must trust, in PEM. It is empty for PlainHTTP.
func (s *Server) Authority() []byte {
	if s.http.Certificate() == nil {
		return nil
	}
	return pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: s.http.Certificate().Raw})
}

// Roots holds Authority alone.
func (s *Server) Roots() *x509.CertPool {
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(s.Authority())
	return roots
}

// Sever makes the open connections swallow whatever is sent, without closing, as when a firewall forgets them.
func (s *Server) Sever() { s.severings.Add(1) }

type severableListener struct {
	net.Listener
	severings *atomic.Int64
}

func (l *severableListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &severableConn{Conn: conn, severings: l.severings, openedAfter: l.severings.Load()}, nil
}

type severableConn struct {
	net.Conn
	severings   *atomic.Int64
	openedAfter int64
}

func (c *severableConn) Read(into []byte) (int, error) {
	for {
		n, err := c.Conn.Read(into)
		if c.severings.Load() == c.openedAfter {
			return n, err
		}
		if err != nil {
			return 0, err
		}
	}
}

// checkFraming refuses what the front end of a real service may.
func checkFraming(r *http.Request) reply {
	takesBody := r.Method != http.MethodGet && r.Method != http.MethodDelete
	switch {
	case !takesBody && r.ContentLength != 0:
		return refuse(http.StatusForbidden, "forbidden", "this method takes no body")
	case r.ContentLength < 0:
		return refuse(http.StatusLengthRequired, "length_required", "the body needs a length")
	}
	return reply{}
}
