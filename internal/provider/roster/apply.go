package roster

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

const setInactiveInstead = "anyone whom you remove from the roster keeps their access. To deactivate someone, set active = false instead."

// Create takes over whoever is there, so it can be repeated, and a failed one need not save what it did.
func (r *rosterResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	diags := &resp.Diagnostics
	var model model
	if report.Failed(diags, req.Plan.Get(ctx, &model)) || !r.Ready(diags) {
		return
	}
	t := newTransition(ctx, nil, &model, resp.Private, diags)
	outcomes, wasAllowed := r.apply(ctx, t, r.requests(ctx, t, diags), diags)
	if !wasAllowed {
		return
	}
	team := t.NewState(ctx, outcomes, resp.Private, diags)
	if diags.HasError() {
		reportFailedCreate(outcomes, diags)
		if len(team) == 0 {
			return
		}
	}
	model.ID, model.AccountID = r.AccountID(), r.AccountID()
	model.setEntries(team)
	model.Unlisted = r.saveSnapshot(ctx, team, t.exempt, resp.Private, diags)
	diags.Append(resp.State.Set(ctx, model)...)
}

func reportFailedCreate(outcomes []reconcile.Outcome, diags *diag.Diagnostics) {
	unsaved := person.EmailsOf(outcomes, reconcile.Outcome.IsUnsaved)
	if len(unsaved) > 0 {
		diags.AddError("The roster was not created", "These people may have access now, but Terraform is not tracking them yet:"+report.List(unsaved)+
			"\n\nFix the other error, and apply again. Nobody is invited twice. Until then, "+setInactiveInstead)
	}
	if moved := person.EmailsOf(outcomes, reconcile.Outcome.StaysInState); len(moved) > 0 {
		diags.AddWarning("The roster is saved as tainted", "It tracks these people, because they moved here from another resource in this apply:"+report.List(moved)+
			"\n\nThe next apply replaces the roster. Everyone who is still listed keeps their access.")
	}
}

func (r *rosterResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	diags := &resp.Diagnostics
	person.ForgetFirstPlan(ctx, resp.Private, diags)
	var prior, model model
	diags.Append(req.State.Get(ctx, &prior)...)
	if report.Failed(diags, req.Plan.Get(ctx, &model)) || !r.ReadyFor(prior.AccountID, diags) {
		return
	}
	t := newTransition(ctx, &prior, &model, req.Private, diags)
	requests := r.requests(ctx, t, diags)
	if diags.HasError() {
		return
	}
	outcomes, wasAllowed := r.apply(ctx, t, requests, diags)
	if !wasAllowed {
		return
	}
	team := t.NewState(ctx, outcomes, resp.Private, diags)
	model.setEntries(team)
	if r.Directory.IsLoaded() {
		unlisted := r.saveSnapshot(ctx, team, t.exempt, resp.Private, diags)
		if diags.HasError() {
			model.Unlisted = unlisted
		}
	}
	diags.Append(resp.State.Set(ctx, model)...)
}

func (r *rosterResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	diags := &resp.Diagnostics
	person.ForgetFirstPlan(ctx, resp.Private, diags)
	var plan destroyPlan
	person.LoadPrivate(ctx, req.Private, destroyPlanKey, &plan, diags)
	diags.Append(resp.Private.SetKey(ctx, destroyPlanKey, nil)...) // a destroy that fails saves its private state
	var model model
	if report.Failed(diags, req.State.Get(ctx, &model)) || !r.ReadyFor(model.AccountID, diags) {
		return
	}
	if plan.ListIsUnknown {
		diags.AddError(cannotReplace, listIsUnknown) // it is tainted, so its plan could not know that it was a replacement
		return
	}

	t, team := newTransition(ctx, &model, nil, req.Private, diags), model.entries()
	maps.DeleteFunc(t.Prior, func(email string, _ person.Entry) bool { return plan.Keeps.has(email) })
	maps.DeleteFunc(team, func(email string, _ person.Entry) bool { return !plan.IsReplaced || !plan.Keeps.has(email) })
	// The admin who made the plan is no leaver. If the caller is one, an empty snapshot marks them as CallerChanged.
	t.snapshot = &snapshot{}
	requests := r.requests(ctx, t, diags)
	r.PlanAndCheck(ctx, requests, diags) // no plan has checked the destroy of a tainted resource
	if diags.HasError() {
		return
	}

	outcomes, wasAllowed := r.apply(ctx, t, requests, diags)
	if !wasAllowed {
		return
	}
	if plan.IsReplaced {
		// The create needs the listing. If it failed for that, no state would hold the team.
		report.Error(diags, "Cannot list the ARD users", r.Directory.Load(ctx))
	}
	if diags.HasError() {
		maps.Copy(team, t.NewState(ctx, outcomes, resp.Private, diags))
		model.setEntries(team)
		diags.Append(resp.State.Set(ctx, model)...)
	} else if kept := slices.Sorted(maps.Keys(team)); len(kept) > 0 {
		diags.AddWarning("The old roster has passed on "+report.Names(kept), "Their access has not changed, but Terraform does not track them until the new roster is created. "+
			"If this apply fails before that, "+setInactiveInstead+report.ListIfSeveral(kept))
	}
}

// apply carries the requests out, and reports those that fail.
func (r *rosterResource) apply(ctx context.Context, t transition, requests []reconcile.Request, diags *diag.Diagnostics) (outcomes []reconcile.Outcome, wasAllowed bool) {
	isCreate := t.Prior == nil
	write := func() []reconcile.Outcome { return r.Directory.ApplyAll(ctx, requests, isCreate) }
	outcomes, wasAllowed = r.WriteWithinCaps(requests, write, diags)
	slices.SortFunc(outcomes, func(a, b reconcile.Outcome) int { return strings.Compare(a.Email(), b.Email()) })
	person.ReportFailures("Cannot apply the roster entry", "Add them to this roster's exempt_emails, and import them into the ard_user.", outcomes, diags)
	released := person.EmailsOf(outcomes, func(o reconcile.Outcome) bool {
		return o.Role == reconcile.Leaver && o.Result == reconcile.Done && o.AtPlan.Active
	})
	if diags.HasError() && len(released) > 0 {
		diags.AddWarning("This failed apply did deactivate "+report.Names(released), "Terraform skips every resource that depends on a failed one. "+
			"If you were moving them to such a resource, they stay inactive until you apply again."+report.ListIfSeveral(released))
	}
	return outcomes, wasAllowed
}
