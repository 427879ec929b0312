package ard

import (
	"context"
	"math"
	"net/http"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// The rate creeps up just after a 429, and ever faster without one. About one request in twelve meets a steady limit.
const (
	slowDown     = 0.88   // a factor for each 429
	maxSlowDowns = 9      // from one answer to the next, as a pause of ARD's is not a rate
	speedUp      = 0.0015 // a share for each answer in a row
)

// retriesToFindRate is how many a request may need while the pacer is still too fast.
const retriesToFindRate = 5

// pacer spaces out all of a client's requests from the first 429 on, and finds the rate that ARD allows.
// Only an answer lowers the rate further. Endless 429s say nothing about a rate, and slowing down would drag the failure out.
type pacer struct {
	limiter                 *rate.Limiter
	slowest, first, fastest rate.Limit
	// turn lets one request at a time book its slot. A queue of bookings would keep to an outdated rate.
	turn chan struct{}

	mu       sync.Mutex
	refusals int // since the last answer
	answers  int // since the last 429
}

// newPacer starts unlimited. At the default pace, its rates are 0.4, 10 and 1,000 requests a second.
func newPacer(pace time.Duration) *pacer {
	first := rate.Every(pace) * 2
	return &pacer{
		limiter: rate.NewLimiter(rate.Inf, 1), turn: make(chan struct{}, 1),
		slowest: first / 25, first: first, fastest: first * 100,
	}
}

// wait holds a request back until its slot, and reports whether there was a rate to keep to.
func (p *pacer) wait(ctx context.Context) (paced bool, err error) {
	select {
	case p.turn <- struct{}{}:
		defer func() { <-p.turn }()
		return p.limiter.Limit() != rate.Inf, p.limiter.Wait(ctx)
	case <-ctx.Done():
		return false, ctx.Err()
	}
}

// observe adjusts the rate to the status of a reply.
func (p *pacer) observe(status int, paced bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	limit := p.limiter.Limit()
	switch {
	case status == http.StatusTooManyRequests && (!paced || limit == rate.Inf):
		p.answers = 0
		p.limiter.SetLimit(min(limit, p.first))
	case status == http.StatusTooManyRequests:
		p.answers, p.refusals = 0, min(p.refusals+1, maxSlowDowns)
	case status < http.StatusInternalServerError && limit != rate.Inf:
		limit *= rate.Limit(math.Pow(slowDown, float64(p.refusals)) * (1 + speedUp*float64(p.answers)))
		if limit > p.fastest {
			limit = rate.Inf
		}
		p.answers, p.refusals = p.answers+1, 0
		p.limiter.SetLimit(max(limit, p.slowest))
	}
}
