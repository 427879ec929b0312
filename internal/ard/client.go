// Package ard is a small HTTP client for the administration API of Maxar ARD.
package ard

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

// Config says where ARD is, who signs in and how patient the client is.
type Config struct {
	Endpoint   *url.URL
	AccountID  string // empty for the caller's own account
	Login      Login
	MaxRetries int
	Timeout    time.Duration // for each attempt
	UserAgent  string

	Pace time.Duration // the shortest wait, from which all others grow; zero for the default
	// Transport, if set, adjusts or wraps the client's transport.
	Transport func(*http.Transport) http.RoundTripper
}

// Client is a signed-in connection to one account. It is safe for concurrent use.
type Client struct {
	config  Config
	http    *retryablehttp.Client
	session session
	caller  User

	shared      sharedAccount
	rejectsSqKm atomic.Bool
}

// Connect signs in and checks the account, so that a wrong setting fails once and not once per resource.
func Connect(ctx context.Context, config Config) (*Client, error) {
	config.Pace = cmp.Or(config.Pace, defaultPace)
	c := &Client{config: config}
	c.http = c.newHTTPClient()
	c.session.start(config.Login)

	var err error
	if c.caller, err = fetch(ctx, c, get("/auth/self"), decodeCaller); err != nil {
		return nil, err
	}
	c.config.AccountID = cmp.Or(config.AccountID, c.caller.AccountID)
	if c.AccountID() != c.caller.AccountID {
		if _, err := c.SharedAccount(ctx); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// Caller is the user whom the client is signed in as.
func (c *Client) Caller() User { return c.caller }

// AccountID is the account that the client administers.
func (c *Client) AccountID() string { return c.config.AccountID }

type request struct {
	method string
	path   string // escaped, and relative to the endpoint
	query  url.Values
	body   any

	once   bool // repeating it could invite someone twice
	secret bool // the body holds a secret, which ARD's error text might quote in part and in any spelling
}

func get(path string) request { return request{method: http.MethodGet, path: path} }

func (r request) String() string { return r.method + " " + r.path }

func (c *Client) accountPath(segments ...string) string {
	path := "/admin/account/" + escape(c.AccountID())
	for _, segment := range segments {
		path += "/" + escape(segment)
	}
	return path
}

// escape keeps an id inside its path segment; PathEscape alone would let ".." climb out.
func escape(id string) string {
	if strings.Trim(id, ".") == "" {
		return strings.Repeat("%2E", max(len(id), 1))
	}
	return url.PathEscape(id)
}

func (c *Client) url(r request) string {
	address := strings.TrimRight(c.config.Endpoint.String(), "/") + r.path
	if len(r.query) > 0 {
		address += "?" + r.query.Encode()
	}
	return address
}

// fetch sends a request as the caller and decodes the reply.
func fetch[T any](ctx context.Context, c *Client, r request, decode func([]byte) (T, error)) (T, error) {
	var none T
	tries := &attempts{once: r.once}
	body, err := c.sendSignedIn(context.WithValue(ctx, attemptsKey{}, tries), r)
	if err != nil {
		if e := details(err); tries.uncertain && e.effect == NoEffect {
			e.text, e.effect, e.cause = err.Error(), UnknownEffect, errors.Unwrap(err)
			return none, &e
		}
		return none, err
	}
	value, err := decode(body)
	if err != nil {
		return none, notUnderstood(r, err)
	}
	return value, nil
}

// send returns the body of a 2xx reply, after any retries.
func (c *Client) send(ctx context.Context, r request, token string) ([]byte, error) {
	if ctx.Err() != nil {
		return nil, fmt.Errorf("%s was not sent: %w", r, ctx.Err())
	}
	var payload any // not []byte: the library would send a nil one as a body of unknown length
	var err error
	if r.body != nil {
		if payload, err = json.Marshal(r.body); err != nil {
			return nil, fmt.Errorf("%s was not sent: %w", r, err)
		}
	}
	req, err := retryablehttp.NewRequestWithContext(ctx, r.method, c.url(r), payload)
	if err != nil {
		return nil, fmt.Errorf("%s was not sent: %w", r, err)
	}
	req.Header.Set("Accept", "application/json")
	req.Header.Set("User-Agent", c.config.UserAgent)
	if payload != nil {
		req.Header.Set("Content-Type", "application/json")
	}
	if token != "" {
		req.Header.Set("Authorization", "Bearer "+token)
	}

	resp, err := c.http.Do(req)
	if err != nil && ctx.Err() != nil {
		return nil, c.noReply(r, attemptsOf(ctx).interruption(ctx.Err()))
	}
	if err != nil {
		return nil, c.noReply(r, err)
	}
	defer resp.Body.Close()
	body, _ := io.ReadAll(resp.Body) // the transport has read it into memory
	if resp.StatusCode >= http.StatusMultipleChoices {
		return nil, c.refusal(r, resp, body)
	}
	return body, nil
}
