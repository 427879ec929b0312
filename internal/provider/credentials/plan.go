package credentials

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/provider/report"
)

// ModifyPlan warns of a secret that is sent unasked, and refuses one that two resources hold.
func (r *credentialsResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var prior, planned *model // nil where the resource does not exist
	diags.Append(req.State.Get(ctx, &prior)...)
	if report.Failed(diags, req.Plan.Get(ctx, &planned)) || prior == nil {
		return
	}
	staysInState := planned != nil && planned.CredentialsID.Equal(prior.CredentialsID)
	if staysInState && !req.Plan.Raw.Equal(req.State.Raw) {
		warnOfUpdate(*prior, *planned, diags)
	}
	if r.IsConnected() {
		r.claims.claim(prior.CredentialsID.ValueString(), staysInState, diags)
	}
}

// warnOfUpdate is silent only for a rotation, in which the version goes from one number to another. Every update sends the secret.
func warnOfUpdate(prior, planned model, diags *diag.Diagnostics) {
	from, to := prior.SecretVersion, planned.SecretVersion
	if !from.IsNull() && !to.IsNull() && !to.IsUnknown() && !to.Equal(from) {
		return
	}
	summary := "This plan may send the secret of the credentials "
	if !to.IsUnknown() && !to.Equal(from) || !planned.Description.IsUnknown() && !planned.Description.Equal(prior.Description) {
		summary = "This plan sends the secret of the credentials " // a known value changes, so the update is certain
	}
	diags.AddWarning(summary+prior.CredentialsID.ValueString(),
		"Any update replaces the secret that ARD holds with secret_wo, even if only the description changes. Before you apply, check that secret_wo is the real, current secret.")
}
