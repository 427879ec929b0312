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
		changes[i], err = d.changeFromListing(ctx, requests[i])
		if err != nil && requests[i].Role == reconcile.Leaver {
			changes[i] = d.changeForUnseenLeaver(requests[i])
			return nil // they fail alone at apply, and do not keep the others active
		}
		return err
	})...)
	return changes, err
}

// changeForUnseenLeaver is for a leaver who cannot be looked up. Apply looks again, and deactivates them if they have access.
func (d *Directory) changeForUnseenLeaver(request reconcile.Request) reconcile.Change {
	request.AtPlan.Active, request.Unknown = true, ard.FieldActive
	return d.ledger.Decide(request, reconcile.Record{})
}

// changeFromListing looks up in the shared listing those of whom the state has no record. Anyone else is taken to be as the plan saw them.
func (d *Directory) changeFromListing(ctx context.Context, request reconcile.Request) (reconcile.Change, error) {
	if request.Role == reconcile.Leaver && reconcile.HasNoAccount(request.AtPlan.User) {
		return d.changeForLeaverWithoutAccount(ctx, request)
	}
	if request.Role != reconcile.Joiner {
		return d.ledger.Decide(request, request.AtPlan), nil
	}
	user, err := d.findListed(ctx, request.Email())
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
	user, err := d.findListed(ctx, request.Email())
	if err != nil && !errors.Is(err, ErrNotFound) {
		return reconcile.Change{Request: request}, err
	}
	if user.Active && !d.ledger.MoveOf(request.Email()).Asked {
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
