package person

import (
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/reconcile"
)

// RefuseOverCap comes before every write about a person. Only the first resource to go over a cap fails when it is planned,
// which is enough to stop a plan, but not the other resources of an apply.
func (r Reviewer) RefuseOverCap(requests []reconcile.Request, diags *diag.Diagnostics) {
	for _, rule := range r.Guardrails.OverCap(requests) {
		diags.AddError(stopsThisRun(rule), "Other resources had reached the cap, so this resource changed nothing.")
	}
}

// NoteTaken follows a Create that saves these people in its state.
func (r Reviewer) NoteTaken(team Entries) {
	for _, entry := range team {
		r.Ledger.NoteTaken(entry.ID)
	}
}
