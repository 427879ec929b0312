// Package directory is ARD's user lifecycle: look up, invite or reactivate, edit without reviving, deactivate.
//
// A Directory lives for one plan or one apply. Where a write fails, the user returned with the error
// is the best knowledge of what ARD now holds, and belongs in the state. After an invitation of unknown
// outcome that is a user without an id, whom Refresh and Deactivate look up by email.
package directory

import (
	"errors"
	"fmt"
	"sync/atomic"

	"terraform-provider-ard/internal/ard"
)

// Directory is the users of one account. It is safe for concurrent use.
type Directory struct {
	client      *ard.Client
	cache       cache
	owners      owners
	directReads atomic.Int64
}

// New returns a Directory that has read nothing yet.
func New(client *ard.Client) *Directory {
	return &Directory{client: client, cache: cache{list: client.Users}}
}

// Caller is the user whom the provider is signed in as, with any edit of this run.
func (d *Directory) Caller() ard.User {
	if user, ok := d.cache.recall(d.client.Caller().ID); ok {
		return user
	}
	return d.client.Caller()
}

// CheckCaller refuses a change that would take access or the admin role from the signed-in user.
func (d *Directory) CheckCaller(before ard.User, want ard.Profile) error {
	var harm string
	switch {
	case before.ID != d.client.Caller().ID:
		return nil
	case !want.Active:
		harm = "deactivating, destroying or replacing"
	case before.Admin && !want.Admin:
		harm = "demoting"
	default:
		return nil
	}
	return fmt.Errorf("%s %w, so %s them would lock it out", before.Email, ErrCaller, harm)
}

// Errors that callers tell apart.
var (
	ErrNotFound = errors.New("no such user")
	ErrCaller   = errors.New("is the user whom the provider is signed in as")
	// ErrUnconfirmed marks an invitation that ARD may or may not have sent.
	ErrUnconfirmed = errors.New("it is unknown whether ARD sent the invitation, so the request was not repeated")
)

// ActiveError refuses to take over a user who already has access.
type ActiveError struct{ User ard.User }

func (e *ActiveError) Error() string { return e.User.Email + " is already an active user" }
