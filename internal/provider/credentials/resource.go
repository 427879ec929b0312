// Package credentials is ard_credentials.
package credentials

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
)

// NewResource returns ard_credentials. It takes the claims of the current run, which are nil until the provider is connected.
func NewResource(claims *Claims) resource.Resource { return &credentialsResource{claims: claims} }

type credentialsResource struct {
	connection.Resource
	claims *Claims
}

var (
	_ resource.ResourceWithConfigure   = (*credentialsResource)(nil)
	_ resource.ResourceWithModifyPlan  = (*credentialsResource)(nil)
	_ resource.ResourceWithImportState = (*credentialsResource)(nil)
)

func (*credentialsResource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_credentials"
}

func (r *credentialsResource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	var model model
	if report.Failed(&resp.Diagnostics, req.State.Get(ctx, &model)) || !r.ReadyFor(model.AccountID, &resp.Diagnostics) {
		return
	}
	id := model.CredentialsID.ValueString()
	stored, exists, err := r.Client.Credentials(ctx, id)
	switch {
	case report.Error(&resp.Diagnostics, "Cannot read the credentials "+id, err):
	case !exists:
		resp.State.RemoveResource(ctx)
	default:
		model.setValuesOf(stored, r.AccountID())
		resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
	}
}

func (*credentialsResource) ImportState(ctx context.Context, req resource.ImportStateRequest, resp *resource.ImportStateResponse) {
	resource.ImportStatePassthroughID(ctx, path.Root("credentials_id"), req, resp)
}
