package roster

import (
	"context"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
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
	t := r.newTransition(nil, &model)
	outcomes := r.apply(ctx, r.requests(ctx, t, diags), diags)
	if diags.HasError() {
		reportFailedCreate(outcomes, diags)
		return
	}

	team := t.NewState(outcomes)
	model.ID, model.AccountID = r.AccountID(), r.AccountID()
	model.setEntries(team)
	model.Unlisted = r.findUnlisted(ctx, team, t.exempt, diags).value()
	diags.Append(resp.State.Set(ctx, model)...)
	r.NoteTaken(team)
}

func reportFailedCreate(outcomes []reconcile.Outcome, diags *diag.Diagnostics) {
	if unsaved := person.EmailsOf(outcomes, reconcile.Outcome.MayBeActiveNow); len(unsaved) > 0 {
		diags.AddError("The roster was not created", "These people may have access now, but Terraform is not tracking them yet:"+report.List(unsaved)+
			"\n\nFix the other error, and apply again. Nobody is invited twice. Until then, "+setInactiveInstead)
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
	t := r.newTransition(&prior, &model)
	outcomes := r.apply(ctx, r.requests(ctx, t, diags), diags)
	if diags.HasError() && outcomes == nil {
		return
	}

	team := t.NewState(outcomes)
	model.setEntries(team)
	if model.Unlisted.IsUnknown() || diags.HasError() && r.Directory.IsLoaded() {
		model.Unlisted = r.findUnlisted(ctx, team, t.exempt, diags).value()
	}
	diags.Append(resp.State.Set(ctx, model)...)
}

// Delete deactivates everyone whom its plan does not keep. After a failure, Terraform skips any Create.
func (r *rosterResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	diags := &resp.Diagnostics
	person.ForgetFirstPlan(ctx, resp.Private, diags)
	plan := takeDestroyPlan(ctx, resp.Private, diags)
	var model model
	if report.Failed(diags, req.State.Get(ctx, &model)) || !r.ReadyFor(model.AccountID, diags) {
		return
	}
	if plan.ListIsUnknown {
		diags.AddError(cannotReplace, listIsUnknown) // it is tainted, so its plan could not know that it was a replacement
		return
	}

	kept, leavers := plan.split(model.entries())
	t := r.Transition(leavers, nil)
	changes := r.PlanAndCheck(ctx, t.Requests(), diags) // no plan has checked the destroy of a tainted resource
	r.RefuseConflicts(reconcile.ResourcePlan{Changes: changes, IsRoster: true, Exit: reconcile.RosterDestroyed}, diags)
	if plan.IsReplaced {
		r.refuseCut(model.entries(), plan.Rows, changes, diags)
	}
	outcomes := r.apply(ctx, t.Requests(), diags)
	if diags.HasError() && outcomes == nil {
		return
	}
	if plan.IsReplaced {
		r.passOn(ctx, plan, kept, diags)
	}
	if diags.HasError() {
		model.setEntries(afterFailedDestroy(model.entries(), outcomes))
		diags.Append(resp.State.Set(ctx, model)...)
	}
}

// afterFailedDestroy keeps those who were deactivated, as inactive. The next terraform destroy starts with an ordinary plan,
// which would fail if they came into the roster again.
func afterFailedDestroy(team person.Entries, outcomes []reconcile.Outcome) person.Entries {
	for _, outcome := range outcomes {
		if entry := team[ard.EmailKey(outcome.Email())]; outcome.Kind == reconcile.Deactivate && outcome.Result == reconcile.Done {
			entry.Active = types.BoolValue(false)
			team.Put(entry)
		}
	}
	return team
}

// apply carries the requests out, and reports those that fail. It does nothing after an error, or if a cap stops the roster.
func (r *rosterResource) apply(ctx context.Context, requests []reconcile.Request, diags *diag.Diagnostics) []reconcile.Outcome {
	if !diags.HasError() {
		r.RefuseOverCap(requests, diags)
	}
	if diags.HasError() {
		return nil
	}
	outcomes := r.Directory.ApplyAll(ctx, requests)
	slices.SortFunc(outcomes, func(a, b reconcile.Outcome) int { return strings.Compare(a.Email(), b.Email()) })
	person.ReportFailures("Cannot apply the roster entry", outcomes, diags)
	return outcomes
}
