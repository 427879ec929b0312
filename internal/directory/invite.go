package directory

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// invite creates one record. It repeats the request only when the last one is over and left no record.
func (d *Directory) invite(ctx context.Context, change reconcile.Change) reconcile.Outcome {
	for retry := 0; ; retry++ {
		created, err := d.client.CreateUsers(ctx, change.After)
		refused := ard.EffectOf(err) == ard.NoEffect
		switch {
		case err == nil:
			return d.checkInvited(ctx, change, created[ard.EmailKey(change.Email())])
		case refused && !ard.IsContentRefused(err):
			return notDone(change, err)
		case refused && retry == 0:
			return d.explainRejection(ctx, change, err)
		}

		// The request may have gone through. On a repeat, a rejection may mean that the earlier one did.
		_, listErr := d.awaitListed(ctx, []string{change.Email()})
		switch user, notListed := d.FindListed(ctx, change.Email()); {
		case notListed == nil:
			return d.checkInvited(ctx, change, user)
		case listErr != nil || ard.EffectOf(err) == ard.PendingEffect:
			return maybeInvited(change, err)
		case refused || !d.client.WaitToRepeat(ctx, retry, err):
			return notDone(change, err)
		}
	}
}

// explainRejection gives the better reason when ARD refused an email that somebody added since the listing.
func (d *Directory) explainRejection(ctx context.Context, change reconcile.Change, rejection error) reconcile.Outcome {
	if _, err := d.cache.reload(ctx); err != nil {
		return notDone(change, rejection)
	}
	again, err := d.changeFromListing(ctx, change.Request)
	switch {
	case err != nil:
	case again.IsRefused():
		return refuse(again)
	case !again.Before.Exists && ard.StatusOf(rejection) == http.StatusConflict:
		return notDone(change, fmt.Errorf("%w\n\n%s", rejection, mayBeInAnotherAccount))
	}
	return notDone(change, rejection)
}

const mayBeInAnotherAccount = "ARD does not list a user with that email in this account, but its list may lag. Wait a minute, and plan again. " +
	"If the error stays, the email may be in another ARD account, so give them another email or ask ARD Support"

// checkInvited holds a new record against what was asked for: ARD may have ignored a limit.
func (d *Directory) checkInvited(ctx context.Context, change reconcile.Change, user ard.User) reconcile.Outcome {
	if user.Summary && change.After.LimitsSet() != 0 {
		if full, err := d.fetch(ctx, user.ID); err == nil {
			user = full
		}
	}
	user = assumeLimits(user, change.After)
	d.cache.update(user)

	if !user.Active {
		return mayHaveHappened(change, user, errors.New("ARD shows them as inactive after the invitation, so nothing more was sent. Plan again"))
	}
	outcome := d.patchMissingFields(ctx, change, user, change.Configured())
	if outcome.Err != nil {
		outcome.Err = fmt.Errorf("the invitation went out, but then: %w", outcome.Err)
	}
	return outcome
}

// maybeInvited stands in for a record that may exist. It has no id, so the next run looks it up by email.
func maybeInvited(change reconcile.Change, cause error) reconcile.Outcome {
	return mayHaveHappened(change, ard.User{Profile: change.After}, unconfirmed(cause))
}

func unconfirmed(cause error) error { return fmt.Errorf("%w.\n\n%w", ErrUnconfirmed, cause) }

// Resend sends an active user a new invitation, at most once: ErrUnconfirmed means that it may have gone out.
func (d *Directory) Resend(ctx context.Context, id string) error {
	user, err := d.fetch(ctx, id)
	if err != nil {
		return err
	}
	if !user.Active {
		return errors.New(user.Email + " is inactive, and an invitation could let them back in, so none was sent. Take the resend out of the configuration")
	}
	err = d.client.ResendVerification(ctx, id)
	if ard.EffectOf(err) != ard.NoEffect {
		return unconfirmed(err)
	}
	return err
}
