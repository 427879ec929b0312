package directory

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"terraform-provider-ard/internal/ard"
)

// Outcome is what became of one person. User is zero when they failed and nothing was changed.
type Outcome struct {
	User ard.User
	Err  error
}

// Enroll makes many people active at once: it invites the new in batches, reactivates the inactive
// and takes over the active. One person's failure is theirs alone. The outcomes are in the order of people.
func (d *Directory) Enroll(ctx context.Context, people []ard.Profile) []Outcome {
	emails := make([]string, len(people))
	for i, p := range people {
		emails[i] = p.Email
	}
	defer d.owners.lock(emails...)()

	outcomes := make([]Outcome, len(people))
	batches := d.batches(ctx, people)
	Each(len(batches), func(b int) error { return d.inviteBatch(ctx, people, batches[b], outcomes) })

	errs := Each(len(people), func(i int) (err error) {
		switch o := &outcomes[i]; {
		case o.Err != nil:
			// The batch has decided.
		case o.User.ID != "":
			d.owners.Note(o.User.ID, taken)
			o.User, err = d.finish(ctx, o.User, people[i])
		default:
			o.User, err = d.join(ctx, people[i], true)
		}
		return err
	})

	var present []string
	for i := range outcomes {
		if outcomes[i].Err = cmp.Or(outcomes[i].Err, errs[i]); outcomes[i].User.ID != "" {
			present = append(present, emails[i])
		}
	}
	if len(batches) > 0 && slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.Err != nil }) {
		// The next apply finds these people by email, and would invite again whomever a stale listing lacks.
		_, _ = d.awaitListed(ctx, present)
	}
	return outcomes
}

// batches groups the positions of the people who have no record by their limits, which a batch shares.
func (d *Directory) batches(ctx context.Context, people []ard.Profile) [][]int {
	var batches [][]int
	open := map[ard.Profile]int{}
	for i, p := range people {
		if _, err := d.Listed(ctx, p.Email); !errors.Is(err, ErrNotFound) {
			continue
		}
		limits := ard.Profile{Limits: p.Limits, SqKmLimit: p.SqKmLimit}
		b, ok := open[limits]
		if !ok || len(batches[b]) == ard.MaxBatch {
			b, batches = len(batches), append(batches, nil)
			open[limits] = b
		}
		batches[b] = append(batches[b], i)
	}
	return batches
}

// inviteBatch fills the outcomes that the batch decides. Those it leaves empty are safe to try one by one.
func (d *Directory) inviteBatch(ctx context.Context, people []ard.Profile, batch []int, outcomes []Outcome) error {
	entries := make([]ard.Profile, len(batch))
	for n, i := range batch {
		entries[n] = people[i]
	}
	created, err := d.client.CreateUsers(ctx, entries)

	var unanswered []string
	for _, i := range batch {
		if n := slices.IndexFunc(created, func(u ard.User) bool { return ard.SameEmail(u.Email, people[i].Email) }); n >= 0 {
			outcomes[i].User = created[n]
		} else {
			unanswered = append(unanswered, people[i].Email)
		}
	}
	if len(unanswered) == 0 {
		return nil
	}

	failure := err
	if err == nil || ard.IsRejection(err) || ard.EffectOf(err) != ard.NoEffect {
		// Even a rejected batch may have created the people before the bad entry.
		var lookErr error
		unanswered, lookErr = d.awaitListed(ctx, unanswered)
		switch effect := ard.EffectOf(err); {
		case lookErr != nil || effect == ard.PendingEffect:
			failure = unconfirmed(errors.Join(err, lookErr))
		case effect == ard.NoEffect || len(unanswered) == 0 || d.client.WaitToRepeat(ctx, 0, err):
			return err
		}
	}
	for _, i := range batch {
		if o := &outcomes[i]; slices.Contains(unanswered, people[i].Email) {
			if o.Err = failure; errors.Is(failure, ErrUnconfirmed) {
				o.User, o.Err = maybeInvited(people[i], failure)
			}
		}
	}
	return err
}
