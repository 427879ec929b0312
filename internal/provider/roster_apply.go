package provider

import (
	"context"
	"fmt"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/reconcile"
)

func (r *rosterResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	diags := &resp.Diagnostics
	var model rosterModel
	if failed(diags, req.Plan.Get(ctx, &model)) || !r.ready(diags) {
		return
	}
	t := newRosterTransition(ctx, nil, &model, resp.Private, diags)
	outcomes := r.apply(ctx, r.requests(ctx, t, diags), diags)
	if diags.HasError() {
		// Whoever gives up on this roster will destroy it, which must not cost an untouched outsider their access.
		outcomes = slices.DeleteFunc(outcomes, func(o reconcile.Outcome) bool { return o.Fields == 0 && !o.Moves })
	}
	team := t.record(ctx, outcomes, resp.Private, diags)
	if diags.HasError() && len(team) == 0 {
		return
	}
	if diags.HasError() {
		diags.AddWarning("The roster is saved as tainted", fmt.Sprintf("%d of its people have or may have access, and are in the state. "+
			"The next plan replaces the roster, which takes over those who are still listed without deactivating them, "+
			"deactivates the others, and invites nobody twice.", len(team)))
	}

	model.ID, model.AccountID = r.accountID(), r.accountID()
	model.setMembers(team)
	model.Unlisted = r.unlistedAmong(r.look(ctx, team, resp.Private, diags), t.exempt).value()
	diags.Append(resp.State.Set(ctx, model)...)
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
	outcomes := r.apply(ctx, requests, diags)
	team := t.record(ctx, outcomes, resp.Private, diags)

	model.setMembers(team)
	if r.users.IsLoaded() {
		outsiders := r.look(ctx, team, resp.Private, diags)
		if diags.HasError() {
			model.Unlisted = r.unlistedAmong(outsiders, t.exempt).value()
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
	t := newRosterTransition(ctx, &model, nil, req.Private, diags)
	next := loadSuccessor(ctx, req.Private, diags)
	applier := r.client.Caller().Email
	next.checkApplier(applier, diags)
	r.sightings.keep(next)

	isReplaced := next.Planner != ""
	if !isReplaced && t.before.has(applier) && !t.spares(applier) {
		warnOfSpared(t, applier, diags) // another admin made the plan
	}
	requests := r.sparingCaller(r.requests(ctx, t, diags))
	for i, request := range requests {
		if next.Keeps.has(request.Email()) {
			r.users.HandOver(request.Seen.User)
			requests[i].Role = reconcile.Spared
		}
	}
	r.decide(ctx, requests, diags) // no plan has seen the destroy of a tainted roster
	if diags.HasError() {
		return
	}

	outcomes := r.apply(ctx, requests, diags)
	if diags.HasError() {
		// The replacement will not be created, so those who were kept for it stay here.
		team := t.record(ctx, outcomes, resp.Private, diags)
		for _, entry := range t.before {
			if next.Keeps.has(entry.email) {
				team.put(entry)
			}
		}
		model.setMembers(team)
		diags.Append(resp.State.Set(ctx, model)...)
	}
}

// apply carries the requests out, and reports those that fail.
func (r *rosterResource) apply(ctx context.Context, requests []reconcile.Request, diags *diag.Diagnostics) []reconcile.Outcome {
	if slices.ContainsFunc(requests, func(r reconcile.Request) bool { return r.Role == reconcile.Leaver }) {
		// One listing shows who still has access, for any resource that takes them on. They go without it too.
		_ = r.users.Load(ctx)
	}
	outcomes := r.users.ApplyAll(ctx, requests)
	reportFailures("Cannot apply the roster entry", outcomes, diags)
	return outcomes
}
