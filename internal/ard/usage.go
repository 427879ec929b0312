package ard

import (
	"context"
	"encoding/json"
	"errors"
)

// Usage is what has been ordered and what is left.
type Usage struct {
	Area      Figures `json:"area"`
	Cost      Figures `json:"cost"`
	Limits    Figures `json:"limits"`
	Available Figures `json:"available"`
}

func decodeUsage(body []byte) (Usage, error) {
	// Every figure may be absent, so only the envelope marks a reply as usage.
	var reply struct{ Usage *Usage }
	if json.Unmarshal(body, &reply) != nil || reply.Usage == nil {
		return Usage{}, errors.New("it holds no usage")
	}
	return *reply.Usage, nil
}

// Usage reads one user's usage, or the account's when userID is empty.
func (c *Client) Usage(ctx context.Context, userID string, period Period) (Usage, error) {
	r := get("/usage/account/" + escape(c.AccountID()))
	if userID != "" {
		r = get("/usage/user/" + escape(userID))
	}
	r.query = period.query()
	return fetch(ctx, c, r, decodeUsage)
}
