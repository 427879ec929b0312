package directory

import (
	"context"
	"errors"
	"maps"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// batch is invitations that share their limits, and then what became of them.
type batch struct {
	changes []reconcile.Change
	created map[string]ard.User // by email key
	// fail is the outcome of those who were not created. When it is nil, they are safe to try one by one.
	fail func(reconcile.Change) reconcile.Outcome
}

// inviteInBatches invites those who are new, and returns the requests that it has not settled.
func (d *Directory) inviteInBatches(ctx context.Context, requests []reconcile.Request) ([]reconcile.Outcome, []reconcile.Request) {
	batches, rest := d.formBatches(ctx, requests)
	inParallel(len(batches), func(i int) error { return d.send(ctx, batches[i]) })

	var outcomes []reconcile.Outcome
	for _, b := range batches {
		for _, change := range b.changes {
			user, created := b.created[ard.EmailKey(change.Email())]
			switch {
			case created:
				outcomes = append(outcomes, done(change, user))
			case b.fail != nil:
				outcomes = append(outcomes, b.fail(change))
			default:
				rest = append(rest, change.Request)
			}
		}
	}

	errs := inParallel(len(outcomes), func(i int) error {
		if outcomes[i].Result == reconcile.Done {
			outcomes[i] = d.checkInvited(ctx, outcomes[i].Change, outcomes[i].AfterApply.User)
			return outcomes[i].Err
		}
		return nil
	})
	for i, err := range errs {
		if errors.Is(err, errSkipped) && outcomes[i].Result == reconcile.Done {
			outcomes[i].Result, outcomes[i].Err = reconcile.MayHaveHappened, err
		}
	}
	return outcomes, rest
}

func (d *Directory) formBatches(ctx context.Context, requests []reconcile.Request) (batches []*batch, rest []reconcile.Request) {
	open := map[ard.Profile]*batch{} // by the limits
	for _, request := range requests {
		if !d.isNew(ctx, request) {
			rest = append(rest, request)
			continue
		}
		change := d.ledger.Decide(request, reconcile.Record{})
		limits := ard.Profile{}.With(ard.AllLimits, change.After)
		if open[limits] == nil || len(open[limits].changes) == ard.MaxBatch {
			open[limits] = &batch{created: map[string]ard.User{}}
			batches = append(batches, open[limits])
		}
		open[limits].changes = append(open[limits].changes, change)
	}
	return batches, rest
}

func (d *Directory) isNew(ctx context.Context, request reconcile.Request) bool {
	if request.Role != reconcile.Joiner || request.AtPlan.Exists {
		return false
	}
	_, err := d.FindListed(ctx, request.Email())
	return errors.Is(err, ErrNotFound)
}

// send posts a batch and finds out whom it created.
func (d *Directory) send(ctx context.Context, b *batch) error {
	people := make([]ard.Profile, len(b.changes))
	for i, change := range b.changes {
		people[i] = change.After
	}
	created, err := d.client.CreateUsers(ctx, people...)
	maps.Copy(b.created, created)
	if err == nil {
		return nil
	}

	notInvited := func(change reconcile.Change) reconcile.Outcome { return notDone(change, err) }
	effect := ard.EffectOf(err)
	if effect == ard.NoEffect && !ard.IsContentRefused(err) {
		b.fail = notInvited
		return err
	}

	// Even a rejected batch may have created the people before the bad entry.
	stillMissing, listErr := d.awaitListed(ctx, b.missing())
	d.findCreated(ctx, b, ard.IsContentRefused(err))
	switch {
	case listErr != nil || effect == ard.PendingEffect:
		b.fail = func(change reconcile.Change) reconcile.Outcome {
			return maybeInvited(change, errors.Join(err, listErr))
		}
	case effect == ard.UnknownEffect && len(stillMissing) > 0 && !d.client.WaitToRepeat(ctx, 0, err):
		b.fail = notInvited
	}
	return err
}

func (b *batch) missing() (emails []string) {
	for _, change := range b.changes {
		if _, created := b.created[ard.EmailKey(change.Email())]; !created {
			emails = append(emails, change.Email())
		}
	}
	return emails
}

// findCreated takes from the listing those whom the reply left out. A batch may have been rejected because
// somebody else has just added one of them, so then only a record that is just as it was sent counts as ours.
func (d *Directory) findCreated(ctx context.Context, b *batch, rejected bool) {
	for _, change := range b.changes {
		user, err := d.FindListed(ctx, change.Email())
		if err == nil && rejected {
			user, err = d.fullRecord(ctx, user)
		}
		if err != nil || rejected && ard.Mismatches(user.Profile, change.After) != 0 {
			continue
		}
		b.created[ard.EmailKey(change.Email())] = user
	}
}

// awaitInvited serves the apply that follows a failure at once: a stale listing would have it invite again.
func (d *Directory) awaitInvited(ctx context.Context, outcomes []reconcile.Outcome) {
	var invited []string
	for _, outcome := range outcomes {
		if outcome.Kind == reconcile.Invite && outcome.AfterApply.ID != "" {
			invited = append(invited, outcome.Email())
		}
	}
	if len(invited) > 0 {
		_, _ = d.awaitListed(ctx, invited) // the apply has failed already
	}
}
