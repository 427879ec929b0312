package provider

import (
	"context"
	"errors"
	"fmt"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/reconcile"
)

type userResource struct{ resourceBase }

type userResourceModel struct {
	userModel
	ResendTrigger types.String `tfsdk:"resend_verification_trigger"`
	FoundAs       types.String `tfsdk:"found_as"`
}

// members makes the resource a roster of one, or of nobody while it does not exist or its email is unknown.
func (m *userResourceModel) members() members {
	team := members{}
	if m != nil && !m.Email.IsUnknown() {
		team.put(m.member())
	}
	return team
}

func (*userResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_user"
	resp.ResourceBehavior.MutableIdentity = true // an unconfirmed create learns its id at the next refresh
}

func (*userResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	attributes := profileAttributes(false)
	maps.Copy(attributes, map[string]schema.Attribute{
		"email": schema.StringAttribute{
			Required:      true,
			Validators:    []validator.String{validEmail},
			PlanModifiers: []planmodifier.String{ignoreCase{}, stringplanmodifier.RequiresReplace()},
			MarkdownDescription: "Address that gets the invitation and signs in. ARD cannot change it, so a new address deactivates " +
				"this user and invites another. A change of letter case alone does nothing.",
		},
		"resend_verification_trigger": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "Any text, such as a date; unset by default. Giving it a new value resends the invitation once, " +
				"and is refused for an inactive user. Nothing extra is sent on create, or when it is removed or emptied.",
		},
		"found_as": fixedString("Null, unless the plan that created the resource let someone back in, or loosened the limits of an inactive record: " +
			"then `inactive`, and the limits that it lifts or raises." + aboutFoundAs),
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
	diags := &resp.Diagnostics
	var model userResourceModel
	if failed(diags, req.Plan.Get(ctx, &model)) || !r.ready(diags) {
		return
	}
	// Saved with an error, the resource is tainted: the next apply deactivates whatever exists, and starts again.
	for _, person := range r.apply(ctx, "Cannot create", nil, &model, resp.Private, diags) {
		r.save(ctx, model, person, &resp.State, resp.Identity, diags)
	}
}

func (r *userResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	diags := &resp.Diagnostics
	var model userResourceModel
	if failed(diags, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, diags) {
		return
	}
	known := model.member().user()
	dropped := loadDroppedSqKm(ctx, req.Private, diags)

	user, err := r.users.Refresh(ctx, dropped.withoutDroppedLimit(known))
	if errors.Is(err, directory.ErrNotFound) {
		setUserIdentity(ctx, resp.Identity, model.userModel, diags)
		resp.State.RemoveResource(ctx)
		return
	}
	if report(diags, "Cannot read "+known.Email, err) {
		return
	}
	r.save(ctx, model, model.member().withValuesOf(dropped.withConfiguredLimit(user, known.SqKmLimit)), &resp.State, resp.Identity, diags)
	dropped.save(ctx, resp.Private, diags)
}

func (r *userResource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	diags := &resp.Diagnostics
	var prior, model userResourceModel
	diags.Append(req.State.Get(ctx, &prior)...)
	if failed(diags, req.Plan.Get(ctx, &model)) || !r.readyFor(prior.AccountID, diags) {
		return
	}
	person, _ := r.apply(ctx, "Cannot update", &prior, &model, resp.Private, diags).get(model.Email.ValueString())
	if diags.HasError() {
		model.ResendTrigger = prior.ResendTrigger
	} else if resends(prior, model) && !r.resend(ctx, person, diags) {
		model.ResendTrigger = prior.ResendTrigger
	}
	r.save(ctx, model, person, &resp.State, resp.Identity, diags)
}

func (r *userResource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	diags := &resp.Diagnostics
	var model userResourceModel
	if failed(diags, req.State.Get(ctx, &model)) || !r.readyFor(model.AccountID, diags) {
		return
	}
	// No plan has seen the destroy of a tainted resource.
	r.decide(ctx, transition{prior: model.members()}.requests(), diags)
	if !diags.HasError() {
		r.apply(ctx, "Cannot deactivate", &model, nil, resp.Private, diags)
	}
}

// apply takes the one person from the prior state to the plan, and returns them if the state is to hold them.
func (r *userResource) apply(ctx context.Context, failure string, prior, planned *userResourceModel, private privateState, diags *diag.Diagnostics) members {
	t := transition{prior: prior.members(), planned: planned.members(), dropped: loadDroppedSqKm(ctx, private, diags)}
	outcomes := []reconcile.Outcome{r.users.Apply(ctx, t.requests()[0])}
	reportFailures(failure, "To rename it, add a moved block instead.", outcomes, diags)
	return t.record(ctx, outcomes, private, diags)
}

// resend reports whether an invitation may have gone out.
func (r *userResource) resend(ctx context.Context, person member, diags *diag.Diagnostics) bool {
	err := r.users.Resend(ctx, person.id)
	unconfirmed := errors.Is(err, directory.ErrUnconfirmed)
	if unconfirmed {
		err = fmt.Errorf("%w\n\nThe new trigger is saved. If no invitation arrives, change it again", err)
	}
	report(diags, "Cannot resend the invitation to "+person.email, err)
	return err == nil || unconfirmed
}

func (r *userResource) save(ctx context.Context, model userResourceModel, person member, state *tfsdk.State, identity *tfsdk.ResourceIdentity, diags *diag.Diagnostics) {
	model.set(person, r.accountID())
	diags.Append(state.Set(ctx, model)...)
	setUserIdentity(ctx, identity, model.userModel, diags)
}
