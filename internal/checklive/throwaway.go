package checklive

import (
	"context"
	"errors"
	"slices"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/reconcile"
)

// throwaway is the one address that the rehearsal writes to.
type throwaway struct {
	client *ard.Client
	email  string

	user    ard.User // as the last step left them
	records []string // the ids of all their records
	pending bool     // ARD may yet carry out a write that got no answer

	answers answers
}

// step is one event in the life of the throwaway user.
type step struct {
	name string
	run  func(context.Context) error
}

// life sends each kind of body that the provider sends. Two things are left out, because they would let the user spend:
// making them an admin, and clearing their annual or tasking limit. The fresh limit, which the annual one covers,
// is set and cleared in their place.
func (t *throwaway) life() []step {
	zero, none := ard.LimitOf(0), ard.Limit{}
	return []step{
		{"Invite a user with limits", t.invite},
		{"Find them in the list of users", t.findInList},
		{"Change their name, country and job title", t.edit(func(p *ard.Profile) { p.Name, p.CountryCode, p.JobTitle = "Rehearsal Two", "CAN", "Second" })},
		{"Set a fee limit", t.edit(func(p *ard.Profile) { p.Limits.Fresh = zero })},
		{"Clear that limit", t.edit(func(p *ard.Profile) { p.Limits.Fresh = none })},
		{"Clear their job title and sqkm_limit", t.edit(func(p *ard.Profile) { p.JobTitle, p.SqKmLimit = "", none })},
		{"Set sqkm_limit", t.setSqKm},
		{"Set admin to false", t.demote},
		{"Resend their invitation", func(ctx context.Context) error { return t.newRun().Resend(ctx, t.user.ID) }},
		{"Deactivate them", t.edit(func(p *ard.Profile) { p.Active = false })},
		{"Reactivate them", t.edit(func(p *ard.Profile) { p.Active = true })},
	}
}

// newRun has read nothing yet, like the provider at the start of an apply.
func (t *throwaway) newRun() *directory.Directory {
	return directory.New(t.client, reconcile.NewLedger())
}

// apply takes the way of an ard_user, which reads each write back.
func (t *throwaway) apply(ctx context.Context, request reconcile.Request) error {
	outcome := t.newRun().Apply(ctx, request)
	if t.user = outcome.AfterApply.User; t.user.ID != "" {
		t.note(t.user.ID) // at once, so that it can be deactivated even if no listing works again
	}
	if t.user.ID != "" && !t.user.Unshown.HasAny(ard.FieldAnnual) { // ARD shows their limits, of which every write sets both of these
		t.answers.note(taskingKey, either(t.user.Unshown.HasAny(ard.FieldTasking), "absent, so the provider cannot set a tasking limit", "present"))
	}
	if errors.Is(outcome.Err, directory.ErrNotStored) && t.user.Limits.Tasking.Set {
		return nil // only sqkm_limit is missing, which setSqKm reports
	}
	return outcome.Err
}

func (t *throwaway) invite(ctx context.Context) error {
	zero := ard.LimitOf(0)
	return t.apply(ctx, reconcile.Request{Role: reconcile.Joiner, WrittenLimits: ard.AllLimits, Want: ard.Profile{
		Email: t.email, Name: "Rehearsal", CountryCode: "USA", JobTitle: "First", Active: true,
		Limits: ard.Limits{Annual: zero, Tasking: zero}, SqKmLimit: zero,
	}})
}

func (t *throwaway) edit(change func(*ard.Profile)) func(context.Context) error {
	return func(ctx context.Context) error {
		want := t.user.Profile
		change(&want)
		// Whatever the last read showed, no step sends anything but 0 for these two.
		want.Limits.Annual, want.Limits.Tasking = ard.LimitOf(0), ard.LimitOf(0)
		inState := reconcile.InState(t.user, ard.AllLimits)
		written := want.LimitsSet() | t.user.LimitsSet()
		return t.apply(ctx, reconcile.Request{Role: reconcile.Member, AtPlan: inState, Want: want, WrittenLimits: written, MayReactivate: true})
	}
}

func (t *throwaway) findInList(ctx context.Context) error {
	if _, err := t.newRun().ByEmail(ctx, t.email); err != nil {
		return err
	}
	own, err := t.list(ctx)
	if err != nil {
		return err
	}
	listsLimits := slices.ContainsFunc(own, func(u ard.User) bool { return !u.Summary })
	t.answers.note(listedLimits, either(listsLimits, "whole users", "no limits, so the provider reads each user"))
	return nil
}

func (t *throwaway) setSqKm(ctx context.Context) error {
	if err := t.edit(func(p *ard.Profile) { p.SqKmLimit = ard.LimitOf(0) })(ctx); err != nil {
		return err
	}
	t.answers.note(sqKmLimit, either(t.user.SqKmLimit.Set, "stored", "not stored, so setting it is an error"))
	return nil
}

// demote calls the client itself. The user is no admin, so an edit would find nothing to send.
func (t *throwaway) demote(ctx context.Context) error {
	_, err := t.client.UpdateUser(ctx, t.user, ard.Profile{Admin: false}, ard.FieldAdmin)
	return err
}

func (t *throwaway) note(id string) {
	if !slices.Contains(t.records, id) {
		t.records = append(t.records, id)
	}
}

// list returns the records that have the address.
func (t *throwaway) list(ctx context.Context) (own []ard.User, err error) {
	all, err := t.client.Users(ctx)
	for _, user := range all {
		if ard.SameEmail(user.Email, t.email) {
			own = append(own, user)
			t.note(user.ID)
		}
	}
	return own, err
}
