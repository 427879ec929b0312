package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/reconcile"
)

// decide gives the changes that apply would make, and refuses those that would lock the provider out or break a guardrail.
func (c connection) decide(ctx context.Context, requests []reconcile.Request, diags *diag.Diagnostics) []reconcile.Change {
	changes, err := c.users.Plan(ctx, requests)
	if report(diags, "Cannot look up the ARD users", err) {
		return nil
	}
	c.protectCaller(changes, diags)
	c.guard(changes, diags)
	return changes
}

func (c connection) protectCaller(changes []reconcile.Change, diags *diag.Diagnostics) {
	refuse := func(summary, harm, email string) {
		diags.AddError(summary+" "+email, fmt.Sprintf("%s is the user whom the provider is signed in as, so %s them would lock it out.\n\n"+
			"Run Terraform as another admin to make this change. To stop managing them and leave them as they are, drop their roster entry, "+
			"or for an ard_user use a removed block with `destroy = false`.", email, harm))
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

// claim refuses changes that clash with another resource's. Only an exclusive roster has an evicts.
func (c connection) claim(changes []reconcile.Change, evicts func(email string) bool, diags *diag.Diagnostics) {
	conflicts := c.claims.Note(changes, evicts)
	if emails := conflicts[reconcile.TwoOwners]; len(emails) > 0 {
		diags.AddError("Conflict over "+some(emails), "They are in more than one ard_user or ard_roster (letter case does not count), "+
			"and removing either would deactivate them. Keep one; if the state holds both, drop the other with `terraform state rm`."+listOfSeveral(emails))
	}
	if emails := conflicts[reconcile.KeptAndReleased]; len(emails) > 0 {
		diags.AddError("Conflict over "+some(emails), "Here one resource keeps "+some(emails)+" while another would deactivate them. "+
			"If the other is an ard_roster, add the email to its exempt_emails. After a rename, use a moved block instead of an import, "+
			"or drop the old address with `terraform state rm`."+listOfSeveral(emails))
	}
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
