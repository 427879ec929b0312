package provider

import (
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// ModifyPlan refuses what would do harm, warns of what changes access, and keeps a plan without changes empty.
func (r *userResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var prior, planned *userResourceModel // nil where the resource does not exist
	diags.Append(req.Plan.Get(ctx, &planned)...)
	if req.Plan.Raw.Equal(req.State.Raw) {
		prior = planned // the common case, in which decoding is most of the cost
	} else {
		diags.Append(req.State.Get(ctx, &prior)...)
	}
	if diags.HasError() {
		return
	}
	if prior != nil && planned != nil && planned.Email.Equal(prior.Email) {
		planUserUpdate(ctx, *prior, *planned, resp)
	}
	warnOfEmptyLimits(prior, planned, diags)
	if !r.connected() {
		warnOfUnknownPeople("A provider setting", diags)
		return
	}
	if prior != nil && !r.readyFor(prior.AccountID, diags) {
		return
	}
	if planned != nil && planned.Email.IsUnknown() {
		warnOfUnknownPeople("email", diags)
	}

	t := transition{prior: prior.members(), planned: planned.members(), dropped: loadDroppedSqKm(ctx, req.Private, diags)}
	var changes []reconcile.Change
	if first, isSecond := r.firstPlans.find(ctx, req, diags); isSecond {
		changes = r.planReplacement(ctx, first, t, diags)
	} else {
		changes = r.planChanges(ctx, t, resp)
	}
	if prior == nil && len(t.planned) > 0 && !diags.HasError() {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("found_as"), userFoundAs(changes[len(changes)-1].Request))...)
	}
}

func (r *userResource) planChanges(ctx context.Context, t transition, resp *resource.ModifyPlanResponse) []reconcile.Change {
	diags := &resp.Diagnostics
	changes := r.review(ctx, userRequests(t), reconcile.ResourcePlan{Destroys: true}, commonWarnings, diags)
	for _, change := range changes {
		if change.Kind == reconcile.AlreadyActive {
			diags.AddWarning(change.Email()+" is already an active user",
				"Apply will fail, unless another resource releases them first. "+adoptionAdvice(change.Email()))
		}
	}
	r.firstPlans.keep(ctx, firstPlan{prior: t.prior, changes: changes}, resp.Private, diags)
	return changes
}

func (r *userResource) planReplacement(ctx context.Context, first firstPlan, t transition, diags *diag.Diagnostics) []reconcile.Change {
	r.decide(ctx, transition{prior: first.prior}.requests(), diags) // the destroy
	t.prior = first.prior
	changes := r.decide(ctx, userRequests(t), diags)
	refuseUnannounced(commonWarnings, first, changes, diags)
	return changes
}

// userRequests sees to it that a new email is no way round allowed_reactivations.
func userRequests(t transition) []reconcile.Request {
	requests := t.requests()
	if len(requests) == 2 { // the old email leaves, and the new one joins
		requests[1].ReplacesInactive = !requests[0].AtPlan.Active
	}
	return requests
}

// userFoundAs leaves out someone active, whom Create refuses with a better error than Terraform's.
func userFoundAs(request reconcile.Request) types.String {
	switch {
	case request.AtPlan.Active:
		return types.StringNull()
	case request.Role == reconcile.Member:
		return types.StringUnknown() // a replacement, whose destroy passes on what the plan saw
	}
	return foundAs(request)
}

func planUserUpdate(ctx context.Context, prior, planned userResourceModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	email := planned.Email.ValueString()
	trigger := path.Root("resend_verification_trigger")
	switch {
	case resends(prior, planned) && planned.Active.Equal(types.BoolValue(false)):
		diags.AddAttributeError(trigger, "Cannot resend the invitation to "+email,
			"The user is inactive, and an invitation could let them back in. Set active = true, or leave the trigger as it was.")
	case resends(prior, planned) && prior.ResendTrigger.IsNull():
		diags.AddAttributeWarning(trigger, "This plan resends the invitation to "+email,
			"The state has no trigger yet, as after an import, so this one counts as new. To send nothing, leave it out.")
	}

	unchanged := planned.unknown() == 0 && ard.Diff(prior.profile(email), planned.profile(email)) == 0
	if unchanged && planned.Modified.IsUnknown() {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("modified"), prior.Modified)...)
	}
}

func resends(prior, planned userResourceModel) bool {
	return strings.TrimSpace(planned.ResendTrigger.ValueString()) != "" && !planned.ResendTrigger.Equal(prior.ResendTrigger)
}
