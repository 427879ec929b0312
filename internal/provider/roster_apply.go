package provider

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
)

// apply carries a plan out and returns the roster as it then is. One person's failure stops nobody else.
func (r *rosterResource) apply(ctx context.Context, prior, model rosterModel, private privateState, diags *diag.Diagnostics) rosterModel {
	change, dropped := r.compare(ctx, prior, model, diags), loadDroppedSqKm(ctx, private, diags)
	if diags.HasError() {
		return prior
	}
	team := maps.Clone(change.before)

	// Leavers first, so that an interrupted apply has done what matters most.
	r.release(ctx, change, team, diags)
	remaining := r.evict(ctx, change.evicted, diags)

	var notInForce []string
	entries := slices.Concat(change.staying, change.joining)
	for i, outcome := range slices.Concat(r.edit(ctx, change), r.enroll(ctx, change)) {
		entry := entries[i]
		old, _ := change.before.get(entry.email)
		before, want := old.user().Profile, entry.user().Profile
		if report(diags, "Cannot apply the roster entry "+entry.email, outcome.Err) {
			old.email = entry.email
			team.record(old, dropped.mask(outcome.User, before.SqKmLimit))
			continue
		}
		if dropped.note(outcome.User, before, want) {
			notInForce = append(notInForce, entry.email)
		}
		entry.id = outcome.User.ID
		team.put(entry)
	}
	warnOfDroppedSqKm(diags, notInForce...)
	dropped.save(ctx, private, diags)

	model.ID, model.AccountID = r.accountID(), r.accountID()
	model.setMembers(ctx, team, diags)
	if model.Unlisted.IsUnknown() {
		model.Unlisted = r.unlisted(ctx, team, model.Exempt, diags)
	} else if len(remaining) > 0 {
		model.Unlisted = remaining.value()
	}
	return model
}

// release takes those who are no longer listed out of team, each only once they are inactive or spared.
func (r *rosterResource) release(ctx context.Context, change rosterChange, team members, diags *diag.Diagnostics) {
	errs := directory.Each(len(change.leaving), func(i int) error { return r.users.Deactivate(ctx, change.leaving[i].user()) })
	for i, leaver := range change.leaving {
		if !report(diags, "Cannot deactivate "+leaver.email, errs[i]) {
			team.remove(leaver.email)
		}
	}
	for _, email := range change.spared {
		team.remove(email)
	}
	r.warnOfSpared(diags, change.spared)
}

// evict deactivates every active record of the emails, and returns those that still have one.
func (r *rosterResource) evict(ctx context.Context, emails emailSet, diags *diag.Diagnostics) emailSet {
	users, err := r.activeRecords(ctx, emails)
	if report(diags, "Cannot list the ARD users", err) {
		return emails
	}
	remaining := emailSet{}
	for i, err := range directory.Each(len(users), func(i int) error { return r.users.Deactivate(ctx, users[i]) }) {
		if report(diags, "Cannot deactivate "+users[i].Email, err) {
			remaining[ard.EmailKey(users[i].Email)] = true
		}
	}
	return remaining
}

func (r *rosterResource) activeRecords(ctx context.Context, emails emailSet) ([]ard.User, error) {
	if len(emails) == 0 {
		return nil, nil
	}
	users, err := r.users.List(ctx, directory.Filter{ActiveOnly: true})
	return slices.DeleteFunc(users, func(u ard.User) bool { return !emails.has(u.Email) }), err
}

func (r *rosterResource) edit(ctx context.Context, change rosterChange) []directory.Outcome {
	outcomes := make([]directory.Outcome, len(change.staying))
	for i, entry := range change.staying {
		old, _ := change.before.get(entry.email)
		outcomes[i].User = old.user()
	}
	for i, err := range directory.Each(len(outcomes), func(i int) (err error) {
		outcomes[i].User, err = r.users.Update(ctx, outcomes[i].User, change.staying[i].user().Profile)
		return err
	}) {
		outcomes[i].Err = err
	}
	return outcomes
}

func (r *rosterResource) enroll(ctx context.Context, change rosterChange) []directory.Outcome {
	people := make([]ard.Profile, len(change.joining))
	for i, entry := range change.joining {
		people[i] = entry.user().Profile
	}
	return r.users.Enroll(ctx, people)
}
