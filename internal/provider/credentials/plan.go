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
		r.claim(prior.CredentialsID.ValueString(), staysInState, diags)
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

// claim refuses a clash with another resource, as there would be after an import in place of a moved block.
// Of two that each note their own claim and then look for the other's, at least one finds it.
func (r *credentialsResource) claim(id string, staysInState bool, diags *diag.Diagnostics) {
	summary := "Conflict over the credentials " + id
	if staysInState {
		if _, isKept := r.Notes.KeptCredentials.LoadOrStore(id, true); isKept {
			diags.AddError(summary, "More than one ard_credentials holds this id, and each would overwrite the other's secret. "+
				"Keep one resource. If the state already holds both, remove the other with `terraform state rm`.")
		}
	} else {
		r.Notes.DeletedCredentials.Store(id, true)
	}
	_, isKept := r.Notes.KeptCredentials.Load(id)
	if _, isDeleted := r.Notes.DeletedCredentials.Load(id); isKept && isDeleted {
		diags.AddError(summary, "One resource keeps these credentials, but another would delete them. "+
			"If you renamed the resource, use a moved block instead of an import. Otherwise, remove the old resource with `terraform state rm`.")
	}
}
