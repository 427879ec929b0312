package person

import (
	"context"
	"fmt"
	"maps"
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

// PlanAndCheck gives the changes that apply would make, and refuses those that would lock the provider out, invite a typo or break a guardrail.
// It writes nothing to ARD, but it is not pure. It waits for any resource that is at work on the same people,
// counts them toward the run's caps, and tells the ledger whom this resource is about to take.
func (r Reviewer) PlanAndCheck(ctx context.Context, requests []reconcile.Request, diags *diag.Diagnostics) []reconcile.Change {
	r.Ledger.AskAndWait(requests, reconcile.WhileRunning)
	changes, err := r.Directory.Plan(ctx, requests)
	if report.Error(diags, "Cannot look up the ARD users", err) {
		changes = nil
	}
	r.protectCaller(changes, diags)
	refuseUndeliverable(changes, diags)
	r.checkGuardrails(changes, diags)
	r.announce(requests, diags)
	return changes
}

// announce tells the resources that release these people whether to expect this one.
// If it has failed, it names those whom they have deactivated for it already.
func (r Reviewer) announce(requests []reconcile.Request, diags *diag.Diagnostics) {
	if !diags.HasError() {
		r.Ledger.AskAndWait(requests, r.HandOverTimeout) // Terraform may yet stop the resource, and would not tell the provider
		return
	}
	r.Ledger.AskAndWait(requests, 0)
	if emails := r.Ledger.DeactivatedForMove(requests); len(emails) > 0 {
		diags.AddError("Cannot finish moving "+report.Names(emails), "Their old resource has deactivated them in this apply, so they are now inactive. "+
			"Fix this resource's other error, and apply again to reactivate them."+report.ListIfSeveral(emails))
	}
}

func (r Reviewer) protectCaller(changes []reconcile.Change, diags *diag.Diagnostics) {
	refuse := func(summary, harm, email string) {
		diags.AddError(summary+" "+email, fmt.Sprintf("%s is the user whom the provider is signed in as, so %s them would lock the provider out. "+
			"Run Terraform as another admin to make this change.", email, harm))
	}
	for _, change := range changes {
		switch {
		case change.Before.ID != r.Client.Caller().ID:
		case change.Kind == reconcile.Deactivate:
			refuse("Cannot deactivate", "deactivating, destroying or replacing", change.Email())
		case change.Demotes():
			refuse("Cannot demote", "demoting", change.Email())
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

const stateRmAbandons = " That command deactivates nobody. If the old resource is a roster, first deactivate its leavers in ARD's dashboard."

var conflictAdvice = map[reconcile.Conflict]string{
	reconcile.TwoOwners: "They are in more than one ard_user or ard_roster (letter case does not count), " +
		"so removing either would deactivate them. If an email is mistyped, correct it. Otherwise keep them in one resource. If the state already holds both, remove the old resource with `terraform state rm`." + stateRmAbandons,
	reconcile.KeptAndDropped: "One resource keeps them active, but a roster would deactivate them. Add them to that roster's exempt_emails.",
	reconcile.KeptAndDestroyed: "One resource keeps them active, but destroying another resource would deactivate them. " +
		"If you renamed the resource, use a moved block instead of an import. Otherwise, remove the old resource with `terraform state rm`." + stateRmAbandons,
}

// Review is PlanAndCheck for a plan that Terraform prints. It also refuses changes that clash with another resource's, and warns of the rest.
func (r Reviewer) Review(ctx context.Context, requests []reconcile.Request, plan reconcile.ResourcePlan, warnings []Warning, diags *diag.Diagnostics) []reconcile.Change {
	plan.Changes = r.PlanAndCheck(ctx, requests, diags)
	conflicts := r.Ledger.Conflicts(plan)
	for _, conflict := range slices.Sorted(maps.Keys(conflicts)) {
		emails := conflicts[conflict]
		diags.AddError("Conflict over "+report.Names(emails), conflictAdvice[conflict]+report.ListIfSeveral(emails))
		r.announce(requests, diags)
	}
	for _, w := range warnings {
		w.addFor(w.Will, reconcile.Yes, plan.Changes, diags)
		w.addFor(w.May, reconcile.Maybe, plan.Changes, diags)
	}
	warnOfAnnualAboveAccount(ctx, r.Client, plan.Changes, diags)
	return plan.Changes
}
