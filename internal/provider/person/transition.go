package person

import (
	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Transition is a resource going from the people in its state to those in its plan.
// It turns them into requests for the reconciler, and the outcomes back into state.
type Transition struct {
	Prior, Planned       Entries
	AllowedReactivations reconcile.Allowlist
}

// Transition takes no entries for a resource that does not exist.
func (r Reviewer) Transition(prior, planned Entries) Transition {
	t := Transition{Prior: prior, Planned: planned}
	if r.IsConnected() {
		t.AllowedReactivations = r.Guardrails.AllowedReactivations
	}
	return t
}

// Requests asks for each person what an ard_user would. A roster adjusts some of them.
func (t Transition) Requests() []reconcile.Request {
	requests := make([]reconcile.Request, 0, len(t.Planned))
	for _, old := range t.Prior.Sorted() {
		if !t.Planned.Has(old.Email) {
			requests = append(requests, Release(old))
		}
	}
	for _, planned := range t.Planned.Sorted() {
		requests = append(requests, t.Ask(planned))
	}
	return requests
}

// Release is the request for someone who goes out of the state, and loses access.
func Release(old Entry) reconcile.Request { return reconcile.Release(reconcile.Leaver, old.Record()) }

// Ask is the request for someone in the plan. They are a member if the prior state has them, unless they are yet to get an account.
func (t Transition) Ask(planned Entry) reconcile.Request {
	request := reconcile.Request{
		Role: reconcile.Joiner, Want: planned.Profile(planned.Email), WrittenLimits: planned.WrittenLimits(), Unknown: planned.Unknown(),
		MayReactivate: t.AllowedReactivations.Names(planned.Email),
	}
	old, isInState := t.Prior[ard.EmailKey(planned.Email)]
	if !isInState {
		return request
	}
	request.AtPlan = old.Record()
	if request.AtPlan.Exists || !request.MayBeActive() {
		request.Role = reconcile.Member
	}
	return request
}

// NewState is the people whom the state holds after an apply.
func (t Transition) NewState(outcomes []reconcile.Outcome) Entries {
	team := make(Entries, len(outcomes))
	for _, outcome := range outcomes {
		old, wasInState := t.Prior[ard.EmailKey(outcome.Email())]
		switch {
		case outcome.StaysInState():
			team.Put(t.newEntry(outcome))
		case wasInState && outcome.Role == reconcile.Joiner:
			team.Put(old) // they are still without an account
		}
	}
	return team
}

func (t Transition) newEntry(outcome reconcile.Outcome) Entry {
	afterApply := outcome.AfterApply
	planned, isPlanned := t.Planned[ard.EmailKey(outcome.Email())]
	old, wasMember := t.Prior[ard.EmailKey(outcome.Email())], outcome.Role != reconcile.Joiner

	if outcome.Result == reconcile.Done {
		// The state must match the plan. Whatever else has changed since is drift for the next one.
		planned.ID, planned.Created, planned.Modified = afterApply.ID, afterApply.Created, afterApply.Modified
		if wasMember {
			planned.ID, planned.Created = old.ID, old.Created
		}
		return planned
	}
	if !wasMember {
		return planned.WithValuesOf(afterApply.User)
	}
	if isPlanned {
		old.Email = planned.Email
	}
	if !afterApply.Exists {
		return old // only a refresh may conclude that someone is gone
	}
	return old.WithValuesOf(afterApply.User)
}
