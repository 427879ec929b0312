package ard

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-cleanhttp"
	"github.com/hashicorp/go-retryablehttp"
	"github.com/hashicorp/terraform-plugin-log/tflog"
)

const (
	maxReplyBytes   = 64 << 20
	maxRedirects    = 5
	idleConnections = 32 // above Terraform's usual parallelism, so that workers reuse them
)

var errTooLarge = errors.New("the reply is larger than 64 MiB")

func (c *Client) newHTTPClient() *retryablehttp.Client {
	return &retryablehttp.Client{
		HTTPClient: &http.Client{
			Transport:     c.newAttempt(),
			CheckRedirect: c.checkRedirect,
		},
		RetryMax:   c.config.MaxRetries,
		CheckRetry: shouldRetry,
		Backoff: func(_, _ time.Duration, retry int, resp *http.Response) time.Duration {
			return c.backoff(retry, retryAfter(resp))
		},
		ErrorHandler: retryablehttp.PassthroughErrorHandler,
	}
}

// checkRedirect keeps the token at home, and stops a write from turning into a GET that seems to succeed.
func (c *Client) checkRedirect(req *http.Request, via []*http.Request) error {
	if len(via) > maxRedirects || req.Method != via[0].Method || !SameOrigin(req.URL, c.config.Endpoint) {
		return http.ErrUseLastResponse
	}
	return nil
}

// SameOrigin compares the scheme, the host and the port.
func SameOrigin(a, b *url.URL) bool {
	return a.Scheme == b.Scheme && strings.EqualFold(a.Host, b.Host)
}

// notSentError is a failure before there was a connection: of the wait for a turn, DNS, the dial, a proxy or the TLS handshake.
type notSentError struct{ error }

func (e notSentError) Unwrap() error { return e.error }

// attempt makes one paced and logged round trip. It reads the whole body, so that a reply cut short is retried too.
type attempt struct {
	next      http.RoundTripper
	closeIdle func()
	pacer     *pacer
	timeout   time.Duration
}

func (c *Client) newAttempt() attempt {
	transport := cleanhttp.DefaultPooledTransport()
	transport.MaxIdleConnsPerHost = idleConnections
	// HTTP/2 sends a retry down the same connection, so pings must find that it has died before the attempt times out.
	transport.HTTP2 = &http.HTTP2Config{SendPingTimeout: c.config.Timeout / 3, PingTimeout: c.config.Timeout / 3}
	a := attempt{next: transport, closeIdle: transport.CloseIdleConnections, pacer: newPacer(c.config.Pace), timeout: c.config.Timeout}
	if c.config.Transport != nil {
		a.next = c.config.Transport(transport)
	}
	return a
}

func (a attempt) RoundTrip(req *http.Request) (*http.Response, error) {
	paced, err := a.pacer.wait(req.Context())
	if err != nil {
		return nil, notSentError{err}
	}
	ctx, cancel := context.WithTimeout(req.Context(), a.timeout)
	defer cancel()

	status, started := 0, time.Now()
	defer func() {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			a.closeIdle() // HTTP/1 has no pings, and each dead connection would cost a retry
		}
		tflog.Debug(ctx, "ARD request", map[string]any{
			"method": req.Method, "path": req.URL.EscapedPath(), "status": status,
			"duration_ms": time.Since(started).Milliseconds(),
		})
	}()

	var connected atomic.Bool
	trace := &httptrace.ClientTrace{GotConn: func(httptrace.GotConnInfo) { connected.Store(true) }}
	req = req.WithContext(httptrace.WithClientTrace(ctx, trace))
	req.GetBody = nil // or HTTP/2 would repeat a write after some stream resets, unseen by the rules for retries
	resp, err := a.next.RoundTrip(req)
	if err != nil && !connected.Load() {
		return nil, notSentError{err}
	}
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	status = resp.StatusCode
	a.pacer.observe(status, paced)
	body, err := readReply(resp)
	if err != nil {
		return nil, err
	}
	resp.Body = io.NopCloser(bytes.NewReader(body))
	return resp, nil
}

func readReply(resp *http.Response) ([]byte, error) {
	if resp.ContentLength > maxReplyBytes {
		return nil, errTooLarge
	}
	body, err := io.ReadAll(io.LimitReader(resp.Body, maxReplyBytes+1))
	if len(body) > maxReplyBytes {
		return nil, errTooLarge
	}
	return body, err
}
