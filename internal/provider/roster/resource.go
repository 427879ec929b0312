// Package roster is ard_roster, and the functions decode_roster, check_roster and encode_roster.
package roster

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// NewResource returns ard_roster.
func NewResource() resource.Resource {
	return &rosterResource{person.Reviewer{HowToKeepAccess: howToKeepAccess}}
}

type rosterResource struct{ person.Reviewer }

var (
	_ resource.ResourceWithConfigure    = (*rosterResource)(nil)
	_ resource.ResourceWithModifyPlan   = (*rosterResource)(nil)
	_ resource.ResourceWithImportState  = (*rosterResource)(nil)
	_ resource.ResourceWithUpgradeState = (*rosterResource)(nil)
)

func (*rosterResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_roster"
}

func (r *rosterResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	diags := &resp.Diagnostics
	var model model
	if report.Failed(diags, req.State.Get(ctx, &model)) || !r.ReadyFor(model.AccountID, diags) {
		return
	}
	person.EraseOldPrivateKeys(ctx, resp.Private, diags)

	entries := model.entries().Sorted()
	known := make([]reconcile.Record, len(entries))
	for i, entry := range entries {
		known[i] = entry.Record()
	}
	records, err := r.Directory.RefreshAll(ctx, known)
	if report.Error(diags, "Cannot read the roster", err) {
		return
	}

	team, hasDrifted := make(person.Entries, len(entries)), false
	for i, entry := range entries {
		switch now := records[i]; {
		case now.Exists:
			hasDrifted = hasDrifted || now.ID != entry.ID || known[i].Drift(now.Profile) != 0
			now.Email = entry.Email
			team.Put(entry.WithValuesOf(now.User))
		case known[i].Exists:
			hasDrifted = true
		default:
			team.Put(entry) // they are still without an account
		}
	}
	unlisted := r.findUnlisted(ctx, team, emailsIn(model.Exempt.Elements()), diags).value()
	if hasDrifted || !unlisted.Equal(model.Unlisted) { // encoding a large roster is slow
		model.setEntries(team)
		model.Unlisted = unlisted
		diags.Append(resp.State.Set(ctx, model)...)
	}
}

// ImportState only says what to do instead. An import would take in every active user, and the same apply would deactivate those who are not listed.
func (*rosterResource) ImportState(_ context.Context, _ resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	resp.Diagnostics.AddError("A roster needs no import", "Delete any import block for it, and apply. A new roster takes over the people whom it lists, and invites none of them again.")
}

// UpgradeState reads every version with the current schema, which takes a missing attribute for null and drops one that it lacks.
// Version 0 had no active, as its rosters held only the active. Version 1 had null for the id of someone without an account.
func (r *rosterResource) UpgradeState(ctx context.Context) map[int64]resource.StateUpgrader {
	var current resource.SchemaResponse
	r.Schema(ctx, resource.SchemaRequest{}, &current)
	upgrader := resource.StateUpgrader{PriorSchema: &current.Schema, StateUpgrader: r.upgradeState}
	return map[int64]resource.StateUpgrader{0: upgrader, 1: upgrader}
}

func (r *rosterResource) upgradeState(ctx context.Context, req resource.UpgradeStateRequest, resp *resource.UpgradeStateResponse) {
	var model model
	if report.Failed(&resp.Diagnostics, req.State.Get(ctx, &model)) {
		return
	}
	team := model.entries()
	r.NoteUpgraded(team)
	for _, entry := range team {
		if entry.Active.IsNull() {
			entry.Active = types.BoolValue(true)
			team.Put(entry)
		}
	}
	model.setEntries(team)
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}
