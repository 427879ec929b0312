package person

import (
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// NoteUpgraded takes the people of a state that an older release wrote. Terraform upgrades it in the process that then plans it.
func (r Reviewer) NoteUpgraded(team Entries) {
	if !r.IsConnected() {
		return
	}
	for email := range team {
		r.Notes.UpgradedEmails.Store(email, true)
	}
}

// IsUpgraded reports someone whom NoteUpgraded has got in this run.
func (r Reviewer) IsUpgraded(email string) bool {
	_, isUpgraded := r.Notes.UpgradedEmails.Load(ard.EmailKey(email))
	return isUpgraded
}

// refuseLiftsOnUpgrade is needed because the functions of those releases gave null for -1, which a configuration could replace with a budget.
func (r Reviewer) refuseLiftsOnUpgrade(changes []reconcile.Change, diags *diag.Diagnostics) {
	var emails, lines []string
	for _, change := range changes {
		if r.IsUpgraded(change.Email()) && liftsAnyLimit(change) == reconcile.Yes {
			emails, lines = append(emails, change.Email()), append(lines, liftWarning.line(change))
		}
	}
	if len(emails) > 0 {
		diags.AddError("The upgrade would lift a limit of "+report.Names(emails), "A -1 in a team file now always means no limit, and no longer counts as a blank cell:"+
			report.List(lines)+"\n\nWrite the amount that they have, or make the cell blank if your configuration fills in a budget, and apply. After that apply, you can write -1.")
	}
}
