// Package roster is ard_roster, and the functions decode_roster, check_roster and encode_roster.
package roster

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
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
	entries, dropped := model.entries().Sorted(), person.LoadDroppedSqKm(ctx, req.Private, diags)
	known := make([]ard.User, len(entries))
	for i, entry := range entries {
		known[i] = dropped.WithoutDroppedLimit(entry.User())
	}
	records, err := r.Directory.RefreshAll(ctx, known)
	if report.Error(diags, "Cannot read the roster", err) {
		return
	}

	team, drifted := make(person.Entries, len(entries)), false
	for i, entry := range entries {
		if reconcile.HasNoAccount(known[i]) && !records[i].Exists {
			team.Put(entry)
			continue
		}
		drifted = drifted || records[i].ID != entry.ID || !records[i].Exists || ard.Mismatches(records[i].Profile, known[i].Profile) != 0
		if records[i].Exists {
			user := dropped.WithConfiguredLimit(records[i].User, entry.User().SqKmLimit)
			user.Email = entry.Email
			team.Put(entry.WithValuesOf(user))
		}
	}
	unlisted := r.saveSnapshot(ctx, team, emailsIn(model.Exempt.Elements()), resp.Private, diags)
	found := foundAsAmong(team, model.FoundAs)
	dropped.Save(ctx, resp.Private, diags)
	if drifted || !unlisted.Equal(model.Unlisted) || !found.Equal(model.FoundAs) { // encoding a large roster is slow
		model.setEntries(team)
		model.Unlisted, model.FoundAs = unlisted, found
		diags.Append(resp.State.Set(ctx, model)...)
	}
}

// ImportState takes the account id, and lists everyone who is active in it.
func (r *rosterResource) ImportState(ctx context.Context, req resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	diags := &resp.Diagnostics
	if !r.Ready(diags) {
		return
	}
	if strings.TrimSpace(req.ID) != r.Client.AccountID() {
		diags.AddError("Cannot import the roster", fmt.Sprintf("The import id of a roster is the account id, here %q, not %q.", r.Client.AccountID(), req.ID))
		return
	}
	users, err := r.Directory.List(ctx, directory.IsActive)
	if report.Error(diags, "Cannot import the roster", err) {
		return
	}
	team := person.Entries{}
	for _, user := range users {
		team.Put(person.Entry{}.WithValuesOf(user))
	}
	model := model{
		ID: r.AccountID(), AccountID: r.AccountID(), Exclusive: types.BoolValue(false),
		Exempt: types.SetNull(types.StringType), Unlisted: emailSet{}.value(), FoundAs: types.MapNull(types.StringType),
	}
	model.setEntries(team)
	diags.Append(resp.State.Set(ctx, model)...)
}

// UpgradeState gives each entry of version 0 its active, as those rosters held only the active.
func (r *rosterResource) UpgradeState(ctx context.Context) map[int64]resource.StateUpgrader {
	var current resource.SchemaResponse
	r.Schema(ctx, resource.SchemaRequest{}, &current)
	upgrade := func(ctx context.Context, req resource.UpgradeStateRequest, resp *resource.UpgradeStateResponse) {
		var model model
		if report.Failed(&resp.Diagnostics, req.State.Get(ctx, &model)) {
			return
		}
		team := model.entries()
		for _, entry := range team {
			entry.Active = types.BoolValue(true)
			team.Put(entry)
		}
		model.setEntries(team)
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	}
	// Version 1 only adds attributes, which the current schema reads as null.
	return map[int64]resource.StateUpgrader{0: {PriorSchema: &current.Schema, StateUpgrader: upgrade}}
}
