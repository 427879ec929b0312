package user

import (
	"cmp"
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// ModifyPlan refuses what would do harm, warns of what changes access, and keeps a plan without changes empty.
func (r *userResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var prior, planned *resourceModel // nil where the resource does not exist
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
		planUpdate(ctx, *prior, *planned, resp)
	}
	warnOfEmptyLimits(prior, planned, diags)
	if !r.IsConnected() {
		person.WarnOfUnknownPeople("A provider setting", diags)
		return
	}
	if prior != nil && !r.ReadyFor(prior.AccountID, diags) {
		return
	}
	if planned != nil && planned.Email.IsUnknown() {
		person.WarnOfUnknownPeople("email", diags)
	}

	t := person.Transition{Prior: prior.entries(), Planned: planned.entries(), Dropped: person.LoadDroppedSqKm(ctx, req.Private, diags)}
	var changes []reconcile.Change
	if first, isSecond := person.FindFirstPlan(ctx, r.Connection, req, diags); isSecond {
		changes = r.planReplacement(ctx, first, t, diags)
	} else {
		changes = r.planChanges(ctx, t, req, resp)
	}
	if prior != nil || len(t.Planned) == 0 {
		return
	}
	person.SavePrivate(ctx, resp.Private, newEmailKey, planned.Email.ValueString(), diags)
	r.reportOldEmail(planned.Email.ValueString(), diags)
	if !diags.HasError() {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("found_as"), foundAs(changes[len(changes)-1].Request))...)
	}
}

func (r *userResource) planChanges(ctx context.Context, t person.Transition, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) []reconcile.Change {
	diags := &resp.Diagnostics
	// An ard_user releases someone only by being destroyed.
	changes := r.Review(ctx, requestsOf(t), reconcile.ResourcePlan{Destroys: true}, person.Warnings, diags)
	r.Describe(changes, diags)
	if len(t.Prior) > 0 && !resp.Plan.Raw.Equal(req.State.Raw) {
		r.DescribeEmptyUpdate(changes, diags)
	}
	for _, change := range changes {
		if change.Kind != reconcile.AlreadyActive {
			continue
		}
		detail := "If Terraform is replacing this resource as tainted, you need do nothing, unless it has create_before_destroy. " +
			"Otherwise apply succeeds only if another resource lets them go first.\n\n" + person.AlreadyActiveAdvice(change.Email())
		if len(t.Prior) > 0 {
			detail = "The old email can lose its access even if apply fails. Give the resource a new name before you import the new email, " +
				"because Terraform skips the import of a resource that it already has.\n\n" + detail
		}
		diags.AddWarning(change.Email()+" is already an active user", detail)
	}
	person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{Prior: t.Prior, Changes: changes}, resp.Private, diags)
	return changes
}

func (r *userResource) planReplacement(ctx context.Context, first person.FirstPlan, t person.Transition, diags *diag.Diagnostics) []reconcile.Change {
	r.PlanAndCheck(ctx, person.Transition{Prior: first.Prior}.Requests(), diags) // the destroy
	t.Prior = first.Prior
	changes := r.PlanAndCheck(ctx, requestsOf(t), diags)
	r.RefuseUnannounced(person.Warnings, first, changes, t.Dropped, diags)
	return changes
}

// requestsOf sees to it that a new email is no way round allowed_reactivations.
func requestsOf(t person.Transition) []reconcile.Request {
	requests := t.Requests()
	if len(requests) == 2 { // the old email leaves, and the new one joins
		requests[1].ReplacesInactive = !requests[0].AtPlan.Active
	}
	return requests
}

// foundAs leaves out someone active, whom Create refuses with a better error than Terraform's.
func foundAs(request reconcile.Request) types.String {
	switch {
	case request.AtPlan.Active:
		return types.StringNull()
	case request.Role == reconcile.Member:
		return types.StringUnknown() // a replacement, whose destroy passes on what the plan saw
	}
	return person.FoundAs(request)
}

func planUpdate(ctx context.Context, prior, planned resourceModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	email := planned.Email.ValueString()
	trigger, resends := path.Root("resend_verification_trigger"), isNewTrigger(prior.ResendTrigger, planned.ResendTrigger)
	switch {
	case resends && planned.Active.Equal(types.BoolValue(false)):
		diags.AddAttributeError(trigger, "Cannot resend the invitation to "+email,
			"The user is inactive, and an invitation could let them back in. Leave the trigger as it was.")
	case resends && prior.ResendTrigger.IsNull():
		diags.AddAttributeWarning(trigger, "This plan resends the invitation to "+email,
			"The state has no trigger yet, so this value counts as new. To send nothing, leave the trigger out.")
	}

	unchanged := planned.Unknown() == 0 && ard.Diff(prior.Profile(email), planned.Profile(email)) == 0
	if unchanged && planned.Modified.IsUnknown() {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("modified"), prior.Modified)...)
	}
}

func isNewTrigger(prior, planned types.String) bool {
	return strings.TrimSpace(planned.ValueString()) != "" && !planned.Equal(prior)
}

// warnOfEmptyLimits takes nil for a user who does not exist.
func warnOfEmptyLimits(prior, planned *resourceModel, diags *diag.Diagnostics) {
	if planned == nil || planned.Limits.IsNull() || planned.Limits.IsUnknown() || prior != nil && prior.Limits.Equal(planned.Limits) {
		return
	}
	for _, value := range planned.Limits.Attributes() {
		if !value.IsNull() {
			return
		}
	}
	diags.AddAttributeWarning(path.Root("limits"), "limits holds none of the five keys for "+cmp.Or(planned.Email.ValueString(), "this user"),
		"They get no fee limit. That is right if their limits are -1 or blank in a team file, or if you wrote limits = {}. "+
			"Otherwise a key is probably misspelt, and Terraform has ignored it. The keys are:"+report.List(ard.FeeLimits.Names()))
}
