package directory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ard/internal/ard"
)

// invite creates a record. It repeats the request only when the last one is over and left no record.
func (d *Directory) invite(ctx context.Context, want ard.Profile) (ard.User, error) {
	for retry := 0; ; retry++ {
		user, err := d.client.CreateUser(ctx, want)
		if err == nil && ard.SameEmail(user.Email, want.Email) {
			return user, nil
		}
		if err == nil {
			return ard.User{}, fmt.Errorf("%w: ARD's reply to the POST describes another user", ErrUnconfirmed)
		}
		// On a repeat, a rejection may mean that the earlier request went through after all.
		if ard.EffectOf(err) == ard.NoEffect && (retry == 0 || !ard.IsRejection(err)) {
			return ard.User{}, err
		}

		missing, lookErr := d.awaitListed(ctx, []string{want.Email})
		switch {
		case len(missing) == 0:
			return d.Listed(ctx, want.Email)
		case lookErr != nil || ard.EffectOf(err) == ard.PendingEffect:
			return ard.User{}, unconfirmed(err)
		case ard.EffectOf(err) == ard.NoEffect || !d.client.WaitToRepeat(ctx, retry, err):
			return ard.User{}, err
		}
	}
}

func unconfirmed(cause error) error { return fmt.Errorf("%w.\n\n%w", ErrUnconfirmed, cause) }

// maybeInvited stands in for a record that may exist, and that ARD may have made active whatever was asked.
func maybeInvited(want ard.Profile, cause error) (ard.User, error) {
	want.Active = true
	return ard.User{Profile: want}, fmt.Errorf("%w\n\n%s may have access now. Apply again: "+
		"the provider looks for the record first, and invites nobody twice", cause, want.Email)
}

// awaitListed lists the account until it holds all the emails or staleness can no longer explain it, and returns the rest.
func (d *Directory) awaitListed(ctx context.Context, emails []string) (missing []string, err error) {
	missing = slices.Clone(emails)
	_, err = d.client.Poll(ctx, func() (bool, error) {
		l, err := d.cache.reload(ctx)
		if err != nil {
			return false, err
		}
		missing = slices.DeleteFunc(missing, func(email string) bool { return len(l.byEmail[ard.EmailKey(email)]) > 0 })
		return len(missing) == 0, nil
	})
	return missing, err
}

// Resend sends an active user a new invitation, at most once: ErrUnconfirmed means that it may have gone out.
func (d *Directory) Resend(ctx context.Context, id string) error {
	user, err := d.current(ctx, id)
	if err != nil {
		return err
	}
	if !user.Active {
		return errors.New(user.Email + " is inactive, and an invitation could let them back in. Reactivate them first")
	}
	if err = d.client.ResendVerification(ctx, id); ard.EffectOf(err) != ard.NoEffect {
		return unconfirmed(err)
	}
	return err
}
