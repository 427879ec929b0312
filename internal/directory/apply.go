package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

var (
	errTaken = errors.New("they are in more than one ard_user or ard_roster, and another of those now manages them. Keep them in one resource")
	errKept  = errors.New("they are moving here from another resource, which failed in this apply and still manages them. " +
		"Apply again to finish the move")
	errNotTaken = errors.New("they are moving to another resource, which did not finish. Their access has not changed, " +
		"and this resource still manages them. Fix the other resource's error, and apply again")
)

// Apply carries out an ard_user's request.
func (d *Directory) Apply(ctx context.Context, request reconcile.Request) reconcile.Outcome {
	d.ledger.BeginApply([]reconcile.Request{request})
	outcomes := []reconcile.Outcome{d.carryOut(ctx, request)}
	d.markKeptElsewhere(outcomes)
	d.ledger.EndApply(outcomes)
	return d.handOver(ctx, outcomes)[0]
}

// ApplyAll carries out a roster's requests, inviting in batches. One person's failure stops nobody else.
// The outcomes are in no particular order.
func (d *Directory) ApplyAll(ctx context.Context, requests []reconcile.Request, isCreate bool) []reconcile.Outcome {
	d.ledger.BeginApply(requests)
	if slices.ContainsFunc(requests, func(r reconcile.Request) bool { return r.Role == reconcile.Leaver }) {
		// One listing shows who still has access, for any resource that takes them on. If it fails, they are deactivated all the same.
		_ = d.Load(ctx)
	}
	var losingAccess, rest []reconcile.Request
	for _, request := range requests {
		if request.Want.Active {
			rest = append(rest, request)
		} else {
			losingAccess = append(losingAccess, request)
		}
	}

	// Deactivations first, so that an interrupted apply has done what matters most.
	outcomes := d.carryOutEach(ctx, losingAccess)
	invited, rest := d.inviteInBatches(ctx, rest)
	outcomes = slices.Concat(outcomes, invited, d.carryOutEach(ctx, rest))
	d.markKeptElsewhere(outcomes)
	if slices.ContainsFunc(outcomes, func(o reconcile.Outcome) bool { return o.Err != nil && o.Kind != reconcile.NotTaken }) {
		for i := range outcomes {
			outcomes[i].FailedCreate = isCreate
		}
		d.awaitInvited(ctx, outcomes)
	}
	d.ledger.EndApply(outcomes)
	return d.handOver(ctx, outcomes)
}

// markKeptElsewhere comes after the writes, which give back any access that the failed release took away.
func (d *Directory) markKeptElsewhere(outcomes []reconcile.Outcome) {
	for i, outcome := range outcomes {
		if outcome.Role == reconcile.Joiner && outcome.IsMove && d.ledger.MoveOf(outcome.Email()).Kept {
			outcomes[i].KeptElsewhere, outcomes[i].Err = true, cmp.Or(outcome.Err, errKept)
		}
	}
}

// handOver waits for the resources that have asked for this one's leavers, and then decides on those again.
// It comes last, so that two rosters that swap people do not wait for each other.
func (d *Directory) handOver(ctx context.Context, outcomes []reconcile.Outcome) []reconcile.Outcome {
	for i, outcome := range outcomes {
		if outcome.Kind != reconcile.NotTaken {
			continue
		}
		for d.ledger.MoveOf(outcome.Email()).Pending && ctx.Err() == nil {
			time.Sleep(10 * time.Millisecond)
		}
		outcomes[i] = d.carryOut(ctx, outcome.Request)
	}
	return outcomes
}

func (d *Directory) carryOutEach(ctx context.Context, requests []reconcile.Request) []reconcile.Outcome {
	outcomes := make([]reconcile.Outcome, len(requests))
	errs := inParallel(len(requests), func(i int) error {
		outcomes[i] = d.carryOut(ctx, requests[i])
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
	if change.Fields == 0 && !change.IsRefused() {
		return done(change, change.Before.User) // it needed no request
	}
	return notDone(change, errSkipped)
}

// carryOut takes one person from request to outcome.
func (d *Directory) carryOut(ctx context.Context, request reconcile.Request) reconcile.Outcome {
	change, err := d.changeFromListing(ctx, request)
	if err != nil {
		return notDone(change, err)
	}
	move := d.ledger.MoveOf(request.Email())
	if change.Role == reconcile.Joiner && move.Taken {
		return notDone(reconcile.Change{Request: request}, errTaken)
	}
	if change.Role == reconcile.Leaver && move.Asked && !move.Taken {
		change.Kind = reconcile.NotTaken
	}
	if change.Kind == reconcile.Deactivate && change.HandsAccessOn() {
		return d.deactivateForReplacement(ctx, change)
	}
	if needsPatch(change) {
		if change, err = d.changeFromFreshRead(ctx, change); err != nil {
			return d.deactivateWithoutEdit(ctx, change, err)
		}
	}

	switch {
	case change.IsRefused():
		return d.refuse(change)
	case change.Kind == reconcile.Invite:
		return d.invite(ctx, change)
	case needsPatch(change):
		return d.edit(ctx, change)
	case change.Kind == reconcile.Deactivate:
		return d.deactivate(ctx, change)
	}
	return done(change, change.Before.User)
}

// needsPatch is false for an invitation, and where a DELETE does it all.
func needsPatch(change reconcile.Change) bool {
	onlyDeactivates := change.Fields == ard.FieldActive && !change.After.Active
	return change.Kind != reconcile.Invite && change.Fields != 0 && !onlyDeactivates
}

// deactivateWithoutEdit lets a planned deactivation through, though the edit that came with it cannot be made.
func (d *Directory) deactivateWithoutEdit(ctx context.Context, change reconcile.Change, cause error) reconcile.Outcome {
	if change.Kind != reconcile.Deactivate || change.Before.ID == "" {
		return notDone(change, cause)
	}
	outcome := d.deactivate(ctx, change)
	if outcome.Result == reconcile.Done {
		outcome.Result, outcome.Err = reconcile.MayHaveHappened, fmt.Errorf("they were deactivated, but not edited: %w", cause)
	}
	return outcome
}

func (d *Directory) refuse(change reconcile.Change) reconcile.Outcome {
	switch {
	case change.Kind == reconcile.AlreadyActive:
		return notDone(change, ErrAlreadyActive)
	case change.Kind == reconcile.NotTaken && d.ledger.MoveOf(change.Email()).AlreadyActive:
		return notDone(change, ErrTakerCameFirst)
	case change.Kind == reconcile.NotTaken:
		return notDone(change, errNotTaken)
	case change.CallerChanged:
		return notDone(change, errors.New("one admin refreshed or planned the roster, and another admin is applying it. "+
			"Such an apply cannot remove either of the two, so they keep their access. Plan again as the admin who will apply"))
	}
	return notDone(change, fmt.Errorf("they were %s after the plan was made, so nothing was changed for them. Plan again", change.Drift))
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
