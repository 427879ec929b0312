package person

import (
	"context"
	"crypto/rand"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/describe"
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
	Prior   Entries
	Changes []reconcile.Change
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

// RefuseUnannounced stops a replacement that would do what the printed description and warnings have not said.
func (r Reviewer) RefuseUnannounced(warnings []Warning, first FirstPlan, second []reconcile.Change, dropped DroppedSqKm, diags *diag.Diagnostics) {
	announced := map[string]reconcile.Change{}
	for _, change := range first.Changes {
		announced[ard.EmailKey(change.Email())] = change
	}
	var departures []string
	advice := "A replacement goes by what ARD shows now, and that differs from Terraform's state. Apply once without -replace, and with a refresh. Then replace it if you still need to."
	for _, change := range second {
		shown := announced[ard.EmailKey(change.Email())]
		if dropped[change.Before.ID] { // a new roster sends it again, to no effect
			change.Want.SqKmLimit, change.After.SqKmLimit = shown.Want.SqKmLimit, shown.After.SqKmLimit
		}
		lines := missedWarnings(warnings, shown, change)
		if r.DescribesChanges {
			lines = append(lines, describe.Departures(shown, change)...)
		}
		departures = append(departures, lines...)
		// The two plans get the same configuration, apart from what ignore_changes hides from the first.
		if len(lines) > 0 && (ard.Diff(shown.Want, change.Want) != 0 || shown.Unknown != change.Unknown) {
			advice = "A replacement does not follow ignore_changes. To keep what ARD holds, make your configuration match it. To make a change on purpose, take it out of ignore_changes."
		}
	}
	if len(departures) > 0 {
		diags.AddError("Cannot replace this resource", "The rest of this plan does not show all that the replacement may do:"+report.List(departures)+"\n\n"+advice)
	}
}

// missedWarnings words the warnings that a replacement needs, and that the first plan has not printed.
func missedWarnings(warnings []Warning, shown, change reconcile.Change) (lines []string) {
	for _, w := range warnings {
		chance, summary := w.Chance(change), w.Will
		if chance == reconcile.Maybe {
			summary = w.May
		}
		if chance > w.Chance(shown) || chance != reconcile.No && w.Note != nil && w.Note(change) != w.Note(shown) {
			lines = append(lines, fmt.Sprintf(summary, w.line(change)))
		}
	}
	return lines
}
