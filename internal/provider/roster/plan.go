package roster

import (
	"context"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// ModifyPlan plans the computed attributes, and names everyone whose access the apply would change.
func (r *rosterResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var prior, planned *model // nil where the resource does not exist
	var configured types.Map
	var configuredExclusive types.Bool // the plan cannot tell false from left out
	diags.Append(req.Config.GetAttribute(ctx, path.Root("exclusive"), &configuredExclusive)...)
	diags.Append(req.State.Get(ctx, &prior)...)
	diags.Append(req.Plan.Get(ctx, &planned)...)
	if report.Failed(diags, req.Config.GetAttribute(ctx, path.Root("users"), &configured)) || prior != nil && !r.ReadyFor(prior.AccountID, diags) {
		return
	}
	if planned != nil {
		planned.Users = planEntries(configured, prior)
	}

	t := r.newTransition(prior, planned)
	if prior == nil || planned == nil { // Terraform plans a tainted roster as a new one, so any create may come with a destroy
		r.saveDestroyPlan(ctx, t, planned, resp)
	}

	if prior == nil {
		planned.ID, planned.AccountID = r.AccountID(), r.AccountID()
	}

	first, isSecondPlan := person.FindFirstPlan(ctx, r.Connection, req, diags)
	switch {
	case planned == nil:
		r.planChanges(ctx, t, diags)
		return
	case isSecondPlan:
		r.planReplacement(ctx, first, t, planned, diags)
	case prior == nil:
		r.planCreate(ctx, t, planned, configuredExclusive, diags)
	default:
		r.planUpdate(ctx, t, prior, planned, resp)
		if configuredExclusive.IsNull() {
			r.warnOfUnlisted(ctx, t, planned, configuredExclusive, diags)
		}
	}
	if planned.equal(prior) {
		resp.Plan.Raw = req.State.Raw // encoding a large roster is slow
	} else {
		diags.Append(resp.Plan.Set(ctx, planned)...)
	}
}

func (r *rosterResource) planCreate(ctx context.Context, t transition, planned *model, configuredExclusive types.Bool, diags *diag.Diagnostics) {
	switch {
	case !r.IsConnected():
		person.WarnOfUnknownPeople("A provider setting", diags)
	case planned.Users.IsUnknown():
		person.WarnOfUnknownPeople("users", diags)
	default:
		planned.UserIDs = plannedIDs(r.planChanges(ctx, t, diags))
		r.warnOfUnlisted(ctx, t, planned, configuredExclusive, diags)
	}
}

func (r *rosterResource) planUpdate(ctx context.Context, t transition, prior, planned *model, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	if planned.Exclusive.IsUnknown() || t.exclusive && planned.Users.IsUnknown() {
		diags.AddError("An exclusive roster must be known at plan time", "The plan has to name everyone whom apply will deactivate, "+
			"so exclusive and the keys of users must be known in the plan. First use -target to apply what they depend on.")
		return
	}
	if planned.Users.IsUnknown() {
		person.WarnOfUnknownPeople("users", diags)
		person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{}, resp.Private, diags)
		return
	}

	changes := r.planChanges(ctx, t, diags)
	r.refuseCut(t.Prior, len(t.Planned), changes, diags)
	refuseSomeoneElse(changes, diags)
	person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{Prior: t.Prior, Planned: t.Planned, Changes: changes}, resp.Private, diags)

	planned.Users = keepInactive(t, planned.Users, changes, diags)
	planned.UserIDs, planned.Unlisted = plannedIDs(changes), plannedUnlisted(t, emailsIn(prior.Exempt.Elements()))
	if !planned.equal(prior) {
		r.DescribeEmptyUpdate(changes, diags)
	}
}

func (r *rosterResource) planChanges(ctx context.Context, t transition, diags *diag.Diagnostics) []reconcile.Change {
	plan := reconcile.ResourcePlan{IsRoster: true, Exit: reconcile.NotInRoster}
	if t.isDestroy() {
		plan.Exit = reconcile.RosterDestroyed
	}
	if t.exclusive && !t.exemptUnknown {
		plan.Evicts = func(email string) bool { return t.isUnlisted(email) && !r.IsCaller(email) }
	}
	if r.DescribesChanges {
		_ = r.Directory.Load(ctx) // for the limits that only ARD holds. Without them, the total says that it is not known
	}
	requests := r.requests(ctx, t, diags)
	r.markNewEmails(ctx, requests)
	changes := r.Review(ctx, requests, plan, t.warnings(), diags)
	r.DescribeWithTotal(changes, diags)
	warnOfPeopleLeftActive(t, changes, diags)
	return changes
}

// keepInactive plans the prior value of active for those who may not come back. Terraform allows that only under the very same key.
func keepInactive(t transition, users types.Map, changes []reconcile.Change, diags *diag.Diagnostics) types.Map {
	isKept := func(change reconcile.Change) bool { return change.Kind == reconcile.KeepInactive }
	if !slices.ContainsFunc(changes, isKept) {
		return users // copying a large roster is slow
	}
	entries := users.Elements()
	for _, change := range changes {
		if !isKept(change) {
			continue
		}
		email := change.Email()
		if email != change.AtPlan.Email {
			diags.AddError("Cannot change the letter case of "+change.AtPlan.Email, "They stay inactive, and Terraform can plan that only under the same key. "+
				"Write the email as it was, or set active = false.")
		}
		entry := t.Planned[ard.EmailKey(email)].Model
		entry.Active = types.BoolValue(false)
		entries[email] = entryValue(entry)
	}
	return types.MapValueMust(entryType, entries)
}

// plannedIDs leaves a joiner's id unknown, or Terraform would stop the whole roster if that one person changed.
func plannedIDs(changes []reconcile.Change) types.Map {
	ids := map[string]attr.Value{}
	for _, change := range changes {
		switch change.Role {
		case reconcile.Member:
			ids[change.Email()] = types.StringValue(change.AtPlan.ID)
		case reconcile.Joiner:
			ids[change.Email()] = types.StringUnknown()
		}
	}
	return types.MapValueMust(types.StringType, ids)
}
