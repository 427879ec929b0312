package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// A reader gives a user's record as one request or two show it.
type reader func(context.Context) (reconcile.Record, error)

// errListedActive contradicts a 404, which staleness may explain.
var errListedActive = errors.New("ARD lists the same user as active. Run again in a moment")

// await reads until the record is settled or staleness can no longer explain it, and returns the last read.
func (d *Directory) await(ctx context.Context, read reader, settled func(reconcile.Record) bool) (reconcile.Record, error) {
	var record reconcile.Record
	var readErr error
	_, err := d.client.Poll(ctx, func() (bool, error) {
		record, readErr = read(ctx)
		if errors.Is(readErr, errListedActive) {
			return false, nil
		}
		return readErr == nil && settled(record), readErr
	})
	if err != nil {
		return record, err
	}
	return record, readErr
}

func exists(record reconcile.Record) bool     { return record.Exists }
func isInactive(record reconcile.Record) bool { return !record.Active }

// reader settles a 404, which can mean inactive, gone or neither, with the listing.
func (d *Directory) reader(id string) reader {
	list := d.cache.load
	return func(ctx context.Context) (reconcile.Record, error) {
		user, getErr := d.client.User(ctx, id)
		if !ard.Is404(getErr) {
			return reconcile.Record{User: user, Exists: getErr == nil}, getErr
		}
		l, err := list(ctx)
		if err != nil {
			return reconcile.Record{}, err
		}
		list = d.cache.reload

		user, listed := l.byID[id]
		record := reconcile.Record{User: user, Exists: listed}
		if user.Active {
			return record, fmt.Errorf("%w\n\n%w", getErr, errListedActive)
		}
		return record, nil
	}
}

// readerWithoutListing follows a DELETE, after which a 404 can only mean inactive. ARD then hides their limits.
func (d *Directory) readerWithoutListing(known ard.User) reader {
	return func(ctx context.Context) (reconcile.Record, error) {
		user, err := d.client.User(ctx, known.ID)
		if ard.Is404(err) {
			user, err = known, nil
			user.Active, user.Summary = false, true
		}
		return reconcile.Found(user), err
	}
}

// awaitListed lists the account until it holds all the emails or staleness can no longer explain it, and returns the rest.
func (d *Directory) awaitListed(ctx context.Context, emails []string) (missing []string, err error) {
	missing = slices.Clone(emails)
	_, err = d.client.Poll(ctx, func() (bool, error) {
		l, err := d.cache.reload(ctx)
		if err != nil {
			return false, err
		}
		missing = slices.DeleteFunc(missing, func(email string) bool { return len(l.byEmail[ard.EmailKey(email)]) > 0 })
		return len(missing) == 0, nil
	})
	return missing, err
}
