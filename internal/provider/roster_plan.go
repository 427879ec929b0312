package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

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
			r.planDestroy(ctx, prior, resp)
		}
		return
	}

	planned.Users = planEntries(configured, prior)
	if prior == nil && !r.connected() {
		warnOfUnknownPeople("A provider setting", diags)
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
	if planned.Users.IsUnknown() {
		warnOfUnknownPeople("users", diags)
		return
	}
	changes := r.review(ctx, t, diags)
	// Terraform plans a tainted roster as a new one, so any create may have a predecessor.
	next := r.successorOf(changes)
	next.Keeps = maps.Clone(next.Wants)
	maps.Copy(next.Keeps, t.exempt)
	savePrivate(ctx, resp.Private, successorKey, next, diags)
	planned.UserIDs = plannedIDs(changes)
	planned.FoundAs = rosterFoundAs(changes)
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
		r.firstPlans.keep(ctx, firstPlan{before: t.before}, resp.Private, diags)
		return
	}

	changes := r.review(ctx, t, diags)
	r.firstPlans.keep(ctx, firstPlan{before: t.before, changes: changes}, resp.Private, diags)
	planned.UserIDs, planned.Unlisted = plannedIDs(changes), plannedUnlisted(t, emailsIn(prior.Exempt.Elements()))
}

func (r *rosterResource) planDestroy(ctx context.Context, prior *rosterModel, resp *resource.ModifyPlanResponse) {
	// A destroy is not planned again at apply, so this reaches it even without a refresh.
	savePrivate(ctx, resp.Private, plannerKey, r.client.Caller().Email, &resp.Diagnostics)
	r.review(ctx, newRosterTransition(ctx, prior, nil, resp.Private, &resp.Diagnostics), &resp.Diagnostics)
}

// review decides on the changes, refuses what must not be, and warns of the rest.
func (r *rosterResource) review(ctx context.Context, t rosterTransition, diags *diag.Diagnostics) []reconcile.Change {
	requests := r.requests(ctx, t, diags)
	for _, request := range requests {
		dropsCaller := request.Role == reconcile.Leaver || request.Role == reconcile.Unlisted
		if dropsCaller && r.isCaller(request.Email()) {
			diags.AddError("Cannot deactivate "+request.Email(), "The provider is signed in as them, but was not when the roster was last refreshed. "+
				"Plan again, without -refresh=false, as the admin who will apply. A roster leaves that admin active.")
			return nil
		}
	}
	changes := r.decide(ctx, requests, diags)

	var evicts func(email string) bool
	if t.exclusive && !t.exemptUnknown {
		evicts = func(email string) bool { return t.isUnlisted(email) && !r.isCaller(email) }
	}
	r.claim(changes, evicts, diags)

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
	reason := "The provider was signed in as them to refresh or to apply; only another admin can deactivate them."
	if t.exempt.has(email) {
		reason = "They are in exempt_emails."
	}
	diags.AddWarning(email+" is left active", "The roster no longer manages this user, but does not deactivate them. "+reason)
}

// plannedIDs knows the ids of the members, and of the joiners whom the plan saw as active.
func plannedIDs(changes []reconcile.Change) types.Map {
	ids := map[string]attr.Value{}
	for _, change := range changes {
		switch {
		case change.Role == reconcile.Member:
			ids[change.Email()] = stringOrNull(change.Seen.ID)
		case change.Role == reconcile.Joiner && change.Seen.Active && change.Seen.ID != "":
			ids[change.Email()] = types.StringValue(change.Seen.ID)
		case change.Role == reconcile.Joiner:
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
		if t.sight.outsiders[email].Active && t.isUnlisted(email) {
			unlisted[email] = true
		}
	}
	return unlisted.value()
}

func rosterFoundAs(changes []reconcile.Change) types.Map {
	found := map[string]attr.Value{}
	for _, change := range changes {
		if change.Seen.Exists {
			found[change.Email()] = foundAs(change.Request)
		}
	}
	if len(found) == 0 {
		return types.MapNull(types.StringType)
	}
	return types.MapValueMust(types.StringType, found)
}
