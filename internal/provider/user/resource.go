// Package user is ard_user: the resource, its three data sources, and the list. It also has ard_resend_verification,
// as a resource and as an action.
//
// To follow the resource, read ModifyPlan in plan.go, and then Create, Update and Delete in apply.go. replacement.go has what a replacement adds.
package user

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"

	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// NewResource returns ard_user.
func NewResource() resource.Resource {
	return &userResource{person.Reviewer{HowToKeepAccess: howToKeepAccess}}
}

const howToKeepAccess = "To stop managing someone and let them keep their access, replace their ard_user with a removed block that has destroy = false. " +
	"For one instance of a for_each, also give it an address of its own with a moved block."

type userResource struct{ person.Reviewer }

var (
	_ resource.ResourceWithConfigure    = (*userResource)(nil)
	_ resource.ResourceWithModifyPlan   = (*userResource)(nil)
	_ resource.ResourceWithImportState  = (*userResource)(nil)
	_ resource.ResourceWithUpgradeState = (*userResource)(nil)
	_ resource.ResourceWithIdentity     = (*userResource)(nil)
)

func (*userResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_user"
	resp.ResourceBehavior.MutableIdentity = true // an unconfirmed create learns its id at the next refresh
}

func (r *userResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	diags := &resp.Diagnostics
	var model resourceModel
	diags.Append(req.State.Get(ctx, &model)...)
	if diags.HasError() || !r.ReadyFor(model.AccountID, diags) {
		return
	}
	person.EraseOldPrivateKeys(ctx, resp.Private, diags)

	entry := model.entry()
	r.Notes.RefreshedEmails.Store(entry.Email, true)
	user, err := r.Directory.Refresh(ctx, entry.Record())
	switch {
	case err == nil:
		r.save(ctx, model, entry.WithValuesOf(user), &resp.State, resp.Identity, diags)
	case !errors.Is(err, directory.ErrNotFound):
		report.Error(diags, "Cannot read "+entry.Email, err)
	case reconcile.HasNoAccount(entry.User()):
		r.save(ctx, model, entry, &resp.State, resp.Identity, diags)
	default:
		setIdentity(ctx, resp.Identity, model.recordModel, diags)
		resp.State.RemoveResource(ctx)
	}
}

func (r *userResource) save(ctx context.Context, model resourceModel, user person.Entry, state *tfsdk.State, identity *tfsdk.ResourceIdentity, diags *diag.Diagnostics) {
	model.set(user, r.AccountID())
	diags.Append(state.Set(ctx, model)...)
	setIdentity(ctx, identity, model.recordModel, diags)
}
