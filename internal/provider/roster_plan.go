package provider

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
)

// ModifyPlan plans the computed attributes, and names everyone whose access the apply would change.
func (r *rosterResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	hasPrior, hasPlan := !req.State.Raw.IsNull(), !req.Plan.Raw.IsNull()
	var prior, planned rosterModel
	if hasPrior && failed(diags, req.State.Get(ctx, &prior)) || hasPlan && failed(diags, req.Plan.Get(ctx, &planned)) {
		return
	}
	if !hasPrior && !r.connected() || !r.readyFor(prior.AccountID, diags) || isSecondPlan(ctx, resp.Private, hasPrior, diags) {
		return
	}
	change := r.compare(ctx, prior, planned, diags)
	r.planOwnership(ctx, change, diags)
	r.planJoiners(ctx, change.joining, diags)
	r.warnOfSpared(diags, change.spared)
	if !hasPrior || !hasPlan {
		return
	}

	unlisted := prior.Unlisted
	switch {
	case planned.Exclusive.IsUnknown():
		diags.AddAttributeError(path.Root("exclusive"), "exclusive must be known at plan time",
			"The plan has to name everyone whom apply will deactivate. Give exclusive a value that does not wait for another resource.")
	case planned.Exclusive.ValueBool():
		unlisted = emailSet{}.value()
	case planned.Users.IsUnknown() || !planned.Exempt.Equal(prior.Exempt) || len(change.joining)+len(change.leaving)+len(change.spared) > 0:
		unlisted = types.SetUnknown(types.StringType)
	}
	if !unlisted.Equal(planned.Unlisted) {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("unlisted_emails"), unlisted)...)
	}
	if planned.UserIDs.IsUnknown() && !planned.Users.IsUnknown() {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("user_ids"), plannedIDs(change))...)
	}
}

func plannedIDs(change rosterChange) types.Map {
	ids := map[string]attr.Value{}
	for _, entry := range change.staying {
		ids[entry.email] = types.StringValue(entry.id)
	}
	for _, entry := range change.joining {
		ids[entry.email] = types.StringUnknown()
	}
	return types.MapValueMust(types.StringType, ids)
}

func (r *rosterResource) planOwnership(ctx context.Context, change rosterChange, diags *diag.Diagnostics) {
	for _, entry := range slices.Concat(change.staying, change.joining) {
		report(diags, "Conflict over "+entry.email, r.users.PlanToOwn(entry.email, entry.id))
		if r.isCaller(entry.email) && !entry.Admin.IsUnknown() {
			if err := r.users.CheckCaller(r.client.Caller(), entry.user().Profile); err != nil {
				diags.AddError("Cannot demote "+entry.email, err.Error()+". Set admin = true in their entry, or run Terraform as another admin.")
			}
		}
	}

	leavers, err := r.activeRecords(ctx, change.evicted)
	report(diags, "Cannot list the ARD users", err)
	for _, entry := range change.leaving {
		leavers = append(leavers, entry.user())
	}
	for _, leaver := range leavers {
		report(diags, "Conflict over "+leaver.Email, r.users.PlanToRelease(leaver.Email, leaver.ID))
	}
	warnAbout(diags, "This plan deactivates the unlisted", slices.Sorted(maps.Keys(change.evicted)),
		"The roster is exclusive. To let someone keep their access, add them to users or to exempt_emails.")
}

func (r *rosterResource) planJoiners(ctx context.Context, joining []member, diags *diag.Diagnostics) {
	var restored, takenOver []string
	changes := ""
	for _, entry := range joining {
		existing, err := r.users.Listed(ctx, entry.email)
		switch {
		case errors.Is(err, directory.ErrNotFound):
		case report(diags, "Cannot look up "+entry.email, err):
			return
		case !existing.Active:
			restored = append(restored, entry.email)
		default:
			takenOver = append(takenOver, entry.email)
			if fields := ard.Diff(existing.Profile, entry.user().Profile); fields != 0 && entry.known() {
				changes += fmt.Sprintf("\n  %s: overwrites %s", entry.email, fields)
			}
		}
	}
	warnOfRestoredAccess(diags, restored...)
	if changes != "" {
		changes = "\n" + changes
	}
	warnAbout(diags, "The roster takes over", takenOver, "They are already active. Apply makes their record match their entry, "+
		"which lifts any limit that the entry omits, and removing the entry later deactivates them."+changes)
}

func (r *rosterResource) warnOfSpared(diags *diag.Diagnostics, emails []string) {
	for _, email := range emails {
		reason := "They are in exempt_emails."
		if r.isCaller(email) {
			reason = "The provider is signed in as them; only another admin can deactivate them."
		}
		diags.AddWarning(email+" is left active", "The roster no longer manages this user, but does not deactivate them. "+reason)
	}
}
