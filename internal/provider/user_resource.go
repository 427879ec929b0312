package provider

import (
	"context"
	"errors"
	"maps"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
)

type userResource struct{ resourceBase }

type userResourceModel struct {
	userModel
	ResendTrigger types.String `tfsdk:"resend_verification_trigger"`
}

func (*userResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_user"
	resp.ResourceBehavior.MutableIdentity = true // an unconfirmed create learns its id at the next refresh
}

func (*userResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	attributes := profileAttributes(true)
	maps.Copy(attributes, map[string]schema.Attribute{
		"email": schema.StringAttribute{
			Required:      true,
			Validators:    []validator.String{validEmail},
			PlanModifiers: []planmodifier.String{ignoreCase{}, stringplanmodifier.RequiresReplace()},
			MarkdownDescription: "Address that gets the invitation and signs in. ARD cannot change it, so a new address deactivates " +
				"this user and invites another. A change of letter case alone does nothing.",
		},
		"active": schema.BoolAttribute{
			Optional: true,
			Computed: true,
			Default:  booldefault.StaticBool(true),
			MarkdownDescription: "Whether the user can sign in and order. Defaults to `true`, so apply reactivates someone who was " +
				"deactivated in ARD's dashboard; the plan warns of that.",
		},
		"resend_verification_trigger": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "Any text, such as a date; unset by default. Giving it a new value resends the invitation once, " +
				"and is refused for an inactive user. Nothing extra is sent on create, or when it is removed or emptied.",
		},
		"id":         fixedString(aboutUserID),
		"account_id": fixedString(aboutAccountID),
		"created":    fixedString(aboutCreated),
		"modified":   schema.StringAttribute{Computed: true, MarkdownDescription: aboutModified},
	})
	resp.Schema = schema.Schema{
		MarkdownDescription: "One person's access and spending limits. Creating it invites them, or reactivates and overwrites " +
			"their inactive record; someone who is already active must be imported. Destroying it deactivates them: ARD keeps the record.",
		Attributes: attributes,
	}
}

func (r *userResource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	var model userResourceModel
	if failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) || !r.ready(&resp.Diagnostics) {
		return
	}
	want := model.user().Profile
	user, err := r.users.Create(ctx, want)

	dropped := droppedSqKm{}
	if err == nil && dropped.note(user, ard.Profile{}, want) {
		warnOfDroppedSqKm(&resp.Diagnostics, want.Email)
		dropped.save(ctx, resp.Private, &resp.Diagnostics)
	}
	// Saved with an error, the resource is tainted: the next apply deactivates whatever exists, and starts again.
	if user.Email != "" {
		r.save(ctx, model, dropped.mask(user, want.SqKmLimit), &resp.State, resp.Identity, &resp.Diagnostics)
	}
	report(&resp.Diagnostics, "Cannot create "+want.Email, err)
}

func (r *userResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	var model userResourceModel
	if failed(&resp.Diagnostics, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, &resp.Diagnostics) {
		return
	}
	known := model.user()
	dropped := loadDroppedSqKm(ctx, req.Private, &resp.Diagnostics)

	user, err := r.users.Refresh(ctx, dropped.unmask(known))
	if errors.Is(err, directory.ErrNotFound) {
		setUserIdentity(ctx, resp.Identity, model.userModel, &resp.Diagnostics)
		forgetFirstPlan(ctx, resp.Private, &resp.Diagnostics)
		resp.State.RemoveResource(ctx)
		return
	}
	if report(&resp.Diagnostics, "Cannot read "+known.Email, err) {
		return
	}
	r.save(ctx, model, dropped.mask(user, known.SqKmLimit), &resp.State, resp.Identity, &resp.Diagnostics)
	dropped.save(ctx, resp.Private, &resp.Diagnostics)
}

func (r *userResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	var prior, model userResourceModel
	resp.Diagnostics.Append(req.State.Get(ctx, &prior)...)
	if failed(&resp.Diagnostics, req.Plan.Get(ctx, &model)) || !r.readyFor(prior.AccountID, &resp.Diagnostics) {
		return
	}
	before, want := prior.user(), model.user().Profile
	dropped := loadDroppedSqKm(ctx, req.Private, &resp.Diagnostics)

	user, err := r.users.Update(ctx, before, want)
	if report(&resp.Diagnostics, "Cannot update "+want.Email, err) {
		r.save(ctx, prior, dropped.mask(user, before.SqKmLimit), &resp.State, resp.Identity, &resp.Diagnostics)
		return
	}
	if dropped.note(user, before.Profile, want) {
		warnOfDroppedSqKm(&resp.Diagnostics, want.Email)
	}
	dropped.save(ctx, resp.Private, &resp.Diagnostics)

	if resends(prior, model) {
		err := r.users.Resend(ctx, user.ID)
		if errors.Is(err, directory.ErrUnconfirmed) {
			err = errors.Join(err, errors.New("\nThe new trigger is saved. If no invitation arrives, change it again"))
		} else if err != nil {
			model.ResendTrigger = prior.ResendTrigger
		}
		report(&resp.Diagnostics, "Cannot resend the invitation to "+want.Email, err)
	}
	// The state must match the plan. Whatever else changed since then is drift for the next one.
	user.Profile, user.Created = want, before.Created
	r.save(ctx, model, user, &resp.State, resp.Identity, &resp.Diagnostics)
}

func (r *userResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	var model userResourceModel
	if failed(&resp.Diagnostics, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, &resp.Diagnostics) {
		return
	}
	report(&resp.Diagnostics, "Cannot deactivate "+model.Email.ValueString(), r.users.Deactivate(ctx, model.user()))
}

func (r *userResource) save(ctx context.Context, model userResourceModel, user ard.User, state *tfsdk.State, identity *tfsdk.ResourceIdentity, diags *diag.Diagnostics) {
	model.show(user, r.accountID())
	diags.Append(state.Set(ctx, model)...)
	setUserIdentity(ctx, identity, model.userModel, diags)
}

func resends(prior, planned userResourceModel) bool {
	return strings.TrimSpace(planned.ResendTrigger.ValueString()) != "" && !planned.ResendTrigger.Equal(prior.ResendTrigger)
}
