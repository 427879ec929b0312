package roster

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

const cannotReplace, listIsUnknown = "Cannot replace the roster yet", "users or exempt_emails is known only after apply, " +
	"so the old roster cannot tell whom to leave active. Apply what they depend on first, with -target."

// planReplacement is the second plan of a -replace. The old roster deactivates the leavers, and the new one takes the rest over.
func (r *rosterResource) planReplacement(ctx context.Context, first person.FirstPlan, t transition, planned *model, diags *diag.Diagnostics) {
	if planned.Users.IsUnknown() || t.exemptUnknown {
		diags.AddError(cannotReplace, listIsUnknown)
		return
	}
	for _, change := range first.Changes {
		// A create evicts nobody, and with create_before_destroy the old roster does not learn who is exempt.
		isLeftAlone := change.Role == reconcile.Forgotten && !reconcile.HasNoAccount(change.AtPlan.User)
		if change.Role == reconcile.Unlisted || isLeftAlone {
			diags.AddError(cannotReplace, "A replacement cannot make this plan's change to "+change.Email()+". It cannot deactivate someone who is not listed, "+
				"and it cannot stop managing someone without deactivating them. Apply once without -replace first.")
			return
		}
	}

	person.RefuseIgnoredChanges(first, t.Planned, diags)
	if !diags.HasError() {
		planned.UserIDs = plannedIDs(r.PlanAndCheck(ctx, r.requests(ctx, t, diags), diags))
	}
}

// destroyPlan is what a plan tells the destroy of a roster, which is not planned again and so gets its private state.
type destroyPlan struct {
	// Keeps is whom the destroy leaves as they are: those whom a new roster lists or exempts, or else the admin who made the plan.
	Keeps emailSet `json:"keeps"`
	// Active is whom the new roster has as active.
	Active        emailSet `json:"active"`
	IsReplaced    bool     `json:"is_replaced"`
	ListIsUnknown bool     `json:"list_is_unknown"`
	Rows          int      `json:"rows"` // of the new roster
}

const destroyPlanKey = "destroy_plan"

// saveDestroyPlan takes nil when no roster follows.
func (r *rosterResource) saveDestroyPlan(ctx context.Context, t transition, next *model, resp *resource.ModifyPlanResponse) {
	plan := destroyPlan{Keeps: emailSet{}, Active: emailSet{}}
	if next != nil {
		plan.IsReplaced, plan.Rows, plan.ListIsUnknown = true, len(t.Planned), next.Users.IsUnknown() || t.exemptUnknown
	} else {
		plan.Keeps[ard.EmailKey(r.Client.Caller().Email)] = true
	}
	maps.Copy(plan.Keeps, t.exempt)
	for email, entry := range t.Planned {
		plan.Keeps[email], plan.Active[email] = true, entry.Active.ValueBool()
	}
	person.SavePrivate(ctx, resp.Private, destroyPlanKey, plan, &resp.Diagnostics)
}

func takeDestroyPlan(ctx context.Context, private person.PrivateState, diags *diag.Diagnostics) (plan destroyPlan) {
	person.LoadPrivate(ctx, private, destroyPlanKey, &plan, diags)
	diags.Append(private.SetKey(ctx, destroyPlanKey, nil)...) // a destroy that fails saves its private state
	return plan
}

func (p destroyPlan) split(team person.Entries) (kept, leavers person.Entries) {
	kept, leavers = person.Entries{}, person.Entries{}
	for _, entry := range team {
		if p.Keeps.has(entry.Email) {
			kept.Put(entry)
		} else {
			leavers.Put(entry)
		}
	}
	return kept, leavers
}

// passOn ends the destroy of a roster that is replaced. If the new roster then failed, no state would hold the team.
// So this fails first if ARD cannot be read, or if a colleague has deactivated someone since the plan.
func (r *rosterResource) passOn(ctx context.Context, plan destroyPlan, kept person.Entries, diags *diag.Diagnostics) {
	if report.Error(diags, "Cannot list the ARD users", r.Directory.Load(ctx)) {
		return
	}
	for _, email := range slices.Sorted(maps.Keys(plan.Active)) {
		user, err := r.Directory.FindListed(ctx, email)
		wasToComeBack := r.Guardrails.AllowedReactivations.Names(email) && !kept[email].Active.ValueBool()
		if plan.Active[email] && err == nil && !user.Active && !wasToComeBack {
			report.Error(diags, "Cannot replace the roster entry "+email, directory.OutOfDateError("deactivated"))
		}
	}
	if emails := slices.Sorted(maps.Keys(kept)); len(emails) > 0 && !diags.HasError() {
		diags.AddWarning("The replacement keeps "+report.Names(emails)+" active", "Their access has not changed, but Terraform does not track them until the new roster is created. "+
			"If this apply fails before that, "+setInactiveInstead+report.ListIfSeveral(emails))
	}
}
