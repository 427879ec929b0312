package roster

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/reconcile"
)

const cannotReplace, listIsUnknown = "Cannot replace the roster yet", "users or exempt_emails is known only after apply, " +
	"so the old roster cannot tell whom to leave active. Apply what they depend on first, with -target."

// planReplacement is the second plan of a -replace. The old roster deactivates the leavers, and the new one takes the rest over.
func (r *rosterResource) planReplacement(ctx context.Context, first person.FirstPlan, t transition, planned *model, diags *diag.Diagnostics) {
	if planned.Users.IsUnknown() || t.exemptUnknown {
		diags.AddError(cannotReplace, listIsUnknown)
		return
	}
	for _, change := range first.Changes {
		// A create evicts nobody, and with create_before_destroy the old roster does not learn who is exempt.
		isLeftAlone := change.Role == reconcile.Forgotten && !reconcile.HasNoAccount(change.AtPlan.User)
		if change.Role == reconcile.Unlisted || isLeftAlone || change.CallerChanged {
			diags.AddError(cannotReplace, "A replacement cannot make this plan's change to "+change.Email()+". It cannot deactivate someone who is not listed, "+
				"and it cannot stop managing someone without deactivating them. Apply once without -replace first.")
			return
		}
	}

	t.Prior = maps.Clone(first.Prior)
	maps.DeleteFunc(t.Prior, func(email string, _ person.Entry) bool { return t.Planned.Has(email) })
	requests := r.requests(ctx, t, diags)
	for i, request := range requests {
		requests[i].IsMove = first.Prior.Has(request.Email())
	}
	changes := r.PlanAndCheck(ctx, requests, diags)
	r.RefuseUnannounced(t.warnings(), first, changes, t.Dropped, diags)
	planned.UserIDs, planned.FoundAs = plannedIDs(changes), foundAsOfJoiners(changes)
}

// destroyPlan is what a plan tells the destroy of a roster, which is not planned again and so gets its private state.
type destroyPlan struct {
	// Keeps is whom the destroy leaves as they are: the admin who made the plan, and those whom a new roster lists or exempts.
	Keeps         emailSet `json:"keeps"`
	IsReplaced    bool     `json:"is_replaced"`
	ListIsUnknown bool     `json:"list_is_unknown"`
}

const destroyPlanKey = "destroy_plan"

// saveDestroyPlan takes nil when no roster follows.
func (r *rosterResource) saveDestroyPlan(ctx context.Context, t transition, next *model, resp *resource.ModifyPlanResponse) {
	plan := destroyPlan{Keeps: emailSet{}, IsReplaced: next != nil, ListIsUnknown: next != nil && (next.Users.IsUnknown() || t.exemptUnknown)}
	if r.IsConnected() {
		plan.Keeps[ard.EmailKey(r.Client.Caller().Email)] = true
	}
	maps.Copy(plan.Keeps, t.exempt)
	for email := range t.Planned {
		plan.Keeps[email] = true
	}
	person.SavePrivate(ctx, resp.Private, destroyPlanKey, plan, &resp.Diagnostics)
}
