// Package directory carries changes out against ARD: it looks people up, invites, edits without reviving,
// deactivates, and reads back what it wrote. A Directory lives for one plan or one apply.
package directory

import (
	"errors"
	"sync/atomic"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Directory is the users of one account. It is safe for concurrent use.
type Directory struct {
	client      *ard.Client
	cache       cache
	ledger      *reconcile.Ledger
	directReads atomic.Int64
}

// New returns a Directory that has read nothing yet.
func New(client *ard.Client, ledger *reconcile.Ledger) *Directory {
	return &Directory{client: client, cache: cache{list: client.Users}, ledger: ledger}
}

// Caller is the user whom the provider is signed in as, with any edit of this run.
func (d *Directory) Caller() ard.User {
	if user, ok := d.cache.updated(d.client.Caller().ID); ok {
		return user
	}
	return d.client.Caller()
}

// Errors that callers tell apart.
var (
	ErrNotFound = errors.New("no such user")
	// ErrAlreadyActive refuses to take over a user who already has access.
	ErrAlreadyActive = errors.New("they are already an active user, so this resource did not change them")
	// ErrNotReadBack marks a deactivation that has probably gone through.
	ErrNotReadBack = errors.New("ARD answered the DELETE, but the result could not be read back")
	// ErrNotStored marks a tasking limit or a sqkm_limit that ARD has accepted, and does not show.
	ErrNotStored = errors.New("that may not be in force")
	// ErrUnconfirmed marks an invitation that ARD may or may not have sent.
	ErrUnconfirmed = errors.New("it is unknown whether ARD sent the invitation, so the request was not repeated")
)
