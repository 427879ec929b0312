package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ard/internal/ard"
)

// IsActive makes List give only the active.
func IsActive(user ard.User) bool { return user.Active }

// Load fetches the shared listing, if this run has none yet.
func (d *Directory) Load(ctx context.Context) error {
	_, err := d.cache.load(ctx)
	return err
}

// IsLoaded reports whether this run has the shared listing, so that using it costs no request.
func (d *Directory) IsLoaded() bool {
	l := d.cache.latest.Load()
	return l != nil && l.err == nil
}

// List returns the users to keep, sorted by email. They may be summaries: see FullRecords.
func (d *Directory) List(ctx context.Context, keep func(ard.User) bool) ([]ard.User, error) {
	l, err := d.cache.load(ctx)
	if err != nil {
		return nil, err
	}
	users := slices.DeleteFunc(d.cache.all(l), func(u ard.User) bool { return !keep(u) })
	slices.SortFunc(users, func(a, b ard.User) int {
		return cmp.Or(cmp.Compare(ard.EmailKey(a.Email), ard.EmailKey(b.Email)), cmp.Compare(a.ID, b.ID))
	})
	return users, nil
}

// FullRecords replaces each summary with the full record, where ARD will show it.
func (d *Directory) FullRecords(ctx context.Context, users []ard.User) error {
	return cmp.Or(inParallel(len(users), func(i int) error {
		full, err := d.fullRecord(ctx, users[i])
		if err == nil {
			users[i] = full
		}
		return err
	})...)
}

func (d *Directory) fullRecord(ctx context.Context, user ard.User) (ard.User, error) {
	if !user.Summary {
		return user, nil
	}
	full, err := d.client.User(ctx, user.ID)
	if !ard.Is404(err) {
		return full, err
	}
	if !user.Active {
		return user, nil
	}
	return d.fetch(ctx, user.ID) // they may have been deactivated since the listing
}

// ByID finds a user, active or not.
func (d *Directory) ByID(ctx context.Context, id string) (ard.User, error) {
	if user, ok := d.cache.updated(id); ok && !user.Summary {
		return user, nil // this run's own write, which ARD's reads may not show yet
	}
	return d.fetch(ctx, id)
}

// fetch asks ARD about a user who should exist.
func (d *Directory) fetch(ctx context.Context, id string) (ard.User, error) {
	record, err := d.await(ctx, d.reader(id), exists)
	if err == nil && !record.Exists {
		err = fmt.Errorf("%w: account %s has no user with the id %q", ErrNotFound, d.client.AccountID(), id)
	}
	return record.User, err
}

// ByEmail finds a user in full, active or not.
func (d *Directory) ByEmail(ctx context.Context, email string) (ard.User, error) {
	if caller := d.client.Caller(); !caller.Admin && ard.SameEmail(caller.Email, email) {
		return d.ByID(ctx, caller.ID) // a non-admin may read their own record, but not the list
	}
	user, err := d.FindListed(ctx, email)
	if errors.Is(err, ErrNotFound) { // they may be too new for the listing
		if _, err = d.awaitListed(ctx, []string{email}); err == nil {
			user, err = d.FindListed(ctx, email)
		}
	}
	if err != nil {
		return user, err
	}
	return d.fullRecord(ctx, user)
}

// FindListed finds a user in the shared listing, perhaps as a summary.
func (d *Directory) FindListed(ctx context.Context, email string) (ard.User, error) {
	l, err := d.cache.load(ctx)
	if err != nil {
		return ard.User{}, err
	}
	var best ard.User
	for _, user := range d.cache.byEmail(l, email) {
		if user.Active && best.Active {
			return ard.User{}, fmt.Errorf("%s has more than one active record (%s and %s): "+
				"deactivate one in ARD's dashboard, or refer to one by its id", email, ard.Printable(best.ID), ard.Printable(user.ID))
		}
		if isBetterRecord(user, best) {
			best = user
		}
	}
	if best.ID == "" {
		return best, fmt.Errorf("%w: account %s has no user with the email %s", ErrNotFound, d.client.AccountID(), email)
	}
	return best, nil
}

// isBetterRecord picks among the records of one email: the active one, else the one modified last.
func isBetterRecord(user, best ard.User) bool {
	return best.ID == "" || user.Active || !best.Active && user.NewerThan(best)
}

// assumeLimits fills in a summary that cannot be read in full.
func assumeLimits(user ard.User, from ard.Profile) ard.User {
	if user.Summary {
		user.Profile = user.With(ard.AllLimits, from)
	}
	return user
}
