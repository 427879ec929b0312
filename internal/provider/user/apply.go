package user

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/reconcile"
)

// Create invites the person, or reactivates them if ARD has them as inactive.
func (r *userResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	diags := &resp.Diagnostics
	var planned resourceModel
	diags.Append(req.Plan.Get(ctx, &planned)...)
	if diags.HasError() || !r.Ready(diags) {
		return
	}

	t := newTransition(ctx, nil, &planned, resp.Private, diags)
	held := r.apply(ctx, "Cannot create", t, t.Ask(planned.entry()), resp.Private, diags)
	if len(held) > 0 {
		// Saved with an error, the resource is tainted: the next apply deactivates whatever exists, and starts again.
		r.save(ctx, planned, held.Only(), &resp.State, resp.Identity, diags)
	}
	if !diags.HasError() {
		return
	}
	if len(held) > 0 {
		reportTaint(planned.Email.ValueString(), diags)
	}
	r.reportOldEmail(planned.Email.ValueString(), diags)
}

// reportTaint is for create_before_destroy above all, with which a tainted resource finds its own user active at every apply.
func reportTaint(email string, diags *diag.Diagnostics) {
	diags.AddError("The resource of "+email+" is saved as tainted", "Before you apply again, run `terraform untaint` with this resource's address. "+
		"Otherwise the next apply deactivates and reactivates them. With create_before_destroy it fails instead, and an old email keeps its access.")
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

	t := newTransition(ctx, &prior, &planned, resp.Private, diags)
	user := r.apply(ctx, "Cannot update", t, t.Ask(planned.entry()), resp.Private, diags).Only()
	planned.ResendTrigger = r.resendIfAsked(ctx, prior, planned, user, diags)
	r.save(ctx, planned, user, &resp.State, resp.Identity, diags)
}

// Delete deactivates the person. After a failure, the state stays as it is, and Terraform skips the Create of a replacement.
// So a replacement reads them first, and fails here if they have lost their access since the plan. See directory/deactivate.go.
func (r *userResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	diags := &resp.Diagnostics
	person.ForgetFirstPlan(ctx, resp.Private, diags)
	nextEmail, isReplaced := takeNewEmail(ctx, resp.Private, diags)
	var prior resourceModel
	diags.Append(req.State.Get(ctx, &prior)...)
	if diags.HasError() || !r.ReadyFor(prior.AccountID, diags) {
		return
	}

	t := newTransition(ctx, &prior, nil, resp.Private, diags)
	request := t.Release(prior.entry())
	request.NextEmail, request.IsReplaced = nextEmail, isReplaced
	r.Ledger.NoteNewEmail(request.Email(), request.NextEmail)
	r.PlanAndCheck(ctx, []reconcile.Request{request}, diags) // no plan has checked the destroy of a tainted resource
	if diags.HasError() {
		return
	}
	r.apply(ctx, "Cannot deactivate", t, request, resp.Private, diags)
}

// apply carries the request out, and reports a failure under the given words. It returns the person if the state is to hold them.
func (r *userResource) apply(ctx context.Context, failure string, t person.Transition, request reconcile.Request, private person.PrivateState, diags *diag.Diagnostics) person.Entries {
	write := func() []reconcile.Outcome { return []reconcile.Outcome{r.Directory.Apply(ctx, request)} }
	outcomes, wasAllowed := r.WriteWithinCaps([]reconcile.Request{request}, write, diags)
	if !wasAllowed {
		return t.Prior
	}
	person.ReportFailures(failure, "Add a moved block from this resource to the new ard_user.", outcomes, diags)
	return t.NewState(ctx, outcomes, private, diags)
}
