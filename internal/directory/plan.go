package directory

import (
	"cmp"
	"context"
	"errors"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Plan gives the change for each request, and writes nothing.
func (d *Directory) Plan(ctx context.Context, requests []reconcile.Request) ([]reconcile.Change, error) {
	changes := make([]reconcile.Change, len(requests))
	err := cmp.Or(inParallel(len(requests), func(i int) (err error) {
		changes[i], err = d.plan(ctx, requests[i])
		return err
	})...)
	return changes, err
}

func (d *Directory) plan(ctx context.Context, request reconcile.Request) (reconcile.Change, error) {
	if request.Role != reconcile.Joiner && request.AtPlan.Exists {
		return d.ledger.Decide(request, d.withUntrackedFields(ctx, request)), nil
	}
	change, err := d.changeFromListing(ctx, request)
	if err != nil && request.Role == reconcile.Leaver {
		// They may have access. They fail alone at apply, and do not keep the others active.
		request.AtPlan.Active, request.Unknown = true, ard.FieldActive
		return d.ledger.Decide(request, request.AtPlan), nil
	}
	return change, err
}

// withUntrackedFields adds to the state's record what only ARD holds, so that the plan's words are true.
// After a refresh, that costs no request. If ARD cannot be read, the record is a summary, and the plan goes on.
func (d *Directory) withUntrackedFields(ctx context.Context, request reconcile.Request) reconcile.Record {
	record := request.AtPlan
	user, isRead := d.cache.peek(record.ID)
	mayWriteLimits := (request.Planned() | request.Unknown).HasAny(ard.AllLimits | ard.FieldActive)
	if mayWriteLimits && (!isRead || user.Summary) {
		var err error
		user, err = d.Refresh(ctx, record)
		isRead = err == nil
	}
	if isRead {
		record.Profile = record.With(ard.AllFields&^record.Tracked, user.Profile)
	}
	record.Summary = !isRead || user.Summary
	return record
}

// changeFromListing looks up in the shared listing those of whom the state has no record. Anyone else is taken to be as the plan saw them.
func (d *Directory) changeFromListing(ctx context.Context, request reconcile.Request) (reconcile.Change, error) {
	if request.Role == reconcile.Leaver && reconcile.HasNoAccount(request.AtPlan.User) {
		return d.changeForLeaverWithoutAccount(ctx, request)
	}
	if request.Role != reconcile.Joiner {
		return d.ledger.Decide(request, request.AtPlan), nil
	}
	user, err := d.FindListed(ctx, request.Email())
	if errors.Is(err, ErrNotFound) {
		return d.ledger.Decide(request, reconcile.Record{}), nil
	}
	if err == nil {
		user, err = d.fullRecord(ctx, user)
	}
	if err != nil {
		return reconcile.Change{Request: request}, err
	}
	return d.ledger.Decide(request, reconcile.Found(user)), nil
}

// changeForLeaverWithoutAccount deactivates someone whom a colleague has invited since the state last saw them.
// If another resource has asked for them, the invitation may be that resource's.
func (d *Directory) changeForLeaverWithoutAccount(ctx context.Context, request reconcile.Request) (reconcile.Change, error) {
	user, err := d.FindListed(ctx, request.Email())
	if err != nil && !errors.Is(err, ErrNotFound) {
		return reconcile.Change{Request: request}, err
	}
	if user.Active && !d.ledger.IsManaged(request.Email()) {
		request.AtPlan = reconcile.Found(user)
	} else {
		request.Role, request.Unknown = reconcile.Forgotten, 0
	}
	return d.ledger.Decide(request, request.AtPlan), nil
}

// changeFromFreshRead goes by what ARD holds this moment. It comes before every edit, as the plan may be hours old.
func (d *Directory) changeFromFreshRead(ctx context.Context, change reconcile.Change) (reconcile.Change, error) {
	if change.Before.ID == "" {
		return change, errors.New("their record has not been found yet. Plan again, without -refresh=false")
	}
	now, err := d.await(ctx, d.reader(change.Before.ID), exists)
	if err != nil {
		return change, err
	}
	return d.ledger.Decide(change.Request, now), nil
}
