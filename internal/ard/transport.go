package ard

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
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
	next := c.config.Transport
	if next == nil {
		pooled := cleanhttp.DefaultPooledTransport()
		pooled.MaxIdleConnsPerHost = idleConnections
		next = pooled
	}
	return &retryablehttp.Client{
		HTTPClient: &http.Client{
			Transport:     attempt{next: next, timeout: c.config.Timeout},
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
	if len(via) > maxRedirects || req.Method != via[0].Method || !c.isHome(req.URL) {
		return http.ErrUseLastResponse
	}
	return nil
}

func (c *Client) isHome(u *url.URL) bool {
	return u.Scheme == c.config.Endpoint.Scheme && strings.EqualFold(u.Host, c.config.Endpoint.Host)
}

// attempt makes one logged round trip. It reads the whole body, so that a reply cut short is retried too.
type attempt struct {
	next    http.RoundTripper
	timeout time.Duration
}

func (a attempt) RoundTrip(req *http.Request) (*http.Response, error) {
	ctx, cancel := context.WithTimeout(req.Context(), a.timeout)
	defer cancel()

	status, started := 0, time.Now()
	defer func() {
		tflog.Debug(ctx, "ARD request", map[string]any{
			"method": req.Method, "path": req.URL.EscapedPath(), "status": status,
			"duration_ms": time.Since(started).Milliseconds(),
		})
	}()

	resp, err := a.next.RoundTrip(req.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	status = resp.StatusCode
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
