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
			requests = append(requests, reconcile.Release(reconcile.Leaver, t.Dropped.WithoutDroppedLimit(old.User())))
		}
	}
	for _, planned := range t.Planned.Sorted() {
		request := reconcile.Request{Role: reconcile.Joiner, NotReadAtPlan: true, Want: planned.Profile(planned.Email), Unknown: planned.Unknown()}
		if old, isMember := t.Prior[ard.EmailKey(planned.Email)]; isMember {
			known := old.User()
			request.Role, request.NotReadAtPlan, request.AtPlan = reconcile.Member, false, reconcile.Found(t.Dropped.WithoutDroppedLimit(known))
			if request.Want.SqKmLimit == known.SqKmLimit {
				request.Want.SqKmLimit = request.AtPlan.SqKmLimit // one that ARD dropped is not sent again
			}
		}
		requests = append(requests, request)
	}
	return requests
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
	diags.Append(private.SetKey(ctx, firstPlanKey, nil)...)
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
