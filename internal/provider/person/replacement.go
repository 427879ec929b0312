package person

import (
	"context"
	"crypto/rand"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// To replace a resource, Terraform plans it twice: with its prior state, then without that and without
// ignore_changes. Only the second shows that a -replace is under way, and only its errors are printed.
// The second gets the private state that the first returned. None of this is documented: see the method plan in Terraform's
// internal/terraform/node_resource_abstract_instance.go. This file can go when Terraform prints the second plan's warnings
// and tells the provider of a replacement.

// FirstPlan is what the second plan needs to know of the first.
type FirstPlan struct {
	Prior, Planned Entries
	Changes        []reconcile.Change
}

// A FirstPlan stays in memory, as one process makes both plans. Private state carries only a ticket between the two.
const firstPlanKey = "first_plan_ticket"

// KeepFirstPlan notes a plan, in case a second follows.
func KeepFirstPlan(ctx context.Context, c connection.Connection, plan FirstPlan, private PrivateState, diags *diag.Diagnostics) {
	ticket := rand.Text()
	c.Notes.FirstPlans.Store(ticket, plan)
	SavePrivate(ctx, private, firstPlanKey, ticket, diags)
}

// ForgetFirstPlan opens every update and destroy, because Terraform saves their private state however they end.
func ForgetFirstPlan(ctx context.Context, private PrivateState, diags *diag.Diagnostics) {
	diags.Append(private.SetKey(ctx, firstPlanKey, nil)...)
}

// FindFirstPlan finds nothing unless the request is for a second plan.
func FindFirstPlan(ctx context.Context, c connection.Connection, req resource.ModifyPlanRequest, diags *diag.Diagnostics) (FirstPlan, bool) {
	var ticket string
	LoadPrivate(ctx, req.Private, firstPlanKey, &ticket, diags)
	if ticket == "" || !req.State.Raw.IsNull() {
		return FirstPlan{}, false
	}
	stored, _ := c.Notes.FirstPlans.Load(ticket)
	plan, found := stored.(FirstPlan)
	return plan, found
}

// RefuseIgnoredChanges stops a replacement that would write a value which the printed plan has ignored.
// The two plans get the same configuration, apart from what ignore_changes hides from the first.
func RefuseIgnoredChanges(first FirstPlan, second Entries, diags *diag.Diagnostics) {
	var lines []string
	for _, entry := range second.Sorted() {
		shown := first.Planned[ard.EmailKey(entry.Email)]
		differing := ard.Diff(shown.Profile(entry.Email), entry.Profile(entry.Email)) | (shown.Unknown() ^ entry.Unknown())
		differing |= entry.WrittenLimits() &^ shown.WrittenLimits()
		differing &^= ard.AllLimits &^ entry.WrittenLimits()
		if differing != 0 {
			lines = append(lines, entry.Email+": "+differing.String())
		}
	}
	for _, entry := range first.Planned.Sorted() {
		if !second.Has(entry.Email) {
			lines = append(lines, entry.Email+": access")
		}
	}
	if len(lines) > 0 {
		diags.AddError("Cannot replace this resource", "A replacement does not follow ignore_changes, so it would overwrite these values, which the plan does not show:"+
			report.List(lines)+"\n\nTo keep what ARD holds, make your configuration match it. To make a change on purpose, take it out of ignore_changes.")
	}
}
