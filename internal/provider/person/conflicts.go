package person

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// RefuseConflicts fails a resource that clashes with one that the provider has seen before it in this run.
func (r Reviewer) RefuseConflicts(plan reconcile.ResourcePlan, diags *diag.Diagnostics) {
	conflicts := r.Ledger.Conflicts(plan)
	byFirstEmail := func(a, b reconcile.Conflict) int { return cmp.Compare(conflicts[a][0], conflicts[b][0]) }
	for _, conflict := range slices.SortedFunc(maps.Keys(conflicts), byFirstEmail) {
		emails := conflicts[conflict]
		diags.AddError("Conflict over "+report.Names(emails), explainConflict(conflict)+report.ListIfSeveral(emails))
	}
}

func explainConflict(conflict reconcile.Conflict) string {
	if conflict.Exit == reconcile.NoExit {
		return "They are in more than one ard_user or ard_roster (letter case does not count), so removing either would deactivate them. " +
			"If an email is mistyped, correct it. Otherwise keep them in one resource. " +
			"If the state already holds both, take them out of the old one without deactivating them: " +
			"use a removed block with destroy = false for an ard_user, and exempt_emails for a roster."
	}
	const problem = "One resource would deactivate them, while another keeps them active. "
	if conflict.HasOtherNames {
		return "The two resources give this email different names. A different person needs another email, or they would get the old login.\n\n" +
			"Only if it is the same person: " + problem + howToMove(conflict)
	}
	return problem + howToMove(conflict)
}

// howToMove is the way between two resources that writes nothing to ARD.
func howToMove(conflict reconcile.Conflict) string {
	const (
		moved   = "Add a moved block from the old address to the new one, and no import block."
		removed = "a removed block that has destroy = false"
		imports = ", and add an import block for their ard_user."
	)
	toRoster := conflict.IsKeptInRoster
	switch exit := conflict.Exit; {
	case exit == reconcile.EmailChanged:
		return "An ard_user cannot hand its email on. " + IfCountHasShifted
	case exit == reconcile.UserDestroyed && toRoster:
		return "Replace their old ard_user with " + removed + "."
	case exit == reconcile.UserDestroyed:
		return moved + " If the new address is in the state already, replace the old resource with " + removed + "."
	case exit == reconcile.RosterDestroyed && toRoster:
		return moved + " If the new address is in the state already, replace the old roster with " + removed + "."
	case exit == reconcile.RosterDestroyed:
		return "Replace the roster with " + removed + imports
	case toRoster:
		return "Add them to exempt_emails in the roster that does not list them."
	}
	return "Add them to the roster's exempt_emails" + imports
}

// IfCountHasShifted is advice for an ard_user that gets another's email.
const IfCountHasShifted = "If the resource has count and its list has shifted, use for_each instead, with a moved block for each person who stays."
