package ard

import (
	"context"
	"net/http"
	"net/url"
)

// Probe is a request exactly as written, for the live check to learn what the other methods are built to hide.
type Probe struct {
	Method string
	Path   []string // the segments below the account
	Query  url.Values
	Body   map[string]any
}

// Probe returns the body of a 2xx reply. A POST is not repeated when its outcome is unknown.
func (c *Client) Probe(ctx context.Context, p Probe) ([]byte, error) {
	r := request{method: p.Method, path: c.accountPath(p.Path...), query: p.Query, once: p.Method == http.MethodPost}
	if p.Body != nil {
		r.body = p.Body
	}
	return fetch(ctx, c, r, func(body []byte) ([]byte, error) {
		_, err := decodeAck(body)
		return body, err
	})
}
