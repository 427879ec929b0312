package roster

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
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

	t := newTransition(ctx, prior, planned, req.Private, diags)
	if prior == nil || planned == nil { // Terraform plans a tainted roster as a new one, so any create may come with a destroy
		r.saveDestroyPlan(ctx, t, planned, resp)
	}
	switch first, isSecond := person.FindFirstPlan(ctx, r.Connection, req, diags); {
	case planned == nil:
		r.planChanges(ctx, t, diags)
		return
	case isSecond:
		r.planReplacement(ctx, first, t, planned, diags)
	case prior == nil:
		r.planCreate(ctx, t, planned, configuredExclusive, diags)
	default:
		r.planUpdate(ctx, t, prior, planned, resp)
		if configuredExclusive.IsNull() {
			r.warnOfUnlisted(emailsIn(planned.Unlisted.Elements()), configuredExclusive, diags)
		}
	}

	if planned.equal(prior) {
		resp.Plan.Raw = req.State.Raw // encoding a large roster is slow
	} else {
		diags.Append(resp.Plan.Set(ctx, planned)...)
	}
}

func (r *rosterResource) planCreate(ctx context.Context, t transition, planned *model, configuredExclusive types.Bool, diags *diag.Diagnostics) {
	if !r.IsConnected() {
		person.WarnOfUnknownPeople("A provider setting", diags)
		return
	}
	if planned.Users.IsUnknown() {
		person.WarnOfUnknownPeople("users", diags)
		return
	}
	changes := r.planChanges(ctx, t, diags)
	planned.UserIDs, planned.FoundAs = plannedIDs(changes), foundAsOfJoiners(changes)
	r.warnOfUnlistedAtCreate(ctx, t, configuredExclusive, diags)
	if emails := r.Ledger.DeactivatedForMove(t.Requests()); len(emails) > 0 {
		diags.AddWarning("Moving "+report.Names(emails), "Their old resource has deactivated them in this apply, and this roster will reactivate them. "+
			"If Terraform stops with an error about found_as, they stay inactive. In that case, plan and apply again to reactivate them."+report.ListIfSeveral(emails))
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
		planned.FoundAs = types.MapUnknown(types.StringType)
		return
	}

	changes := r.planChanges(ctx, t, diags)
	person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{Prior: t.Prior, Changes: changes}, resp.Private, diags)
	planned.UserIDs, planned.Unlisted = plannedIDs(changes), plannedUnlisted(t, emailsIn(prior.Exempt.Elements()))
	planned.FoundAs = foundAsAmong(t.Planned, prior.FoundAs)
	if !planned.equal(prior) {
		r.DescribeEmptyUpdate(changes, diags)
	}
}

func (r *rosterResource) planChanges(ctx context.Context, t transition, diags *diag.Diagnostics) []reconcile.Change {
	plan := reconcile.ResourcePlan{Destroys: t.Planned == nil}
	if t.exclusive && !t.exemptUnknown {
		plan.Evicts = func(email string) bool { return t.isUnlisted(email) && !r.IsCaller(email) }
	}
	changes := r.Review(ctx, r.requests(ctx, t, diags), plan, t.warnings(), diags)
	r.DescribeWithTotal(changes, diags)
	for _, change := range changes {
		if change.Kind != reconcile.Forget || !change.AtPlan.Active || change.IsMove {
			continue
		}
		reason := "The provider is signed in as them. If they are leaving, keep their row with active = false, and have another admin plan and apply that. " +
			"Another admin can also deactivate them in ARD's dashboard."
		if t.exempt.has(change.Email()) {
			reason = "They are in exempt_emails."
		}
		diags.AddWarning(change.Email()+" is left active", "The roster no longer manages this user, but does not deactivate them. "+reason)
	}
	return changes
}

// plannedIDs leaves a joiner's id unknown, or Terraform would stop the whole roster if that one person changed.
func plannedIDs(changes []reconcile.Change) types.Map {
	ids := map[string]attr.Value{}
	for _, change := range changes {
		switch change.Role {
		case reconcile.Member:
			ids[change.Email()] = attribute.StringOrNull(change.AtPlan.ID)
		case reconcile.Joiner:
			ids[change.Email()] = types.StringUnknown()
		}
	}
	return types.MapValueMust(types.StringType, ids)
}

// plannedUnlisted is known wherever it can be, since Terraform prints every element of a list that becomes unknown.
func plannedUnlisted(t transition, wasExempt emailSet) types.List {
	if t.exemptUnknown && !t.exclusive {
		return types.ListUnknown(types.StringType)
	}
	unlisted := maps.Clone(t.unlisted)
	for email := range wasExempt {
		unlisted[email] = t.snapshot.entry(email).Set.HasAny(ard.FieldActive)
	}
	maps.DeleteFunc(unlisted, func(email string, isActive bool) bool { return t.exclusive || !isActive || !t.isUnlisted(email) })
	return unlisted.value()
}
