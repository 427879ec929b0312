package person

import (
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/reconcile"
)

// WriteWithinCaps is the way that every write about a person takes. It calls write, unless a cap stops the resource.
// Only the first resource to go over a cap fails when it is planned, which is enough to stop a plan, but not the other resources of an apply.
func (r Reviewer) WriteWithinCaps(requests []reconcile.Request, write func() []reconcile.Outcome, diags *diag.Diagnostics) (outcomes []reconcile.Outcome, wasAllowed bool) {
	rules := r.Guardrails.OverCap(requests)
	if len(rules) == 0 {
		return write(), true
	}
	for _, rule := range rules {
		diags.AddError(stopsThisRun(rule), "Other resources had reached the cap, so this resource changed nothing.")
	}
	r.announce(requests, diags)
	return nil, false
}
