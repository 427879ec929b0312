package directory

import (
	"cmp"
	"context"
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
}

// patch sends the fields, and confirms them by reading them back.
func (d *Directory) patch(ctx context.Context, change reconcile.Change, p patch) reconcile.Outcome {
	cleared := p.after.Cleared(p.fields)
	withoutClearing := patch{before: p.before, after: p.after.With(cleared, p.before.Profile), fields: p.fields &^ cleared}
	p.reply, p.err = d.client.UpdateUser(ctx, p.before, p.after, p.fields)
	switch {
	case cleared != 0 && ard.IsBodyRefused(p.err):
		return d.patchWithoutClearing(ctx, change, withoutClearing, cleared, p.err)
	case p.err != nil && ard.EffectOf(p.err) == ard.NoEffect:
		return notDone(change, p.err)
	}
	outcome := d.readBack(ctx, change, p)
	if outcome.Result != reconcile.NotDone {
		d.cache.update(outcome.AfterApply.User)
	}
	return outcome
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
		user.Active = true
		return mayHaveHappened(change, user, cmp.Or(p.err, fmt.Errorf("the change could not be read back: %w", readErr)))
	case ard.EffectOf(p.err) == ard.PendingEffect:
		user.Active = true // it may yet be carried out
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

func (p patch) missingIn(user ard.User) ard.Fields {
	return ard.Mismatches(user.Profile, p.after) & p.fields
}

func (p patch) showsIn(user ard.User) bool { return p.missingIn(user) == 0 }

func (p patch) isSettledIn(record reconcile.Record) bool {
	return record.Exists && p.showsIn(assumeLimits(record.User, p.likelyLimits()))
}
