package directory

import (
	"context"
	"errors"
	"fmt"
	"time"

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
	if change.Role != reconcile.Leaver {
		return d.sendDelete(ctx, change, alwaysReadBack)
	}
	// A leaver is read before the DELETE, in case they are moving. That takes the place of reading back, unless the listing makes it free.
	proof := replyIsEnough
	if d.IsLoaded() {
		proof = alwaysReadBack
	}
	d.ledger.NoteDeactivation(d.readBeforeDeactivating(ctx, user))
	return d.sendDelete(ctx, change, proof)
}

// deactivateForReplacement first makes the reads that the rest of the replacement depends on.
// If one fails, or the person has lost their access since the plan, it changes nothing, and Terraform skips the create.
func (d *Directory) deactivateForReplacement(ctx context.Context, planned reconcile.Change) reconcile.Outcome {
	stop := func(cause error) reconcile.Outcome {
		untouched := reconcile.Change{Request: planned.Request, Before: planned.Before}
		return notDone(untouched, fmt.Errorf("the replacement stopped before it changed anything, because a read from ARD failed. Apply again.\n\n%w", cause))
	}
	if err := d.Load(ctx); err != nil {
		return stop(err)
	}
	if d.isReplacedByAnotherPerson(ctx, planned.Request) {
		return d.deactivate(ctx, planned) // a stop would only lock that person out
	}
	change, err := d.changeFromFreshRead(ctx, planned)
	if err != nil {
		return stop(err)
	}
	if change.IsRefused() {
		return d.refuse(change)
	}
	d.ledger.NoteDeactivation(change.Before.User)
	return d.sendDelete(ctx, change, replyIsEnough)
}

// isReplacedByAnotherPerson reports a next email that had access of its own when this apply began, as when a count list shifts.
func (d *Directory) isReplacedByAnotherPerson(ctx context.Context, leaver reconcile.Request) bool {
	if ard.SameEmail(leaver.Email(), leaver.NextEmail) {
		return false
	}
	next, err := d.findListed(ctx, leaver.NextEmail)
	return err == nil && (next.Active || d.ledger.MoveOf(next.Email).LostAccess)
}

// deleteProof says what must show that a DELETE has worked.
type deleteProof int

const (
	alwaysReadBack deleteProof = iota
	replyIsEnough              // if it shows the user as inactive
)

func (d *Directory) sendDelete(ctx context.Context, change reconcile.Change, proof deleteProof) reconcile.Outcome {
	user := change.Before.User
	reply, err := d.client.DeactivateUser(ctx, user.ID)
	after := reconcile.Found(reply)
	switch {
	case ard.Is404(err):
		after, err = d.await(ctx, d.reader(user.ID), isInactive)
	case ard.EffectOf(err) != ard.NoEffect:
		return unconfirmedDeactivation(change, err)
	case err != nil:
		return notDone(change, err)
	case proof == alwaysReadBack || !showsInactive(reply):
		after, err = d.await(ctx, d.readerWithoutListing(user), isInactive)
	}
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
	return d.carryOut(ctx, request)
}

// readBeforeDeactivating tells whether a leaver still has access, which decides whether another resource may give it back.
// A failure counts as no, and does not hold the deactivation up.
func (d *Directory) readBeforeDeactivating(ctx context.Context, user ard.User) ard.User {
	if d.IsLoaded() {
		if listed, ok := d.cache.byID(d.cache.latest.Load(), user.ID); ok {
			return listed
		}
	}
	record, _ := d.readerWithoutListing(user)(ctx)
	user.Active = record.Active
	return user
}

func showsInactive(reply ard.User) bool { return reply.ID != "" && !reply.Active }

// deactivateAfterPatch deactivates a user whom a write may have let in. It outlives Ctrl-C for a moment.
// It reports whether ARD's answer shows the user as inactive, which a bare acknowledgement does not.
func (d *Directory) deactivateAfterPatch(ctx context.Context, id string) (isShown bool, err error) {
	const grace = 5 * time.Second
	lasting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	defer stop()

	reply, err := d.client.DeactivateUser(lasting, id)
	if ard.Is404(err) {
		return true, nil // a second DELETE can be a 404; reading back finds out
	}
	return showsInactive(reply), err
}
