package directory

import (
	"context"
	"errors"

	"terraform-provider-ard/internal/ard"
)

// Deactivate takes away the access of a user whom a resource lets go, and succeeds when they have none.
// It leaves alone a user whom another resource has taken on in this apply: that is a rename, not a leaver.
func (d *Directory) Deactivate(ctx context.Context, user ard.User) error {
	if user.ID == "" {
		var err error
		if user, err = d.ByEmail(ctx, user.Email); errors.Is(err, ErrNotFound) {
			return nil
		} else if err != nil {
			return err
		}
	}
	if err := d.CheckCaller(user, ard.Profile{}); err != nil {
		return err
	}
	defer d.owners.lock(user.Email)()
	if d.owners.Has(user.ID, taken) {
		return nil
	}

	d.owners.Note(user.ID, letGo)
	err := d.client.DeactivateUser(ctx, user.ID)
	var after ard.User
	switch {
	case err == nil:
		after, err = d.awaitInactive(ctx, user)
	case ard.Is404(err):
		after, err = d.watch(ctx, user.ID, func(u ard.User) bool { return !u.Active })
	}
	switch {
	case err != nil:
		return err
	case after.Active:
		return hasAccess(after, errors.New("ARD shows them as active after the DELETE"))
	case after.ID != "":
		d.cache.remember(after)
	}
	return nil
}

// awaitInactive is watch without the listing: after a DELETE that ARD accepted, a 404 can only mean inactive.
func (d *Directory) awaitInactive(ctx context.Context, user ard.User) (ard.User, error) {
	_, err := d.client.Poll(ctx, func() (bool, error) {
		current, err := d.client.User(ctx, user.ID)
		switch {
		case ard.Is404(err):
			user.Active = false
		case err != nil:
			return false, err
		default:
			user = current
		}
		return !user.Active, nil
	})
	return user, err
}
