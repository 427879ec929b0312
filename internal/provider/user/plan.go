package user

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// ModifyPlan refuses what would do harm, warns of what changes access, and keeps a plan without changes empty.
// Terraform calls it again just before it applies a create or an update, and twice for a replacement.
func (r *userResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	prior, planned := decodeModels(ctx, req, diags)
	if diags.HasError() || prior != nil && !r.ReadyFor(prior.AccountID, diags) {
		return
	}
	if prior == nil { // Terraform plans a tainted resource as a new one, so any create may come with a destroy
		saveSuccessor(ctx, *planned, resp.Private, diags)
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("account_id"), r.AccountID())...)
	}

	t := r.Transition(prior.entries(), planned.entries())
	first, isSecondPlan := person.FindFirstPlan(ctx, r.Connection, req, diags)
	switch {
	case planned == nil:
		r.review(ctx, reconcile.UserDestroyed, diags, person.Release(prior.entry()))
	case isSecondPlan:
		r.planReplacement(ctx, first, *planned, diags)
	case prior == nil:
		r.planCreate(ctx, *planned, diags)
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

func (r *userResource) planCreate(ctx context.Context, planned resourceModel, diags *diag.Diagnostics) {
	switch {
	case !r.IsConnected():
		person.WarnOfUnknownPeople("A provider setting", diags)
	case planned.Email.IsUnknown():
		person.WarnOfUnknownPeople("email", diags)
	default:
		change := wantedChange(r.review(ctx, reconcile.NoExit, diags, r.requestToCreate(planned)))
		if change.Kind == reconcile.AlreadyActive {
			warnOfActiveUser(change, diags)
		}
		r.reportOldEmail(planned.Email.ValueString(), diags)
		r.reportUntracked(planned.Email.ValueString(), diags)
	}
}

func (r *userResource) planUpdate(ctx context.Context, t person.Transition, prior, planned resourceModel, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	request := t.Ask(planned.entry())
	request.Resends = resends(prior, planned)
	changes := r.review(ctx, reconcile.NoExit, diags, request)
	if diags.HasError() {
		return
	}
	// With -replace, this turns out to be the first plan of a replacement.
	person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{Prior: t.Prior, Planned: t.Planned}, resp.Private, diags)

	change := wantedChange(changes)
	if change.Kind == reconcile.KeepInactive {
		planned.Active = prior.Active // Terraform lets a provider plan the prior value of a configured attribute
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("active"), planned.Active)...)
	}
	checkResend(prior, planned, diags)
	refuseRaiseInAMap(change, prior, planned, diags)
	planComputed(ctx, change, prior, planned, resp)

	isUnchanged := r.isAsInState(ctx, req.State, resp.Plan, diags)
	if isUnchanged {
		resp.Plan.Raw = req.State.Raw
	} else {
		r.DescribeEmptyUpdate(changes, diags)
	}
}

// review checks the requests, and prints their warnings and their description. It gives no changes if ARD cannot be read.
func (r *userResource) review(ctx context.Context, exit reconcile.Exit, diags *diag.Diagnostics, requests ...reconcile.Request) []reconcile.Change {
	changes := r.Review(ctx, requests, reconcile.ResourcePlan{Exit: exit}, nil, diags)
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

// planComputed leaves unknown what a first invitation brings, and keeps the time of the last change if ARD can get no request.
func planComputed(ctx context.Context, change reconcile.Change, prior, planned resourceModel, resp *resource.ModifyPlanResponse) {
	plan := func(name string, value types.String) {
		resp.Diagnostics.Append(resp.Plan.SetAttribute(ctx, path.Root(name), value)...)
	}
	mayWrite := change.Planned()|change.Unknown|change.Fields&ard.FieldActive != 0
	switch {
	case change.Role == reconcile.Joiner:
		plan("id", types.StringUnknown())
		plan("created", types.StringUnknown())
	case !mayWrite && planned.Modified.IsUnknown():
		plan("modified", prior.Modified)
	}
}

// isAsInState reports a plan without changes. The same limits in another shape, as after an import or an upgrade, are no change either,
// but only if this run has read the state afresh. An apply has not, and must keep the shape in which its plan held an unknown amount.
func (r *userResource) isAsInState(ctx context.Context, state tfsdk.State, plan tfsdk.Plan, diags *diag.Diagnostics) bool {
	if plan.Raw.Equal(state.Raw) {
		return true
	}
	var prior, planned types.Object
	diags.Append(state.Get(ctx, &prior)...)
	if report.Failed(diags, plan.Get(ctx, &planned)) {
		return false
	}
	email, _ := prior.Attributes()["email"].(types.String)
	_, isRefreshed := r.Notes.RefreshedEmails.Load(email.ValueString())
	mayKeepShape := isRefreshed || r.IsUpgraded(email.ValueString())

	return maps.EqualFunc(prior.Attributes(), planned.Attributes(), func(a, b attr.Value) bool {
		priorLimits, isLimits := a.(types.Dynamic)
		plannedLimits, _ := b.(types.Dynamic)
		if !isLimits {
			return attribute.SameValue(a, b)
		}
		return haveSameAmounts(priorLimits, plannedLimits) && (mayKeepShape || haveSameShape(ctx, priorLimits, plannedLimits))
	})
}
