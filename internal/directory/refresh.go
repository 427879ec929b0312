package directory

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-ard/internal/ard"
)

// maxDirectReads is how many users are read one by one before a listing becomes the cheaper bet.
const maxDirectReads = 6

// Refresh returns what ARD now holds of a known user.
// It gives ErrNotFound only when a GET says 404 and a complete listing lacks them.
func (d *Directory) Refresh(ctx context.Context, known ard.User) (ard.User, error) {
	if known.ID == "" {
		return d.ByEmail(ctx, known.Email)
	}
	if d.cache.latest.Load() != nil || d.directReads.Add(1) > maxDirectReads {
		l, err := d.cache.load(ctx)
		if err != nil {
			return known, err
		}
		// A record that differs without being newer may be stale, and earns a second look.
		user, ok := d.cache.byID(l, known.ID)
		if ok && !user.Summary && (user.NewerThan(known) || ard.Diff(user.Profile, known.Profile) == 0) {
			return user, nil
		}
	}

	user, err := d.watch(ctx, known.ID, func(u ard.User) bool {
		// After a failed deactivation, the record from before the edit would hide that the user has access.
		mayHideAccess := known.Active && !u.Active && u.Modified == known.Modified && u.Modified != ""
		return u.ID != "" && !known.NewerThan(u) && !mayHideAccess
	})
	switch {
	case errors.Is(err, errListedActive) && !user.Summary:
		// The listing is enough for a refresh, though not for a write.
	case err != nil:
		return known, err
	case user.ID == "":
		return known, ErrNotFound
	}
	user = assumeLimits(user, known.Profile)
	d.cache.remember(user)
	return user, nil
}

// assumeLimits fills in a summary that cannot be read in full.
func assumeLimits(user ard.User, from ard.Profile) ard.User {
	if user.Summary {
		user.Limits, user.SqKmLimit = from.Limits, from.SqKmLimit
	}
	return user
}

// current asks ARD about a user who should exist, for a decision that no cached record may make.
func (d *Directory) current(ctx context.Context, id string) (ard.User, error) {
	user, err := d.watch(ctx, id, func(u ard.User) bool { return u.ID != "" })
	if err == nil && user.ID == "" {
		err = d.noSuchID(id)
	}
	return user, err
}

var errListedActive = errors.New("ARD lists the same user as active. Run again in a moment")

// watch reads a user until settled accepts the record or staleness can no longer explain it, and returns the last read.
// The zero User means that they are gone.
func (d *Directory) watch(ctx context.Context, id string, settled func(ard.User) bool) (ard.User, error) {
	var user ard.User
	var contradiction error
	list := d.cache.load
	_, err := d.client.Poll(ctx, func() (bool, error) {
		var getErr error
		contradiction = nil
		if user, getErr = d.client.User(ctx, id); !ard.Is404(getErr) {
			return getErr == nil && settled(user), getErr
		}

		// A 404 can mean inactive, gone or neither: only the listing tells which.
		l, err := list(ctx)
		if err != nil {
			return false, err
		}
		list = d.cache.reload
		switch user = l.byID[id]; {
		case len(l.byID) == 0:
			contradiction = fmt.Errorf("%w\n\nARD also lists no users, though every account has an admin. Check endpoint and account_id", getErr)
		case user.Active:
			contradiction = fmt.Errorf("%w\n\n%w", getErr, errListedActive)
		}
		return contradiction == nil && settled(user), nil
	})
	if err == nil {
		err = contradiction
	}
	return user, err
}
