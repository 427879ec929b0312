package user

import (
	"context"
	"errors"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

func (r *userResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	diags := &resp.Diagnostics
	var model resourceModel
	if report.Failed(diags, req.Plan.Get(ctx, &model)) || !r.Ready(diags) {
		return
	}
	// Saved with an error, the resource is tainted: the next apply deactivates whatever exists, and starts again.
	for _, user := range r.apply(ctx, "Cannot create", nil, &model, resp.Private, diags) {
		r.save(ctx, model, user, &resp.State, resp.Identity, diags)
	}
	r.reportOldEmail(model.Email.ValueString(), diags)
}

func (r *userResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	diags := &resp.Diagnostics
	var prior, model resourceModel
	diags.Append(req.State.Get(ctx, &prior)...)
	if report.Failed(diags, req.Plan.Get(ctx, &model)) || !r.ReadyFor(prior.AccountID, diags) {
		return
	}
	user := r.apply(ctx, "Cannot update", &prior, &model, resp.Private, diags)[ard.EmailKey(model.Email.ValueString())]
	if diags.HasError() {
		model.ResendTrigger = prior.ResendTrigger
	} else if isNewTrigger(prior.ResendTrigger, model.ResendTrigger) && !r.resend(ctx, user, diags) {
		model.ResendTrigger = prior.ResendTrigger
	}
	r.save(ctx, model, user, &resp.State, resp.Identity, diags)
}

func (r *userResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	diags := &resp.Diagnostics
	var model resourceModel
	if report.Failed(diags, req.State.Get(ctx, &model)) || !r.ReadyFor(model.AccountID, diags) {
		return
	}
	var newEmail string
	person.LoadPrivate(ctx, req.Private, newEmailKey, &newEmail, diags)
	diags.Append(resp.Private.SetKey(ctx, newEmailKey, nil)...) // a destroy that fails saves its private state
	r.Ledger.NoteNewEmail(model.Email.ValueString(), newEmail)

	r.CheckDestroy(ctx, person.Transition{Prior: model.entries()}.Requests(), diags)
	if !diags.HasError() {
		r.apply(ctx, "Cannot deactivate", &model, nil, resp.Private, diags)
	}
}

// apply takes the one person from the prior state to the plan, and returns them if the state is to hold them.
func (r *userResource) apply(ctx context.Context, failure string, prior, planned *resourceModel, private person.PrivateState, diags *diag.Diagnostics) person.Entries {
	t := person.Transition{Prior: prior.entries(), Planned: planned.entries(), Dropped: person.LoadDroppedSqKm(ctx, private, diags)}
	requests := t.Requests()
	write := func() []reconcile.Outcome { return []reconcile.Outcome{r.Directory.Apply(ctx, requests[0])} }
	outcomes, wasAllowed := r.WriteWithinCaps(requests, write, diags)
	if !wasAllowed {
		return t.Prior
	}
	person.ReportFailures(failure, "Add a moved block from this resource to the new ard_user.", outcomes, diags)
	return t.NewState(ctx, outcomes, private, diags)
}

// resend reports whether an invitation may have gone out.
func (r *userResource) resend(ctx context.Context, user person.Entry, diags *diag.Diagnostics) bool {
	err := r.Directory.Resend(ctx, user.ID)
	unconfirmed := errors.Is(err, directory.ErrUnconfirmed)
	if unconfirmed {
		err = fmt.Errorf("%w\n\nThe new trigger is saved. If no invitation arrives, change it again", err)
	}
	report.Error(diags, "Cannot resend the invitation to "+user.Email, err)
	return err == nil || unconfirmed
}
