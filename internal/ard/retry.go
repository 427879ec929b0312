package ard

import (
	"context"
	"errors"
	"math/rand/v2"
	"net/http"
	"strconv"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

const (
	defaultPace   = 200 * time.Millisecond
	maxBackoff    = 30 * time.Second
	maxRetryAfter = 5 * time.Minute
	pollWaits     = 5 // doubling from the default pace, about six seconds in all
)

// attempts follows one request through its retries, in the request's context.
type attempts struct {
	once      bool
	uncertain bool // one of them may have been carried out
}

type attemptsKey struct{}

func attemptsOf(ctx context.Context) *attempts {
	a, _ := ctx.Value(attemptsKey{}).(*attempts) // fetch and grant put it there
	return a
}

// interruption marks a request that was only waiting, for its turn or after a 429, as not sent.
func (a *attempts) interruption(cause error) error {
	if a.uncertain {
		return cause
	}
	return notSentError{cause}
}

func shouldRetry(ctx context.Context, resp *http.Response, err error) (bool, error) {
	if err == nil && resp.StatusCode < http.StatusInternalServerError && resp.StatusCode != http.StatusTooManyRequests {
		return false, nil // an answer counts even if Ctrl-C came just after it
	}
	turnedAway := neverConnected(err) || err == nil && resp.StatusCode == http.StatusTooManyRequests
	if a := attemptsOf(ctx); !turnedAway {
		if a.uncertain = true; a.once {
			return false, nil
		}
	}
	if errors.Is(err, errTooLarge) || isBadCertificate(err) || retryAfter(resp) > maxRetryAfter {
		return false, nil
	}
	return retryablehttp.DefaultRetryPolicy(ctx, resp, err)
}

func retryAfter(resp *http.Response) time.Duration {
	if resp == nil || resp.StatusCode < http.StatusBadRequest {
		return 0
	}
	header := resp.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if when, err := http.ParseTime(header); err == nil {
		return max(time.Until(when), 0)
	}
	return 0
}

// backoff doubles with each retry, is never shorter than ARD asked for, and spreads the workers out.
func (c *Client) backoff(retry int, asked time.Duration) time.Duration {
	half := min(c.config.Pace<<min(retry, 20), maxBackoff/2)
	return max(half, asked) + rand.N(half) //nolint:gosec // jitter needs no secrecy
}

// WaitToRepeat backs off after a failure that the client left to its caller, and reports whether to try again.
func (c *Client) WaitToRepeat(ctx context.Context, retry int, failure error) bool {
	e, ok := errors.AsType[*Error](failure)
	if !ok || retry >= c.config.MaxRetries || e.retryAfter > maxRetryAfter {
		return false
	}
	return sleep(ctx, c.backoff(retry, e.retryAfter)) == nil
}

// Poll outlasts stale reads: it calls check until that reports true or fails, or a few seconds have passed.
func (c *Client) Poll(ctx context.Context, check func() (bool, error)) (bool, error) {
	for waits := 0; ; waits++ {
		if done, err := check(); done || err != nil || waits == pollWaits {
			return done, err
		}
		if err := sleep(ctx, c.config.Pace<<waits); err != nil {
			return false, err
		}
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
