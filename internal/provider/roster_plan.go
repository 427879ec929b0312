package provider

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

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
	if hasPrior && hasPlan && !req.Config.Raw.IsFullyKnown() {
		undoDefaultsOfUnknownEntries(ctx, req, resp)
	}
	var prior, planned rosterModel
	if hasPrior && failed(diags, req.State.Get(ctx, &prior)) || hasPlan && failed(diags, resp.Plan.Get(ctx, &planned)) {
		return
	}
	if !hasPrior && !r.connected() || !r.readyFor(prior.AccountID, diags) {
		return
	}
	if first := loadFirstPlan(ctx, req.Private, hasPrior, diags); first != nil {
		if spared := slices.DeleteFunc(first.Spared, r.isCaller); len(spared) > 0 {
			diags.AddError("Cannot replace the roster yet", "Replacing it would deactivate "+strings.Join(spared, ", ")+
				", whom this change moves to exempt_emails. Apply once without -replace first.")
		}
		return
	}

	change := r.compare(ctx, prior, planned, diags)
	r.planOwnership(ctx, change, diags)
	r.warnOfSpared(diags, change.spared)
	ids := r.planIDs(ctx, change, diags)
	if planned.Users.IsUnknown() {
		warnOfUnknownPeople(diags, "users")
	} else if planned.UserIDs.IsUnknown() {
		diags.Append(resp.Plan.SetAttribute(ctx, path.Root("user_ids"), ids)...)
	}
	if hasPrior && hasPlan {
		firstPlan{Spared: change.spared}.save(ctx, resp.Private, diags)
		if unlisted := planUnlisted(prior, planned, change, diags); !unlisted.Equal(planned.Unlisted) {
			diags.Append(resp.Plan.SetAttribute(ctx, path.Root("unlisted_emails"), unlisted)...)
		}
	}
}

// undoDefaultsOfUnknownEntries mends the framework's habit of taking an unknown entry for one that omits admin.
func undoDefaultsOfUnknownEntries(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	var configured types.Map
	resp.Diagnostics.Append(req.Config.GetAttribute(ctx, path.Root("users"), &configured)...)
	for email, entry := range configured.Elements() {
		if entry.IsUnknown() {
			resp.Diagnostics.Append(resp.Plan.SetAttribute(ctx, path.Root("users").AtMapKey(email), entry)...)
		}
	}
}

func planUnlisted(prior, planned rosterModel, change rosterChange, diags *diag.Diagnostics) types.List {
	switch exclusive := planned.Exclusive.ValueBool(); {
	case planned.Exclusive.IsUnknown() || exclusive && planned.Users.IsUnknown():
		diags.AddError("An exclusive roster must be known at plan time", "The plan has to name everyone whom apply will deactivate, "+
			"so exclusive and the keys of users cannot wait for another resource. Apply that one first, with -target.")
	case exclusive:
		return emailSet{}.value()
	case planned.Users.IsUnknown() || !planned.Exempt.Equal(prior.Exempt) || len(change.joining)+len(change.leaving)+len(change.spared) > 0:
		return types.ListUnknown(types.StringType)
	}
	return prior.Unlisted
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

// planIDs plans user_ids, and warns of the people who join with a record.
//
// Only those who are active get a known id. Should one be deactivated before a saved plan is applied, Terraform finds
// the id unknown and stops. No other word from the plan reaches the apply, which would otherwise let them back in.
func (r *rosterResource) planIDs(ctx context.Context, change rosterChange, diags *diag.Diagnostics) map[string]types.String {
	ids := map[string]types.String{}
	for _, entry := range change.staying {
		ids[entry.email] = stringOrNull(entry.id)
	}
	var restored, takenOver []string
	changes := ""
	for _, entry := range change.joining {
		ids[entry.email] = types.StringUnknown()
		existing, err := r.users.Listed(ctx, entry.email)
		switch {
		case errors.Is(err, directory.ErrNotFound):
		case report(diags, "Cannot look up "+entry.email, err):
			return ids
		case !existing.Active && !r.users.WasLetGo(existing.ID):
			restored = append(restored, entry.email)
		default:
			ids[entry.email], takenOver = types.StringValue(existing.ID), append(takenOver, entry.email)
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
	return ids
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
