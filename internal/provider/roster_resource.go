package provider

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/setvalidator"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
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
		MarkdownDescription: "A whole team as one resource. Everyone listed is active: new people are invited in batches, inactive ones are " +
			"reactivated, and active ones are taken over and overwritten. Removing an entry, or destroying the roster, deactivates. " +
			"The user whom the provider is signed in as is never deactivated and cannot be demoted.",
		Attributes: map[string]schema.Attribute{
			"users": schema.MapNestedAttribute{
				Required:            true,
				NestedObject:        schema.NestedAttributeObject{Attributes: profileAttributes(false)},
				Validators:          []validator.Map{validRoster{}},
				MarkdownDescription: "The team, keyed by email. Letter case in a key does not count, so two keys cannot differ in it alone.",
			},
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
			"id":         fixedString("The same as `account_id`."),
			"account_id": fixedString(aboutAccountID),
		},
	}
}

func (r *rosterResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	var model rosterModel
	if failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) || !r.ready(&resp.Diagnostics) {
		return
	}
	model = r.apply(ctx, rosterModel{}, model, resp.Private, &resp.Diagnostics)
	// State with an error would taint the roster, and the next apply would start by deactivating the whole team.
	if !resp.Diagnostics.HasError() {
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	} else if joined := len(model.UserIDs.Elements()); joined > 0 {
		resp.Diagnostics.AddWarning("The roster is not in the state yet", fmt.Sprintf("%d of its people have or may have access. "+
			"Apply again after mending the errors: that takes them over, and invites nobody twice. "+
			"Anyone whom you remove from the roster before then stays active.", joined))
	}
}

func (r *rosterResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	var prior, model rosterModel
	resp.Diagnostics.Append(req.State.Get(ctx, &prior)...)
	if !failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) && r.readyFor(prior.AccountID, &resp.Diagnostics) {
		model = r.apply(ctx, prior, model, resp.Private, &resp.Diagnostics)
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	}
}

func (r *rosterResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	var model rosterModel
	if failed(&resp.Diagnostics, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, &resp.Diagnostics) {
		return
	}
	change := r.compare(ctx, model, rosterModel{}, &resp.Diagnostics)
	if r.release(ctx, change, change.before, &resp.Diagnostics); resp.Diagnostics.HasError() {
		model.setMembers(ctx, change.before, &resp.Diagnostics)
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	}
}

func (r *rosterResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	diags := &resp.Diagnostics
	var model rosterModel
	if failed(diags, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, diags) {
		return
	}
	// Listing first makes the refreshes below free.
	if report(diags, "Cannot read the roster", r.users.Load(ctx)) {
		return
	}
	team, dropped := model.members(ctx, diags), loadDroppedSqKm(ctx, req.Private, diags)
	entries := team.sorted()
	users := make([]ard.User, len(entries))
	err := cmp.Or(directory.Each(len(entries), func(i int) (err error) {
		if users[i], err = r.users.Refresh(ctx, dropped.unmask(entries[i].user())); errors.Is(err, directory.ErrNotFound) {
			users[i].Active, err = false, nil
		}
		return err
	})...)
	if report(diags, "Cannot read the roster", err) {
		return
	}

	drifted := false
	for i, entry := range entries {
		known := entry.user().Profile
		if user := dropped.mask(users[i], known.SqKmLimit); ard.Diff(known, user.Profile) != 0 || user.ID != entry.id {
			team.record(entry, user)
			drifted = true
		}
	}
	if drifted {
		model.setMembers(ctx, team, diags)
	}
	model.Unlisted = r.unlisted(ctx, team, model.Exempt, diags)
	dropped.save(ctx, resp.Private, diags)
	diags.Append(resp.State.Set(ctx, model)...)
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
	users, err := r.users.List(ctx, directory.Filter{ActiveOnly: true})
	if report(diags, "Cannot import the roster", err) {
		return
	}
	team := members{}
	for _, user := range users {
		team.record(member{email: user.Email}, user)
	}
	model := rosterModel{
		ID: r.accountID(), AccountID: r.accountID(), Exclusive: types.BoolValue(false),
		Exempt: types.SetNull(types.StringType), Unlisted: emailSet{}.value(),
	}
	model.setMembers(ctx, team, diags)
	diags.Append(resp.State.Set(ctx, model)...)
}

func (r *rosterResource) unlisted(ctx context.Context, team members, exemptEmails types.Set, diags *diag.Diagnostics) types.List {
	active, err := r.users.List(ctx, directory.Filter{ActiveOnly: true})
	report(diags, "Cannot list the ARD users", err)
	unlisted, exempt := emailSet{}, emailsIn(exemptEmails.Elements())
	for _, user := range active {
		if r.isUnlisted(user.Email, team, exempt) {
			unlisted[ard.EmailKey(user.Email)] = true
		}
	}
	return unlisted.value()
}
