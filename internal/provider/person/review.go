package person

import (
	"context"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// Reviewer is the part of ard_user and ard_roster that decides on their changes, and refuses or warns of them.
type Reviewer struct {
	connection.Resource
	// HowToKeepAccess is this resource's advice for someone who deletes a person only to stop managing them.
	HowToKeepAccess string
}

// PlanAndCheck gives the changes that apply would make, and refuses those that would do harm or break a guardrail.
// It writes nothing to ARD, but it counts the people toward the run's caps. It gives no changes if ARD cannot be read.
func (r Reviewer) PlanAndCheck(ctx context.Context, requests []reconcile.Request, diags *diag.Diagnostics) []reconcile.Change {
	changes, err := r.Directory.Plan(ctx, requests)
	if report.Error(diags, "Cannot look up the ARD users", err) {
		return nil
	}
	r.protectCaller(changes, diags)
	refuseUndeliverable(changes, diags)
	refuseReturners(changes, diags)
	refuseOmittedLimits(changes, diags)
	r.refuseLiftsOnUpgrade(changes, diags)
	r.checkGuardrails(changes, diags)
	return changes
}

func (r Reviewer) protectCaller(changes []reconcile.Change, diags *diag.Diagnostics) {
	const locksOut = "The provider is signed in as this user, so that would lock it out. Run Terraform as another admin to make this change."
	for _, change := range changes {
		switch {
		case change.Before.ID != r.Client.Caller().ID:
		case change.Kind == reconcile.Deactivate && change.Unknown == 0:
			diags.AddError("Cannot deactivate "+change.Email(), report.Paragraphs(locksOut, r.HowToKeepAccess))
		case change.Demotes():
			diags.AddError("Cannot demote "+change.Email(), locksOut)
		}
	}
}

// refuseUndeliverable is no validator, because an address that ARD or the state already holds must keep working.
func refuseUndeliverable(changes []reconcile.Change, diags *diag.Diagnostics) {
	for _, change := range changes {
		if change.Invites() == reconcile.Yes {
			report.Error(diags, "Cannot invite "+change.Email(), ard.CheckDeliverable(change.Email()))
		}
	}
}

// Review is PlanAndCheck for a plan that Terraform prints. It also refuses changes that clash with another resource's, and warns of the rest.
func (r Reviewer) Review(ctx context.Context, requests []reconcile.Request, plan reconcile.ResourcePlan, warnings []Warning, diags *diag.Diagnostics) []reconcile.Change {
	plan.Changes = r.PlanAndCheck(ctx, requests, diags)
	r.RefuseConflicts(plan, diags)
	for _, w := range slices.Concat(sharedWarnings, warnings, []Warning{r.annualWarning(ctx)}) {
		w.addFor(w.Will, reconcile.Yes, plan.Changes, diags)
		w.addFor(w.May, reconcile.Maybe, plan.Changes, diags)
	}
	return plan.Changes
}
