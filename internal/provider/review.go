package provider

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/reconcile"
)

// decide gives the changes that apply would make, and refuses those that would lock the provider out or break a guardrail.
func (c connection) decide(ctx context.Context, requests []reconcile.Request, diags *diag.Diagnostics) []reconcile.Change {
	c.ledger.Ask(requests, reconcile.WhileRunning)
	changes, err := c.users.Plan(ctx, requests)
	if report(diags, "Cannot look up the ARD users", err) {
		changes = nil
	}
	c.protectCaller(changes, diags)
	c.guard(changes, diags)
	if !diags.HasError() {
		c.ledger.Ask(requests, c.handOverTimeout) // Terraform may yet stop the resource, and would not tell the provider
		return changes
	}
	c.ledger.Ask(requests, 0)
	if emails := c.ledger.DeactivatedForMove(requests); len(emails) > 0 {
		diags.AddError("Cannot finish moving "+some(emails), "Another resource has let them go in this apply, so they are now inactive. "+
			"Deal with this one's other error, and apply again to reactivate them."+listOfSeveral(emails))
	}
	return changes
}

func (c connection) protectCaller(changes []reconcile.Change, diags *diag.Diagnostics) {
	refuse := func(summary, harm, email string) {
		diags.AddError(summary+" "+email, fmt.Sprintf("%s is the user whom the provider is signed in as, so %s them would lock it out. "+
			"Run Terraform as another admin to make this change.", email, harm))
	}
	for _, change := range changes {
		switch {
		case change.Before.ID != c.client.Caller().ID:
		case change.Kind == reconcile.Deactivate:
			refuse("Cannot deactivate", "deactivating, destroying or replacing", change.Email())
		case change.Demotes():
			refuse("Cannot demote", "demoting", change.Email())
		}
	}
}

var conflictAdvice = map[reconcile.Conflict]string{
	reconcile.TwoOwners: "They are in more than one ard_user or ard_roster (letter case does not count), " +
		"and removing either would deactivate them. Keep one; if the state holds both, drop the other with `terraform state rm`.",
	reconcile.KeptAndDropped: "One resource keeps them while a roster would deactivate them. Add them to that roster's exempt_emails.",
	reconcile.KeptAndDestroyed: "One resource keeps them while the destroy of another would deactivate them. " +
		"After a rename, use a moved block instead of an import; otherwise drop the old address with `terraform state rm`.",
}

// review also refuses changes that clash with another resource's, and warns of the rest.
func (c connection) review(ctx context.Context, requests []reconcile.Request, plan reconcile.ResourcePlan, warnings []warning, diags *diag.Diagnostics) []reconcile.Change {
	plan.Changes = c.decide(ctx, requests, diags)
	conflicts := c.ledger.Conflicts(plan)
	for _, conflict := range slices.Sorted(maps.Keys(conflicts)) {
		emails := conflicts[conflict]
		diags.AddError("Conflict over "+some(emails), conflictAdvice[conflict]+listOfSeveral(emails))
	}
	warn(warnings, plan.Changes, diags)
	c.warnOfAnnualAboveAccount(ctx, plan.Changes, diags)
	return plan.Changes
}

// some names the first of the people. Terraform folds warnings that share a summary, so each summary has a name in it.
func some(emails []string) string {
	if len(emails) == 1 {
		return emails[0]
	}
	return fmt.Sprintf("%s and %d more", emails[0], len(emails)-1)
}

// listOf is indented, which keeps Terraform from re-wrapping it.
func listOf(lines []string) string { return "\n\n  " + strings.Join(lines, "\n  ") }

// listOfSeveral completes some.
func listOfSeveral(emails []string) string {
	if len(emails) == 1 {
		return ""
	}
	return listOf(emails)
}
