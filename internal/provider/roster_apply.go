package provider

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/reconcile"
)

// Create takes over whoever is there, so it can be repeated, and a failed one need not save what it did.
func (r *rosterResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	diags := &resp.Diagnostics
	var model rosterModel
	if failed(diags, req.Plan.Get(ctx, &model)) || !r.ready(diags) {
		return
	}
	t := newRosterTransition(ctx, nil, &model, resp.Private, diags)
	outcomes := r.apply(ctx, t, r.requests(ctx, t, diags), diags)
	team := t.record(ctx, outcomes, resp.Private, diags)
	if diags.HasError() {
		reportFailedCreate(outcomes, diags)
		if len(team) == 0 {
			return
		}
	}
	model.ID, model.AccountID = r.accountID(), r.accountID()
	model.setMembers(team)
	model.Unlisted = r.saveSnapshot(ctx, team, t.exempt, resp.Private, diags)
	diags.Append(resp.State.Set(ctx, model)...)
}

func reportFailedCreate(outcomes []reconcile.Outcome, diags *diag.Diagnostics) {
	unsaved := emailsOf(outcomes, reconcile.Outcome.IsUnsaved)
	if len(unsaved) > 0 {
		diags.AddError("The roster was not created", "These people have or may have access now, and it does not hold them:"+listOf(unsaved)+
			"\n\nDeal with the other error, and apply again: that takes them over, and invites nobody twice. "+
			"Until then, removing an entry deactivates nobody: set active = false in it instead.")
	}
	if moved := emailsOf(outcomes, reconcile.Outcome.StaysInState); len(moved) > 0 {
		diags.AddWarning("The roster is saved as tainted", "It holds these people, because another resource let them go in this apply:"+listOf(moved)+
			"\n\nThe next apply replaces it, and leaves those who are still listed as they are.")
	}
}

func (r *rosterResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	diags := &resp.Diagnostics
	var prior, model rosterModel
	diags.Append(req.State.Get(ctx, &prior)...)
	if failed(diags, req.Plan.Get(ctx, &model)) || !r.readyFor(prior.AccountID, diags) {
		return
	}
	t := newRosterTransition(ctx, &prior, &model, req.Private, diags)
	requests := r.requests(ctx, t, diags)
	if diags.HasError() {
		return
	}
	team := t.record(ctx, r.apply(ctx, t, requests, diags), resp.Private, diags)
	model.setMembers(team)
	if r.users.IsLoaded() {
		unlisted := r.saveSnapshot(ctx, team, t.exempt, resp.Private, diags)
		if diags.HasError() {
			model.Unlisted = unlisted
		}
	}
	diags.Append(resp.State.Set(ctx, model)...)
}

func (r *rosterResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	diags := &resp.Diagnostics
	var model rosterModel
	if failed(diags, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, diags) {
		return
	}
	var plan destroyPlan
	loadPrivate(ctx, req.Private, destroyPlanKey, &plan, diags)
	diags.Append(resp.Private.SetKey(ctx, destroyPlanKey, nil)...) // a destroy that fails saves its private state
	if plan.ListIsUnknown {
		diags.AddError(cannotReplace, listIsUnknown) // it is tainted, so its plan could not know that it was a replacement
		return
	}

	t, team := newRosterTransition(ctx, &model, nil, req.Private, diags), model.members()
	maps.DeleteFunc(t.prior, func(email string, _ member) bool { return plan.Keeps.has(email) })
	maps.DeleteFunc(team, func(email string, _ member) bool { return !plan.IsReplaced || !plan.Keeps.has(email) })
	t.snapshot = &snapshot{} // the admin who made the plan is kept, so one who is still here is another
	requests := r.requests(ctx, t, diags)
	r.decide(ctx, requests, diags) // no plan has seen the destroy of a tainted roster
	if diags.HasError() {
		return
	}

	outcomes := r.apply(ctx, t, requests, diags)
	if plan.IsReplaced {
		// The create needs the listing. If it failed for that, no state would hold the team.
		report(diags, "Cannot list the ARD users", r.users.Load(ctx))
	}
	if diags.HasError() {
		maps.Copy(team, t.record(ctx, outcomes, resp.Private, diags))
		model.setMembers(team)
		diags.Append(resp.State.Set(ctx, model)...)
	}
}

// apply carries the requests out, and reports those that fail.
func (r *rosterResource) apply(ctx context.Context, t rosterTransition, requests []reconcile.Request, diags *diag.Diagnostics) []reconcile.Outcome {
	outcomes := r.users.ApplyAll(ctx, requests, t.prior == nil)
	slices.SortFunc(outcomes, func(a, b reconcile.Outcome) int { return strings.Compare(a.Email(), b.Email()) })
	reportFailures("Cannot apply the roster entry", "Add them to this roster's exempt_emails, and import them into the ard_user.", outcomes, diags)
	return outcomes
}
