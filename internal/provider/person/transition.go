package person

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Transition is a resource going from the people in its state to those in its plan.
// It turns them into requests for the reconciler, and the outcomes back into state.
type Transition struct {
	Prior, Planned Entries
	Dropped        DroppedSqKm
}

// Requests asks for each person what an ard_user would. A roster adjusts some of them.
func (t Transition) Requests() []reconcile.Request {
	requests := make([]reconcile.Request, 0, len(t.Planned))
	for _, old := range t.Prior.Sorted() {
		if !t.Planned.Has(old.Email) {
			requests = append(requests, t.Release(old))
		}
	}
	for _, planned := range t.Planned.Sorted() {
		requests = append(requests, t.Ask(planned))
	}
	return requests
}

// Release is the request for someone who goes out of the state, and loses access.
func (t Transition) Release(old Entry) reconcile.Request {
	return reconcile.Release(reconcile.Leaver, t.Dropped.WithoutDroppedLimit(old.User()))
}

// Ask is the request for someone in the plan. They are a member if the prior state has them, and otherwise a joiner.
func (t Transition) Ask(planned Entry) reconcile.Request {
	want := planned.Profile(planned.Email)
	old, isMember := t.Prior[ard.EmailKey(planned.Email)]
	if !isMember {
		return reconcile.Request{Role: reconcile.Joiner, Want: want, Unknown: planned.Unknown(), NotReadAtPlan: true}
	}
	inState := old.User()
	inARD := t.Dropped.WithoutDroppedLimit(inState)
	if want.SqKmLimit == inState.SqKmLimit {
		want.SqKmLimit = inARD.SqKmLimit // one that ARD dropped is not sent again
	}
	return reconcile.Request{Role: reconcile.Member, Want: want, Unknown: planned.Unknown(), AtPlan: reconcile.Found(inARD)}
}

// NewState is the people whom the state holds after an apply. It saves the private state that goes with them.
func (t Transition) NewState(ctx context.Context, outcomes []reconcile.Outcome, private PrivateState, diags *diag.Diagnostics) Entries {
	team := make(Entries, len(outcomes))
	for _, outcome := range outcomes {
		if outcome.StaysInState() {
			team.Put(t.newEntry(outcome))
		}
	}
	t.Dropped.note(outcomes, diags)
	t.Dropped.Save(ctx, private, diags)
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
	return old.WithValuesOf(t.Dropped.WithConfiguredLimit(afterApply.User, old.User().SqKmLimit))
}
