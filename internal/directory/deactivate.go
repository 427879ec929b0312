package directory

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

var errStillActive = errors.New("ARD shows them as active after the DELETE")

// deactivate takes a person's access away, and succeeds when they have none.
func (d *Directory) deactivate(ctx context.Context, change reconcile.Change) reconcile.Outcome {
	user := change.Before.User
	if user.ID == "" {
		return d.deactivateWithoutID(ctx, change)
	}
	reply, err := d.client.DeactivateUser(ctx, user.ID)
	read := d.readerWithoutListing(user)
	switch {
	case ard.Is404(err):
		read = d.reader(user.ID)
	case ard.EffectOf(err) != ard.NoEffect:
		return unconfirmedDeactivation(change, err)
	case err != nil:
		return notDone(change, err)
	}

	after, err := d.await(ctx, read, isInactive)
	if err != nil && showsInactive(reply) {
		after, err = reconcile.Found(reply), nil // the reads fail, but ARD's own reply shows the write
	}
	switch {
	case err != nil:
		return unconfirmedDeactivation(change, fmt.Errorf("%w: %w", ErrNotReadBack, err))
	case after.Active:
		user.Active = true
		return mayHaveHappened(change, user, errStillActive)
	case after.Exists:
		user = assumeLimits(after.User, user.Profile)
		d.cache.update(user)
	}
	user.Active = false
	return done(change, user)
}

// unconfirmedDeactivation counts the person as active, so that the next apply makes sure.
func unconfirmedDeactivation(change reconcile.Change, cause error) reconcile.Outcome {
	user := assumeLimits(change.Before.User, change.AtPlan.Profile)
	user.Active = true
	outcome := mayHaveHappened(change, user, cause)
	outcome.MayBeDeactivated = true
	return outcome
}

// deactivateWithoutID is for someone whose invitation may or may not have made a record.
func (d *Directory) deactivateWithoutID(ctx context.Context, change reconcile.Change) reconcile.Outcome {
	found, err := d.ByEmail(ctx, change.Email())
	if errors.Is(err, ErrNotFound) {
		return done(change, ard.User{Profile: change.After})
	}
	if err != nil {
		return notDone(change, err)
	}
	request := change.Request
	request.AtPlan.ID = found.ID
	return d.Apply(ctx, request)
}

func showsInactive(reply ard.User) bool { return reply.ID != "" && !reply.Active }
