package user

import (
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/identityschema"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
)

type identityModel struct {
	AccountID types.String `tfsdk:"account_id"`
	UserID    types.String `tfsdk:"user_id"`
}

func (*userResource) IdentitySchema(_ context.Context, _ resource.IdentitySchemaRequest, resp *resource.IdentitySchemaResponse) {
	resp.IdentitySchema = identityschema.Schema{Attributes: map[string]identityschema.Attribute{
		"account_id": identityschema.StringAttribute{OptionalForImport: true, Description: attribute.AboutAccountID + " Defaults to the provider's, and must match it."},
		"user_id":    identityschema.StringAttribute{RequiredForImport: true, Description: aboutUserID},
	}}
}

func setIdentity(ctx context.Context, identity *tfsdk.ResourceIdentity, user recordModel, diags *diag.Diagnostics) {
	diags.Append(identity.Set(ctx, identityModel{AccountID: user.AccountID, UserID: user.ID})...)
}

func (r *userResource) ImportState(ctx context.Context, req resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	identity := identityModel{UserID: types.StringValue(req.ID)}
	if req.ID == "" && req.Identity != nil && report.Failed(&resp.Diagnostics, req.Identity.Get(ctx, &identity)) {
		return
	}
	if !r.ReadyFor(identity.AccountID, &resp.Diagnostics) {
		return
	}
	key := strings.TrimSpace(identity.UserID.ValueString())
	find := r.Directory.ByID
	if strings.Contains(key, "@") {
		find = r.Directory.ByEmail
	}
	user, err := find(ctx, key)
	if !report.Error(&resp.Diagnostics, "Cannot import "+key, err) {
		r.save(ctx, resourceModel{}, person.EntryOf(user), &resp.State, resp.Identity, &resp.Diagnostics)
	}
}
