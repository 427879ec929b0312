package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// ApplyAll carries out a roster's requests, inviting in batches. One person's failure stops nobody else.
// The outcomes are in no particular order.
func (d *Directory) ApplyAll(ctx context.Context, requests []reconcile.Request) []reconcile.Outcome {
	var losingAccess, rest []reconcile.Request
	for _, request := range requests {
		if request.Want.Active {
			rest = append(rest, request)
		} else {
			losingAccess = append(losingAccess, request)
		}
	}
	// Deactivations first, so that an interrupted apply has done what matters most.
	outcomes := d.applyEach(ctx, losingAccess)
	invited, rest := d.inviteInBatches(ctx, rest)
	outcomes = slices.Concat(outcomes, invited, d.applyEach(ctx, rest))

	if slices.ContainsFunc(outcomes, func(o reconcile.Outcome) bool { return o.Err != nil }) {
		d.awaitInvited(ctx, outcomes)
	}
	return outcomes
}

func (d *Directory) applyEach(ctx context.Context, requests []reconcile.Request) []reconcile.Outcome {
	outcomes := make([]reconcile.Outcome, len(requests))
	errs := inParallel(len(requests), func(i int) error {
		outcomes[i] = d.Apply(ctx, requests[i])
		return outcomes[i].Err
	})
	for i, err := range errs {
		if errors.Is(err, errSkipped) {
			outcomes[i] = d.skipped(requests[i])
		}
	}
	return outcomes
}

func (d *Directory) skipped(request reconcile.Request) reconcile.Outcome {
	if request.Role == reconcile.Joiner {
		return notDone(reconcile.Change{Request: request}, errSkipped)
	}
	change := d.ledger.Decide(request, request.AtPlan)
	if change.Fields == 0 && !needsFreshRead(change) {
		return done(change, change.Before.User) // it needed no request
	}
	return notDone(change, errSkipped)
}

// Apply takes one person from request to outcome.
func (d *Directory) Apply(ctx context.Context, request reconcile.Request) reconcile.Outcome {
	change, err := d.changeFromListing(ctx, request)
	if err == nil && needsFreshRead(change) {
		change, err = d.changeFromFreshRead(ctx, change)
	}
	switch {
	case err != nil:
		return notDone(change, err)
	case change.IsRefused():
		return refuse(change)
	case change.Kind == reconcile.Invite:
		return d.invite(ctx, change)
	case change.Kind == reconcile.Deactivate:
		return d.deactivate(ctx, change)
	case change.Fields != 0:
		return d.edit(ctx, change)
	}
	return done(change, change.Before.User)
}

// needsFreshRead reports a change that may take a PATCH. For a member, only ARD can show whether an untracked field does.
func needsFreshRead(change reconcile.Change) bool {
	if change.Role == reconcile.Member {
		return change.Planned() != 0
	}
	return (change.Kind == reconcile.TakeOver || change.Kind == reconcile.Reactivate) && change.Fields != 0
}

// refuse is mostly for what has changed since the plan, which refuses the same with advice.
func refuse(change reconcile.Change) reconcile.Outcome {
	drift := change.Drift
	switch change.Kind {
	case reconcile.AlreadyActive:
		if change.AtPlan.Email == "" {
			return notDone(change, ErrAlreadyActive)
		}
		drift = "invited" // the state has them without an account, so a refresh finds the record
	case reconcile.SomeoneElse:
		drift = "found under another name"
	case reconcile.NotAllowedIn:
		drift = "deactivated"
	}
	return notDone(change, OutOfDateError(drift))
}

// OutOfDateError is for someone to whom something has happened since the plan, such as "deactivated".
func OutOfDateError(drift string) error {
	return fmt.Errorf("they were %s after the plan was made, so nothing was changed for them. Plan again", drift)
}

func done(change reconcile.Change, afterApply ard.User) reconcile.Outcome {
	return reconcile.Outcome{Change: change, Result: reconcile.Done, AfterApply: reconcile.Found(afterApply)}
}

func notDone(change reconcile.Change, err error) reconcile.Outcome {
	afterApply := change.Before
	afterApply.User = assumeLimits(afterApply.User, change.AtPlan.Profile)
	return reconcile.Outcome{Change: change, Result: reconcile.NotDone, AfterApply: afterApply, Err: err}
}

func mayHaveHappened(change reconcile.Change, afterApply ard.User, err error) reconcile.Outcome {
	return reconcile.Outcome{Change: change, Result: reconcile.MayHaveHappened, AfterApply: reconcile.Found(afterApply), Err: err}
}
