package directory

import (
	"cmp"
	"context"
	"errors"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// maxDirectReads is how many users are read one by one before a listing becomes the cheaper bet.
const maxDirectReads = 6

// Refresh returns what ARD now holds of a known user.
// It gives ErrNotFound only when a GET says 404 and a complete listing lacks them.
func (d *Directory) Refresh(ctx context.Context, inState reconcile.Record) (ard.User, error) {
	known := inState.User
	if known.ID == "" {
		return d.refreshByEmail(ctx, known)
	}
	if d.cache.latest.Load() != nil || d.directReads.Add(1) > maxDirectReads {
		l, err := d.cache.load(ctx)
		if err != nil {
			return known, err
		}
		// A record that differs without being newer may be stale, and is read again.
		user, ok := d.cache.byID(l, known.ID)
		if ok && !user.Summary && (user.NewerThan(known) || inState.Drift(user.Profile) == 0) {
			return user, nil
		}
	}

	record, err := d.await(ctx, d.reader(known.ID), func(r reconcile.Record) bool {
		// After a reactivation that ARD has not confirmed, a stale record would hide that the user has access.
		mayHideAccess := known.Active && !r.Active && r.Modified == known.Modified && r.Modified != ""
		return r.Exists && !known.NewerThan(r.User) && !mayHideAccess
	})
	switch {
	case errors.Is(err, errListedActive) && !record.Summary:
		// The listing is enough for a refresh, though not for a write.
	case err != nil:
		return known, err
	case !record.Exists:
		return known, ErrNotFound
	}
	user := assumeLimits(record.User, known.Profile)
	d.cache.update(user)
	return user, nil
}

// refreshByEmail is for someone who had no record when the state last saw them.
func (d *Directory) refreshByEmail(ctx context.Context, known ard.User) (ard.User, error) {
	if reconcile.HasNoAccount(known) {
		// ByEmail would wait for a record to appear, but nobody has asked for one.
		if _, err := d.FindListed(ctx, known.Email); err != nil {
			return known, err
		}
	}
	return d.ByEmail(ctx, known.Email)
}

// RefreshAll is Refresh for a roster, by the shared listing. It gives no record for those who are gone,
// nor for one whose place a second, active record of the same email has taken.
func (d *Directory) RefreshAll(ctx context.Context, known []reconcile.Record) ([]reconcile.Record, error) {
	if err := d.Load(ctx); err != nil {
		return nil, err
	}
	records := make([]reconcile.Record, len(known))
	errs := inParallel(len(known), func(i int) (err error) {
		records[i], err = d.refreshEntry(ctx, known[i])
		return err
	})
	return records, cmp.Or(errs...)
}

func (d *Directory) refreshEntry(ctx context.Context, known reconcile.Record) (reconcile.Record, error) {
	user, err := d.Refresh(ctx, known)
	switch {
	case errors.Is(err, ErrNotFound):
		return reconcile.Record{}, nil
	case err != nil:
		return reconcile.Record{}, err
	case user.Active:
		return reconcile.Found(user), nil
	}
	other, err := d.otherActiveRecord(ctx, user)
	if err != nil || other != "" {
		return reconcile.Record{}, err
	}
	return reconcile.Found(user), nil
}

// otherActiveRecord is the id of an active record that has the same email, if there is one.
func (d *Directory) otherActiveRecord(ctx context.Context, user ard.User) (string, error) {
	l, err := d.cache.load(ctx)
	if err != nil {
		return "", err
	}
	for _, other := range d.cache.byEmail(l, user.Email) {
		if other.Active && other.ID != user.ID {
			return other.ID, nil
		}
	}
	return "", nil
}
