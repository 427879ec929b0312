package provider

import (
	"context"
	"crypto/rand"
	"fmt"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// To replace a resource, Terraform plans it twice: with its prior state, then without that and without
// ignore_changes. Only the second shows that a -replace is under way, and only its errors are printed.

// firstPlan is what the second plan needs to know of the first.
type firstPlan struct {
	prior   members
	changes []reconcile.Change
}

// firstPlans holds them in memory, as both plans are made by one process. Private state carries a ticket between the two.
type firstPlans struct{ byTicket sync.Map }

const firstPlanKey = "first_plan_ticket"

func (f *firstPlans) keep(ctx context.Context, plan firstPlan, private privateState, diags *diag.Diagnostics) {
	ticket := rand.Text()
	f.byTicket.Store(ticket, plan)
	savePrivate(ctx, private, firstPlanKey, ticket, diags)
}

// find finds nothing unless the request is for a second plan.
func (f *firstPlans) find(ctx context.Context, req resource.ModifyPlanRequest, diags *diag.Diagnostics) (firstPlan, bool) {
	var ticket string
	if loadPrivate(ctx, req.Private, firstPlanKey, &ticket, diags); ticket == "" || !req.State.Raw.IsNull() {
		return firstPlan{}, false
	}
	stored, _ := f.byTicket.Load(ticket)
	plan, found := stored.(firstPlan)
	return plan, found
}

// refuseUnannounced stops a replacement that would do what no printed warning has said.
func refuseUnannounced(warnings []warning, first firstPlan, second []reconcile.Change, diags *diag.Diagnostics) {
	announced := map[string]reconcile.Change{}
	for _, change := range first.changes {
		announced[ard.EmailKey(change.Email())] = change
	}
	for _, w := range warnings {
		var emails []string
		for _, change := range second {
			shown := announced[ard.EmailKey(change.Email())]
			isOther := w.chance(change) != reconcile.No && w.note != nil && w.note(change) != w.note(shown)
			if w.chance(change) > w.chance(shown) || isOther {
				emails = append(emails, change.Email())
			}
		}
		if len(emails) > 0 {
			diags.AddError("Cannot replace this resource", fmt.Sprintf(w.will, some(emails))+", because a replacement does not heed "+
				"ignore_changes or -refresh=false, and Terraform prints no warning about it. Make the configuration match what ARD holds."+listOfSeveral(emails))
		}
	}
}
