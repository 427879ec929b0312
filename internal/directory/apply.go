package directory

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

var errTaken = errors.New("they are in more than one ard_user or ard_roster, and another has just taken them on. Keep one")

// Apply carries out one request.
func (d *Directory) Apply(ctx context.Context, request reconcile.Request) reconcile.Outcome {
	defer d.moves.lock(request.Email())()
	outcome := d.carryOut(ctx, request)
	d.noteTaken(outcome)
	return outcome
}

// ApplyAll carries out a roster's requests, inviting in batches. One person's failure stops nobody else.
// The outcomes are in no particular order.
func (d *Directory) ApplyAll(ctx context.Context, requests []reconcile.Request) []reconcile.Outcome {
	var losingAccess, rest []reconcile.Request
	var emails []string
	for _, request := range requests {
		emails = append(emails, request.Email())
		if request.Want.Active {
			rest = append(rest, request)
		} else {
			losingAccess = append(losingAccess, request)
		}
	}
	defer d.moves.lock(emails...)()

	// Deactivations first, so that an interrupted apply has done what matters most.
	outcomes := d.carryOutEach(ctx, losingAccess)
	invited, rest := d.inviteInBatches(ctx, rest)
	outcomes = append(outcomes, invited...)
	outcomes = append(outcomes, d.carryOutEach(ctx, rest)...)
	for _, outcome := range outcomes {
		d.noteTaken(outcome)
	}
	d.awaitInvitedAfterFailure(ctx, outcomes)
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
			outcomes[i] = skipped(requests[i])
		}
	}
	return outcomes
}

func skipped(request reconcile.Request) reconcile.Outcome {
	change := reconcile.Decide(request, request.Seen)
	if request.Role != reconcile.Joiner && change.Fields == 0 {
		return done(change, change.Before.User) // it needed no request
	}
	return notDone(change, errSkipped)
}

// carryOut takes one person from request to outcome. It needs the lock of their email.
func (d *Directory) carryOut(ctx context.Context, request reconcile.Request) reconcile.Outcome {
	change, err := d.decide(ctx, request)
	if err != nil {
		return notDone(change, err)
	}
	if request.Role == reconcile.Joiner && d.moves.isTaken(change.Before.ID) {
		return notDone(reconcile.Change{Request: request}, errTaken)
	}
	if needsPatch(change) {
		if change, err = d.decideAgain(ctx, change); err != nil {
			return d.failedCheck(ctx, change, err)
		}
	}

	switch {
	case change.IsRefused():
		return refuse(change)
	case change.Kind == reconcile.Invite:
		return d.invite(ctx, change)
	case needsPatch(change):
		return d.edit(ctx, change)
	case change.Kind == reconcile.Deactivate:
		return d.deactivate(ctx, change)
	}
	return done(change, change.Before.User)
}

func needsPatch(change reconcile.Change) bool {
	if change.Kind == reconcile.Invite {
		return false
	}
	if change.After.Active {
		return change.Fields != 0
	}
	return change.Fields&^ard.FieldActive != 0
}

// failedCheck lets a planned deactivation through, though the edit that came with it cannot be made.
func (d *Directory) failedCheck(ctx context.Context, change reconcile.Change, cause error) reconcile.Outcome {
	if change.Kind != reconcile.Deactivate || change.Before.ID == "" {
		return notDone(change, cause)
	}
	outcome := d.deactivate(ctx, change)
	if outcome.Result == reconcile.Done {
		outcome.Result, outcome.Err = reconcile.MayHaveHappened, fmt.Errorf("they were deactivated, but not edited: %w", cause)
	}
	return outcome
}

func refuse(change reconcile.Change) reconcile.Outcome {
	if change.Kind == reconcile.Occupied {
		return notDone(change, ErrOccupied)
	}
	return notDone(change, fmt.Errorf("they were %s after the plan was made, so nothing was changed for them. "+
		"Plan again, without -refresh=false", change.Drift))
}

// noteTaken keeps a resource that lets the same person go later in this apply from deactivating them.
func (d *Directory) noteTaken(outcome reconcile.Outcome) {
	if outcome.Role == reconcile.Joiner && outcome.StaysInState() {
		d.moves.take(outcome.Held.ID)
	}
}

func done(change reconcile.Change, held ard.User) reconcile.Outcome {
	return reconcile.Outcome{Change: change, Result: reconcile.Done, Held: reconcile.Found(held)}
}

func notDone(change reconcile.Change, err error) reconcile.Outcome {
	held := change.Before
	held.User = assumeLimits(held.User, change.Seen.Profile)
	return reconcile.Outcome{Change: change, Result: reconcile.NotDone, Held: held, Err: err}
}

func inDoubt(change reconcile.Change, held ard.User, err error) reconcile.Outcome {
	return reconcile.Outcome{Change: change, Result: reconcile.MayHaveHappened, Held: reconcile.Found(held), Err: err}
}
