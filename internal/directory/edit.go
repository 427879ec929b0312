package directory

import (
	"context"
	"errors"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// edit writes a change to an existing record, which may reactivate it too.
func (d *Directory) edit(ctx context.Context, change reconcile.Change) reconcile.Outcome {
	before := change.Before.User
	if change.Kind == reconcile.Reactivate {
		if err := d.checkHasNoActiveRecord(ctx, before); err != nil {
			return notDone(change, err)
		}
	}
	if !before.Summary {
		return d.patch(ctx, change, patch{before: before, after: change.After, fields: change.Fields})
	}
	return d.editWithHiddenLimits(ctx, change)
}

// editWithHiddenLimits takes two PATCHes, because ARD hides this user's limits until they are active again. The first reactivates them.
// It carries the fee limits only if the change replaces all five and sets at least one: ARD may replace all five with those in a PATCH,
// and so lift a hidden one that should stay. The second is sent once the limits show, and only if something is still wrong.
func (d *Directory) editWithHiddenLimits(ctx context.Context, change reconcile.Change) reconcile.Outcome {
	forSecond := change.After.Cleared(ard.AllFields) // ARD may refuse to clear a field, which must not keep the limits from being set
	if change.Fields&ard.FeeLimits != ard.FeeLimits || !change.After.LimitsSet().HasAny(ard.FeeLimits) {
		forSecond |= ard.FeeLimits
	}
	first := d.patch(ctx, change, patch{before: change.Before.User, after: change.After, fields: change.Fields &^ forSecond})
	if first.Result != reconcile.Done {
		return first
	}
	return d.patchMissingFields(ctx, change, first.AfterApply.User, change.Fields&forSecond)
}

// checkHasNoActiveRecord keeps a reactivation from giving one email two logins.
func (d *Directory) checkHasNoActiveRecord(ctx context.Context, user ard.User) error {
	other, err := d.otherActiveRecord(ctx, user)
	if err != nil || other == "" {
		return err
	}
	return errors.New("their email has a second record, " + ard.Printable(other) + ", which is active and which Terraform does not manage here. " +
		"Deactivate that record in ARD's dashboard, or import it in place of this one")
}

// patchMissingFields follows a write that went through: it sends those of the fields that the user still lacks.
func (d *Directory) patchMissingFields(ctx context.Context, change reconcile.Change, user ard.User, fields ard.Fields) reconcile.Outcome {
	fields &= ard.Mismatches(user.Profile, change.After)
	if fields == 0 {
		return done(change, user)
	}
	outcome := d.patch(ctx, change, patch{before: user, after: user.With(fields, change.After), fields: fields})
	if outcome.Result == reconcile.NotDone {
		return mayHaveHappened(change, user, outcome.Err)
	}
	return outcome
}
