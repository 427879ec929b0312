package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/setvalidator"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
)

type rosterResource struct{ resourceBase }

func (*rosterResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_roster"
}

func (*rosterResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		Version: 1,
		MarkdownDescription: "A whole team as one resource. New people are invited in batches, inactive ones are reactivated, " +
			"and active ones are taken over and overwritten. Removing an entry, setting `active = false` in it, or destroying the roster deactivates. " +
			"The user whom the provider is signed in as is never deactivated and cannot be demoted.",
		Attributes: map[string]schema.Attribute{
			"users": entriesAttribute{schema.MapNestedAttribute{
				Required:            true,
				NestedObject:        schema.NestedAttributeObject{Attributes: profileAttributes(true)},
				PlanModifiers:       []planmodifier.Map{skipEntries{}},
				Validators:          []validator.Map{validRoster{}},
				MarkdownDescription: "The team, keyed by email. Letter case in a key does not count, so two keys cannot differ in it alone.",
			}},
			"exclusive": schema.BoolAttribute{
				Optional: true, Computed: true, Default: booldefault.StaticBool(false),
				MarkdownDescription: "Whether apply deactivates the people in `unlisted_emails`. Defaults to `false`. " +
					"Only those whom the plan named are deactivated, so creating a roster deactivates nobody.",
			},
			"exempt_emails": schema.SetAttribute{
				Optional: true, ElementType: types.StringType,
				Validators: []validator.Set{setvalidator.ValueStringsAre(validEmail)},
				MarkdownDescription: "People whom the roster leaves alone when they are not in `users`, in any letter case; nobody by default. " +
					"Moving an email from `users` to here stops managing that person without deactivating them.",
			},
			"user_ids": schema.MapAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "ARD's id for each key of `users`.",
			},
			// A list, because Terraform and the framework take quadratic time over a set.
			"unlisted_emails": schema.ListAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "The active users who are neither listed, exempt nor the caller, in lower case and sorted.",
			},
			"found_as": schema.MapAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "The members whom the plan that created the roster let back in, or whose limits it loosened: " +
					"`active` or `inactive`, and the limits that it lifts or raises. Null when there are none." + aboutFoundAs,
			},
			"id":         fixedString("The same as `account_id`."),
			"account_id": fixedString(aboutAccountID),
		},
	}
}

// UpgradeState gives each entry of version 0 its active, as those rosters held only the active.
func (r *rosterResource) UpgradeState(ctx context.Context) map[int64]resource.StateUpgrader {
	var current resource.SchemaResponse
	r.Schema(ctx, resource.SchemaRequest{}, &current)
	upgrade := func(ctx context.Context, req resource.UpgradeStateRequest, resp *resource.UpgradeStateResponse) {
		var model rosterModel
		if failed(&resp.Diagnostics, req.State.Get(ctx, &model)) {
			return
		}
		team := model.members()
		for _, entry := range team {
			entry.Active = types.BoolValue(true)
			team.put(entry)
		}
		model.setMembers(team)
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	}
	// Version 1 only adds attributes, which the current schema reads as null.
	return map[int64]resource.StateUpgrader{0: {PriorSchema: &current.Schema, StateUpgrader: upgrade}}
}

func (r *rosterResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	diags := &resp.Diagnostics
	var model rosterModel
	if failed(diags, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, diags) {
		return
	}
	entries, dropped := model.members().sorted(), loadDroppedSqKm(ctx, req.Private, diags)
	known := make([]ard.User, len(entries))
	for i, entry := range entries {
		known[i] = dropped.withoutDroppedLimit(entry.user())
	}
	records, err := r.users.RefreshAll(ctx, known)
	if report(diags, "Cannot read the roster", err) {
		return
	}

	team, drifted := make(members, len(entries)), false
	for i, entry := range entries {
		drifted = drifted || records[i].ID != entry.id || !records[i].Exists || ard.Mismatches(records[i].Profile, known[i].Profile) != 0
		if records[i].Exists {
			user := dropped.withConfiguredLimit(records[i].User, limitFrom(entry.SqKmLimit))
			user.Email = entry.email
			team.put(entry.withValuesOf(user))
		}
	}
	unlisted := r.saveSnapshot(ctx, team, emailsIn(model.Exempt.Elements()), resp.Private, diags)
	found := foundAsAmong(team, model.FoundAs)
	dropped.save(ctx, resp.Private, diags)
	if drifted || !unlisted.Equal(model.Unlisted) || !found.Equal(model.FoundAs) { // encoding a large roster is slow
		model.setMembers(team)
		model.Unlisted, model.FoundAs = unlisted, found
		diags.Append(resp.State.Set(ctx, model)...)
	}
}

// ImportState takes the account id, and lists everyone who is active in it.
func (r *rosterResource) ImportState(ctx context.Context, req resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	diags := &resp.Diagnostics
	if !r.ready(diags) {
		return
	}
	if strings.TrimSpace(req.ID) != r.client.AccountID() {
		diags.AddError("Cannot import the roster", fmt.Sprintf("The import id of a roster is the account id, here %q, not %q.", r.client.AccountID(), req.ID))
		return
	}
	users, err := r.users.List(ctx, directory.IsInactive)
	if report(diags, "Cannot import the roster", err) {
		return
	}
	team := members{}
	for _, user := range users {
		team.put(member{}.withValuesOf(user))
	}
	model := rosterModel{
		ID: r.accountID(), AccountID: r.accountID(), Exclusive: types.BoolValue(false),
		Exempt: types.SetNull(types.StringType), Unlisted: emailSet{}.value(), FoundAs: types.MapNull(types.StringType),
	}
	model.setMembers(team)
	diags.Append(resp.State.Set(ctx, model)...)
}
