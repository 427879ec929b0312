package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// patch is one PATCH, and what ARD answered.
type patch struct {
	before ard.User
	after  ard.Profile
	fields ard.Fields

	reply ard.User // zero for an empty reply
	err   error
	// mayStillBeActive marks a user who should be inactive, and whose DELETE ARD has only acknowledged.
	mayStillBeActive bool
}

// patch sends the fields, leaves the user as active as they should be, and confirms both by reading them back.
func (d *Directory) patch(ctx context.Context, change reconcile.Change, p patch) reconcile.Outcome {
	cleared := p.after.Cleared(p.fields)
	withoutClearing := patch{before: p.before, after: p.after.With(cleared, p.before.Profile), fields: p.fields &^ cleared}
	if !p.after.Active {
		p.fields |= ard.FieldActive // where ARD honours it, the user is not let in at all
	}
	if p.after.Active || p.fields != ard.FieldActive {
		p.reply, p.err = d.client.UpdateUser(ctx, p.before, p.after, p.fields)
	}
	if cleared != 0 && ard.IsBodyRefused(p.err) {
		return d.patchWithoutClearing(ctx, change, withoutClearing, cleared, p.err)
	}
	return d.confirm(ctx, change, p)
}

// patchWithoutClearing follows a refusal that may be about the fields that were to be cleared. They must not hold up a demotion or a lower limit.
func (d *Directory) patchWithoutClearing(ctx context.Context, change reconcile.Change, rest patch, cleared ard.Fields, refusal error) reconcile.Outcome {
	outcome := done(change, rest.before)
	if rest.fields != 0 {
		outcome = d.patch(ctx, change, rest)
	}
	user := outcome.AfterApply.User
	left := cleared &^ user.Cleared(cleared)
	if outcome.Result != reconcile.Done || left == 0 {
		return outcome
	}
	return mayHaveHappened(change, user, refusedToClear(user, left, refusal))
}

// confirm follows a PATCH. It deactivates again whoever should have no access, and reads the result back.
func (d *Directory) confirm(ctx context.Context, change reconcile.Change, p patch) reconcile.Outcome {
	refused := p.err != nil && ard.EffectOf(p.err) == ard.NoEffect
	deactivates := p.before.Active && !p.after.Active
	if refused && !deactivates {
		return notDone(change, p.err)
	}
	if !p.after.Active && !showsInactive(p.reply) {
		isShown, err := d.deactivateAfterPatch(ctx, p.before.ID)
		if err != nil {
			p.before.Active = true
			d.cache.update(p.before)
			outcome := mayHaveHappened(change, p.before, errors.Join(p.err, err))
			outcome.MayBeDeactivated = change.Kind == reconcile.Deactivate && ard.EffectOf(err) != ard.NoEffect
			return outcome
		}
		p.mayStillBeActive = !isShown
	}

	outcome := d.readBack(ctx, change, p)
	if outcome.Result != reconcile.NotDone {
		d.cache.update(outcome.AfterApply.User)
	}
	return outcome
}

// readBack waits until a patch shows, which also keeps the next plan from meeting a stale record.
func (d *Directory) readBack(ctx context.Context, change reconcile.Change, p patch) reconcile.Outcome {
	record, readErr := d.await(ctx, d.reader(p.before.ID), p.isSettledIn)
	if readErr == nil && !record.Exists {
		readErr = ErrNotFound
	}
	user := assumeLimits(record.User, p.likelyLimits())
	switch {
	case readErr == nil && p.showsIn(user):
		return done(change, user)
	case p.hasFullReply() && p.showsIn(p.reply):
		return done(change, p.reply) // the reads lag or fail, but ARD's own reply shows the write
	case readErr != nil:
		user = p.before
		user.Active = p.after.Active || p.mayStillBeActive
		outcome := mayHaveHappened(change, user, cmp.Or(p.err, fmt.Errorf("the change could not be read back: %w", readErr)))
		outcome.MayBeDeactivated = p.mayStillBeActive
		return outcome
	case ard.EffectOf(p.err) == ard.PendingEffect:
		user.Active = user.Active || p.after.Active // it may yet be carried out
		return mayHaveHappened(change, user, p.err)
	case p.err != nil && ard.Diff(user.Profile, p.before.Profile) == 0:
		return notDone(change, p.err)
	case p.err != nil:
		return mayHaveHappened(change, user, p.err)
	}
	return mayHaveHappened(change, user, p.mismatch(user))
}

func (p patch) hasFullReply() bool { return p.reply.ID != "" && !p.reply.Summary }

// likelyLimits stands in for limits that ARD does not show.
func (p patch) likelyLimits() ard.Profile {
	switch {
	case p.err != nil:
		return p.before.Profile
	case p.hasFullReply():
		return p.reply.Profile
	}
	return p.after
}

func (p patch) showsIn(user ard.User) bool {
	if p.err != nil {
		// A failed PATCH is forgiven only if all of it shows: a missing sqkm_limit was not dropped, but never written.
		return !ard.Mismatches(user.Profile, p.after).HasAny(p.fields)
	}
	return !missingFields(user, p.after).HasAny(p.fields)
}

func (p patch) isSettledIn(record reconcile.Record) bool {
	user := assumeLimits(record.User, p.likelyLimits())
	if !record.Exists || !p.showsIn(user) {
		return false
	}
	if !p.fields.HasAny(ard.FieldSqKmLimit) || !LacksSqKm(user, p.after) {
		return true
	}
	// A missing sqkm_limit is final only when staleness cannot explain it.
	return user.NewerThan(p.before) || p.hasFullReply() && LacksSqKm(p.reply, p.after)
}

// LacksSqKm reports that ARD holds no sqkm_limit for a user who should have one.
func LacksSqKm(user ard.User, want ard.Profile) bool {
	return want.SqKmLimit.Set && !user.SqKmLimit.Set
}

// missingFields is where a record falls short of want, apart from a dropped sqkm_limit, which no write can set.
func missingFields(user ard.User, want ard.Profile) ard.Fields {
	if LacksSqKm(user, want) {
		want.SqKmLimit = ard.Limit{}
	}
	return ard.Mismatches(user.Profile, want)
}
