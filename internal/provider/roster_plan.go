package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// ModifyPlan plans the computed attributes, and names everyone whose access the apply would change.
func (r *rosterResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var prior, planned *rosterModel
	var configured types.Map
	diags.Append(req.State.Get(ctx, &prior)...)
	diags.Append(req.Plan.Get(ctx, &planned)...)
	diags.Append(req.Config.GetAttribute(ctx, path.Root("users"), &configured)...)
	if diags.HasError() {
		return
	}
	if planned == nil {
		if r.readyFor(prior.AccountID, diags) {
			t := newRosterTransition(ctx, prior, nil, req.Private, diags)
			r.saveDestroyPlan(ctx, t, nil, resp)
			r.review(ctx, t, diags)
		}
		return
	}

	planned.Users = planEntries(configured, prior)
	if prior == nil && !r.connected() {
		warnOfUnknownPeople("A provider setting", diags)
		r.saveDestroyPlan(ctx, newRosterTransition(ctx, nil, planned, req.Private, diags), planned, resp)
	} else if prior == nil || r.readyFor(prior.AccountID, diags) {
		r.planPeople(ctx, req, prior, planned, resp)
	}

	if planned.equal(prior) {
		resp.Plan.Raw = req.State.Raw // encoding a large roster is slow
	} else {
		diags.Append(resp.Plan.Set(ctx, planned)...)
	}
}

// planPeople fills in the computed attributes of planned.
func (r *rosterResource) planPeople(ctx context.Context, req resource.ModifyPlanRequest, prior, planned *rosterModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	t := newRosterTransition(ctx, prior, planned, req.Private, diags)
	if first, isSecond := r.firstPlans.find(ctx, req, diags); isSecond {
		r.planReplacement(ctx, first, t, planned, resp)
	} else if prior == nil {
		r.planCreate(ctx, t, planned, resp)
	} else {
		r.planUpdate(ctx, t, prior, planned, resp)
	}
}

func (r *rosterResource) planCreate(ctx context.Context, t rosterTransition, planned *rosterModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	// Terraform plans a tainted roster as a new one, so any create may be a replacement.
	r.saveDestroyPlan(ctx, t, planned, resp)
	if planned.Users.IsUnknown() {
		warnOfUnknownPeople("users", diags)
		return
	}
	changes := r.review(ctx, t, diags)
	planned.UserIDs, planned.FoundAs = plannedIDs(changes), rosterFoundAs(changes)
	if emails := r.ledger.HalfMoved(t.requests()); len(emails) > 0 && !planned.FoundAs.IsNull() {
		diags.AddWarning("Moving "+some(emails), "Another resource has let them go in this apply. If Terraform now stops this one over found_as, "+
			"they stay inactive: plan and apply again to reactivate them."+listOfSeveral(emails))
	}
}

func (r *rosterResource) planUpdate(ctx context.Context, t rosterTransition, prior, planned *rosterModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	if planned.Exclusive.IsUnknown() || t.exclusive && planned.Users.IsUnknown() {
		diags.AddError("An exclusive roster must be known at plan time", "The plan has to name everyone whom apply will deactivate, "+
			"so exclusive and the keys of users cannot wait for another resource. Apply that one first, with -target.")
		return
	}
	if planned.Users.IsUnknown() {
		warnOfUnknownPeople("users", diags)
		r.firstPlans.keep(ctx, firstPlan{}, resp.Private, diags)
		planned.FoundAs = types.MapUnknown(types.StringType)
		return
	}

	changes := r.review(ctx, t, diags)
	r.firstPlans.keep(ctx, firstPlan{before: t.before, changes: changes}, resp.Private, diags)
	planned.UserIDs, planned.Unlisted = plannedIDs(changes), plannedUnlisted(t, emailsIn(prior.Exempt.Elements()))
	planned.FoundAs = foundAsAmong(t.after, prior.FoundAs)
}

// review decides on the changes, refuses what must not be, and warns of the rest.
func (r *rosterResource) review(ctx context.Context, t rosterTransition, diags *diag.Diagnostics) []reconcile.Change {
	changes := r.decide(ctx, r.requests(ctx, t, diags), diags)
	intent := reconcile.Intent{Changes: changes, Destroys: t.after == nil}
	if t.exclusive && !t.exemptUnknown {
		intent.Evicts = func(email string) bool { return t.isUnlisted(email) && !r.isCaller(email) }
	}
	r.claim(intent, diags)

	warn(rosterWarnings, changes, diags)
	r.warnOfAnnualAboveAccount(ctx, changes, diags)
	for _, change := range changes {
		if change.Kind == reconcile.LetGo && change.Seen.Active && !change.Moves {
			warnOfSpared(t, change.Email(), diags)
		}
	}
	return changes
}

func warnOfSpared(t rosterTransition, email string, diags *diag.Diagnostics) {
	reason := "The provider is signed in as them; only another admin can deactivate them."
	if t.exempt.has(email) {
		reason = "They are in exempt_emails."
	}
	diags.AddWarning(email+" is left active", "The roster no longer manages this user, but does not deactivate them. "+reason)
}

// plannedIDs leaves a joiner's id unknown, or Terraform would stop the whole roster if that one person changed.
func plannedIDs(changes []reconcile.Change) types.Map {
	ids := map[string]attr.Value{}
	for _, change := range changes {
		if change.Role == reconcile.Member {
			ids[change.Email()] = stringOrNull(change.Seen.ID)
		} else if change.Role == reconcile.Joiner {
			ids[change.Email()] = types.StringUnknown()
		}
	}
	return types.MapValueMust(types.StringType, ids)
}

// plannedUnlisted is known wherever it can be, since Terraform prints every element of a list that becomes unknown.
func plannedUnlisted(t rosterTransition, wasExempt emailSet) types.List {
	unlisted := emailSet{}
	if t.exclusive {
		return unlisted.value()
	}
	if t.exemptUnknown {
		return types.ListUnknown(types.StringType)
	}
	for email := range t.unlisted {
		if t.isUnlisted(email) {
			unlisted[email] = true
		}
	}
	for email := range wasExempt {
		if t.snapshot.outline(email).Has.Has(ard.FieldActive) && t.isUnlisted(email) {
			unlisted[email] = true
		}
	}
	return unlisted.value()
}
