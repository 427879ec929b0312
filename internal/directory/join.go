package directory

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-ard/internal/ard"
)

// Create invites a person, or reactivates their record and overwrites it. An active record is an *ActiveError.
// It returns the zero User with an error when it changed nothing.
func (d *Directory) Create(ctx context.Context, want ard.Profile) (ard.User, error) {
	defer d.owners.lock(want.Email)()
	return d.join(ctx, want, false)
}

// join needs the lock of the email.
func (d *Directory) join(ctx context.Context, want ard.Profile, takeOver bool) (user ard.User, err error) {
	defer func() { d.owners.Note(user.ID, taken) }()

	existing, err := d.Listed(ctx, want.Email)
	if errors.Is(err, ErrNotFound) {
		invited, inviteErr := d.invite(ctx, want)
		if inviteErr == nil {
			return d.finish(ctx, invited, want)
		}
		if errors.Is(inviteErr, ErrUnconfirmed) {
			return maybeInvited(want, inviteErr)
		}
		if !ard.IsRejection(inviteErr) {
			return ard.User{}, inviteErr
		}
		// ARD refuses an email that it knows, and the listing may be older than the record.
		if _, err = d.cache.reload(ctx); err == nil {
			existing, err = d.Listed(ctx, want.Email)
		}
		if err != nil {
			return ard.User{}, inviteErr
		}
	}
	if err != nil {
		return ard.User{}, err
	}
	if d.owners.Has(existing.ID, taken) {
		return ard.User{}, twoOwners(want.Email)
	}
	return d.adopt(ctx, existing, want, takeOver)
}

func (d *Directory) adopt(ctx context.Context, existing ard.User, want ard.Profile, takeOver bool) (ard.User, error) {
	if !existing.Active {
		// Someone may have let them back in since the listing.
		current, err := d.client.User(ctx, existing.ID)
		if err == nil {
			existing = current
		} else if !ard.Is404(err) {
			return ard.User{}, err
		}
	}
	switch {
	case existing.Active && !takeOver:
		return ard.User{}, &ActiveError{existing}
	case existing.Active:
		existing, err := d.detail(ctx, existing)
		if err != nil {
			return ard.User{}, err
		}
		return d.Update(ctx, existing, want)
	case !existing.Summary && ard.Diff(existing.Profile, want) == 0:
		return existing, nil // inactive and meant to be: a PATCH could only let them in
	}

	// Every field, so that a former admin does not come back as one.
	user, err := d.write(ctx, existing, want, ard.AllFields)
	if err != nil && !user.Active && ard.EffectOf(err) == ard.NoEffect {
		return ard.User{}, err
	}
	return user, err
}

// finish checks a new record against what was asked for: ARD may have ignored "active": false, or a limit.
func (d *Directory) finish(ctx context.Context, user ard.User, want ard.Profile) (ard.User, error) {
	if user.Summary && want.SqKmLimit.Set {
		if full, err := d.current(ctx, user.ID); err == nil {
			user = full
		}
	}
	user = assumeLimits(user, want)
	d.cache.remember(user)
	if fields := unmet(user, want); fields != 0 {
		mended, err := d.write(ctx, user, want, fields)
		if err != nil {
			err = fmt.Errorf("%s was invited, but then: %w", want.Email, err)
		}
		return mended, err
	}
	return user, nil
}
