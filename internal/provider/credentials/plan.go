package credentials

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/report"
)

// ModifyPlan says when a version will not send the secret, and refuses credentials that two resources hold or a new id that is taken.
func (r *credentialsResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var prior, planned *model // nil where the resource does not exist
	diags.Append(req.State.Get(ctx, &prior)...)
	if report.Failed(diags, req.Plan.Get(ctx, &planned)) || prior == nil {
		return
	}
	staysInState := planned != nil && planned.CredentialsID.Equal(prior.CredentialsID)
	if staysInState && prior.SecretVersion.IsNull() {
		warnOfFirstVersion(ctx, req.Config, prior.CredentialsID.ValueString(), diags)
	}
	if !r.IsConnected() {
		return
	}
	r.claims.claim(prior.CredentialsID.ValueString(), staysInState, diags)
	if planned != nil && !staysInState && !planned.CredentialsID.IsUnknown() {
		r.checkNewID(ctx, planned.CredentialsID.ValueString(), diags)
	}
}

// checkNewID fails in the plan, because apply would find the id taken only after it had deleted the old credentials.
func (r *credentialsResource) checkNewID(ctx context.Context, id string, diags *diag.Diagnostics) {
	_, exists, err := r.Client.Credentials(ctx, id)
	if !report.Error(diags, "Cannot read the credentials "+id, err) && exists {
		diags.AddAttributeError(path.Root("credentials_id"), "The credentials "+id+" exist already",
			"This resource would delete its own credentials, and could not then take that id. Choose another id.")
	}
}

func warnOfFirstVersion(ctx context.Context, config tfsdk.Config, id string, diags *diag.Diagnostics) {
	var version types.Int64
	if report.Failed(diags, config.GetAttribute(ctx, path.Root("secret_wo_version"), &version)) || version.IsNull() {
		return
	}
	diags.AddWarning("The first secret_wo_version of the credentials "+id+" sends no secret",
		"The state has no version yet, as after an import, so this one is only recorded. "+
			"To replace the secret that ARD holds with secret_wo, apply this plan, and then add 1 to secret_wo_version.")
}
