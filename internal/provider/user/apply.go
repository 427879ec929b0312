package user

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/reconcile"
)

// Create invites the person, or reactivates them if allowed_reactivations names them.
// If it saves them with an error, the resource is tainted, and the next apply replaces it.
func (r *userResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	diags := &resp.Diagnostics
	var planned resourceModel
	diags.Append(req.Plan.Get(ctx, &planned)...)
	if diags.HasError() || !r.Ready(diags) {
		return
	}

	held := r.apply(ctx, "Cannot create", r.Transition(nil, planned.entries()), r.requestToCreate(planned), diags)
	r.reportOldEmail(planned.Email.ValueString(), diags)
	if len(held) == 0 {
		r.reportUntracked(planned.Email.ValueString(), diags)
		return
	}
	r.save(ctx, planned, held.Only(), &resp.State, resp.Identity, diags)
	r.NoteTaken(held)
}

// Update writes the fields that the plan showed changing. After a failure, it saves what ARD is known to hold.
func (r *userResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	diags := &resp.Diagnostics
	person.ForgetFirstPlan(ctx, resp.Private, diags)
	var prior, planned resourceModel
	diags.Append(req.State.Get(ctx, &prior)...)
	diags.Append(req.Plan.Get(ctx, &planned)...)
	if diags.HasError() || !r.ReadyFor(prior.AccountID, diags) {
		return
	}

	t := r.Transition(prior.entries(), planned.entries())
	user := r.apply(ctx, "Cannot update", t, t.Ask(planned.entry()), diags).Only()
	planned.ResendTrigger = r.resendIfAsked(ctx, prior, planned, user, diags)
	r.save(ctx, planned, user, &resp.State, resp.Identity, diags)
}

// Delete deactivates the person, unless a Create follows that keeps them active.
// After a failure, the state stays as it is, and Terraform skips that Create.
func (r *userResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	diags := &resp.Diagnostics
	person.ForgetFirstPlan(ctx, resp.Private, diags)
	next := takeSuccessor(ctx, resp.Private, diags)
	var prior resourceModel
	diags.Append(req.State.Get(ctx, &prior)...)
	if diags.HasError() || !r.ReadyFor(prior.AccountID, diags) {
		return
	}

	old := prior.entry()
	if next == nil {
		changes := r.PlanAndCheck(ctx, []reconcile.Request{person.Release(old)}, diags)
		r.release(ctx, old, changes, diags)
		return
	}
	changes := r.checkReplacement(ctx, old, *next, diags)
	isPassedOn := wantedChange(changes).IsReplacement
	if !isPassedOn {
		r.release(ctx, old, changes, diags)
	}
	makesWayForNewEmail := wantedChange(changes).UnderOldEmail.Active
	if !diags.HasError() && (isPassedOn || makesWayForNewEmail) {
		r.Ledger.NoteReplacement(old.Email, next.Want.Email)
	}
	if !diags.HasError() && isPassedOn {
		diags.AddWarning("The replacement keeps "+old.Email+" active", "Their access has not changed, but Terraform does not track them until the new resource is created. "+
			"If this apply fails before that, import them again. Until then, deleting their ard_user does not deactivate them.")
	}
}

// release deactivates the old user, unless the changes have been refused, or another resource has asked for that user in this apply.
func (r *userResource) release(ctx context.Context, old person.Entry, changes []reconcile.Change, diags *diag.Diagnostics) {
	if diags.HasError() {
		return
	}
	leaver := changes[0]
	r.RefuseConflicts(reconcile.ResourcePlan{Changes: []reconcile.Change{leaver}, Exit: reconcile.UserDestroyed}, diags)
	r.RefuseOverCap([]reconcile.Request{wantedChange(changes).Request}, diags)
	if !diags.HasError() {
		r.apply(ctx, "Cannot deactivate", person.Transition{}, person.Release(old), diags)
	}
}

// apply carries the request out, and reports a failure under the given words. It returns the person if the state is to hold them.
func (r *userResource) apply(ctx context.Context, failure string, t person.Transition, request reconcile.Request, diags *diag.Diagnostics) person.Entries {
	r.RefuseOverCap([]reconcile.Request{request}, diags)
	if diags.HasError() {
		return t.Prior
	}
	outcomes := []reconcile.Outcome{r.Directory.Apply(ctx, request)}
	person.ReportFailures(failure, outcomes, diags)
	return t.NewState(outcomes)
}
