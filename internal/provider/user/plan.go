package user

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/reconcile"
)

// ModifyPlan refuses what would do harm, warns of what changes access, and keeps a plan without changes empty.
// Terraform calls it again just before it applies a create or an update, and twice for a replacement.
func (r *userResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	forgetNewEmail(ctx, resp.Private, diags) // one that an older release left in the state would make a destroy look like a replacement
	prior, planned := decodeModels(ctx, req, diags)
	if diags.HasError() {
		return
	}
	warnOfEmptyLimits(prior, planned, diags)
	if !r.IsConnected() {
		planWithoutConnection(ctx, prior, planned, resp)
		return
	}
	if prior != nil && !r.ReadyFor(prior.AccountID, diags) {
		return
	}

	t := newTransition(ctx, prior, planned, req.Private, diags)
	first, isSecondPlan := person.FindFirstPlan(ctx, r.Connection, req, diags)
	switch {
	case planned == nil:
		r.planDestroy(ctx, t, resp)
	case isSecondPlan:
		r.planReplacement(ctx, first, t, *planned, resp)
	case prior == nil:
		r.planCreate(ctx, t, *planned, resp)
	case isNewEmail(prior.entry(), *planned):
		r.planNewEmail(ctx, t, *planned, resp)
	default:
		r.planUpdate(ctx, t, *prior, *planned, req, resp)
	}
}

// decodeModels gives nil where the resource does not exist.
func decodeModels(ctx context.Context, req resource.ModifyPlanRequest, diags *diag.Diagnostics) (prior, planned *resourceModel) {
	diags.Append(req.Plan.Get(ctx, &planned)...)
	if req.Plan.Raw.Equal(req.State.Raw) {
		return planned, planned // the common case, in which decoding is most of the cost
	}
	diags.Append(req.State.Get(ctx, &prior)...)
	return prior, planned
}

func (r *userResource) planCreate(ctx context.Context, t person.Transition, planned resourceModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	if planned.Email.IsUnknown() {
		person.WarnOfUnknownPeople("email", diags)
		return
	}
	change := wantedChange(r.review(ctx, diags, t.Ask(planned.entry())))
	if change.Kind == reconcile.AlreadyActive {
		warnOfActiveUser(change, diags)
	}
	r.prepareCreate(ctx, planned, change, resp)
}

func (r *userResource) planUpdate(ctx context.Context, t person.Transition, prior, planned resourceModel, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	checkResend(prior, planned, diags)
	keepModified(ctx, prior, planned, resp)

	changes := r.review(ctx, diags, t.Ask(planned.entry()))
	isUnchanged := isAsInState(ctx, req.State, resp.Plan, diags)
	switch {
	case isUnchanged:
		resp.Plan.Raw = req.State.Raw
	case resends(prior, planned) || planned.ResendTrigger.IsUnknown():
		r.describeResend(planned, changes, diags)
	default:
		r.DescribeEmptyUpdate(changes, diags)
	}
	// With -replace, this turns out to be the first plan of a replacement.
	person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{Prior: t.Prior, Changes: changes}, resp.Private, diags)
}

func (r *userResource) planDestroy(ctx context.Context, t person.Transition, resp *resource.ModifyPlanResponse) {
	r.review(ctx, &resp.Diagnostics, t.Release(t.Prior.Only()))
}

// planReplacement is the second plan of a new email or of a -replace. Apply follows it, but Terraform prints only its errors.
// So it fails if it would do more than the first plan has shown.
func (r *userResource) planReplacement(ctx context.Context, first person.FirstPlan, t person.Transition, planned resourceModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	t.Prior = first.Prior
	old := first.Prior.Only()
	r.PlanAndCheck(ctx, []reconcile.Request{t.Release(old)}, diags)
	if isNewEmail(old, planned) {
		r.refuseUnknownReturn(old, planned, diags)
	}
	if planned.Email.IsUnknown() {
		r.refuseAnnualAboveAccount(ctx, old, planned.entry().User().Limits.Annual, diags)
		saveNewEmail(ctx, "", resp.Private, diags)
		return
	}

	request := t.Ask(planned.entry())
	if isNewEmail(old, planned) {
		request = newEmailOf(t).newUser
	}
	changes := r.PlanAndCheck(ctx, []reconcile.Request{request}, diags)
	change := wantedChange(changes)
	r.refuseAnnualAboveAccount(ctx, old, change.AnnualToSend(), diags)
	refuseColleaguesEmail(old.User().Profile, change, diags)
	r.RefuseUnannounced(person.Warnings, first, changes, t.Dropped, diags)
	r.prepareCreate(ctx, planned, change, resp)
}

// refuseAnnualAboveAccount keeps a replacement from deactivating someone whom ARD would then refuse to take back.
func (r *userResource) refuseAnnualAboveAccount(ctx context.Context, old person.Entry, annual ard.Limit, diags *diag.Diagnostics) {
	if !old.Active.ValueBool() {
		return
	}
	ceiling, isTooHigh := person.AnnualAboveAccount(ctx, r.Client, annual)
	if isTooHigh {
		diags.AddError("Cannot replace "+old.Email, fmt.Sprintf("Apply would deactivate them, and ARD would then refuse the annual limit of %s, "+
			"because the account's is %s. Lower their limit.", annual, ceiling))
	}
}

// planWithoutConnection is for a provider setting that is known only after apply, so that ARD cannot be asked.
func planWithoutConnection(ctx context.Context, prior, planned *resourceModel, resp *resource.ModifyPlanResponse) {
	isUpdate := prior != nil && planned != nil && !isNewEmail(prior.entry(), *planned)
	if isUpdate {
		checkResend(*prior, *planned, &resp.Diagnostics)
		keepModified(ctx, *prior, *planned, resp)
	}
	person.WarnOfUnknownPeople("A provider setting", &resp.Diagnostics)
}

// review checks the requests, and prints their warnings and their description. It gives no changes if ARD cannot be read.
func (r *userResource) review(ctx context.Context, diags *diag.Diagnostics, requests ...reconcile.Request) []reconcile.Change {
	// An ard_user releases someone only by being destroyed.
	changes := r.Review(ctx, requests, reconcile.ResourcePlan{Destroys: true}, person.Warnings, diags)
	r.Describe(changes, diags)
	return changes
}

// wantedChange is the change for the user whom the configuration asks for, or the zero Change if there is none.
func wantedChange(changes []reconcile.Change) reconcile.Change {
	for _, change := range changes {
		if change.IsManaged() {
			return change
		}
	}
	return reconcile.Change{}
}

// prepareCreate ends every plan that leads to a Create.
func (r *userResource) prepareCreate(ctx context.Context, planned resourceModel, change reconcile.Change, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	email := planned.Email.ValueString()
	saveNewEmail(ctx, email, resp.Private, diags)
	if diags.HasError() {
		r.reportOldEmail(email, diags)
		return
	}
	diags.Append(resp.Plan.SetAttribute(ctx, path.Root("found_as"), foundAs(change.Request))...)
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

// keepModified keeps the time of the last change, if the update sends nothing to ARD.
func keepModified(ctx context.Context, prior, planned resourceModel, resp *resource.ModifyPlanResponse) {
	email := planned.Email.ValueString()
	isUnchanged := planned.Unknown() == 0 && ard.Diff(prior.Profile(email), planned.Profile(email)) == 0
	if isUnchanged && planned.Modified.IsUnknown() {
		resp.Diagnostics.Append(resp.Plan.SetAttribute(ctx, path.Root("modified"), prior.Modified)...)
	}
}

// isAsInState reports a plan without changes.
func isAsInState(ctx context.Context, state tfsdk.State, plan tfsdk.Plan, diags *diag.Diagnostics) bool {
	if plan.Raw.Equal(state.Raw) {
		return true
	}
	var prior, planned types.Object
	diags.Append(state.Get(ctx, &prior)...)
	diags.Append(plan.Get(ctx, &planned)...)
	return !diags.HasError() && attribute.SameValue(prior, planned)
}
