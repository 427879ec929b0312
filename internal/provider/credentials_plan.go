package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/directory"
)

// ModifyPlan refuses to delete a secret that another resource keeps, as an import in place of a moved block would.
func (r *credentialsResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.State.Raw.IsNull() || !r.connected() {
		return
	}
	var prior, planned types.String
	resp.Diagnostics.Append(req.State.GetAttribute(ctx, path.Root("credentials_id"), &prior)...)
	if !req.Plan.Raw.IsNull() {
		resp.Diagnostics.Append(req.Plan.GetAttribute(ctx, path.Root("credentials_id"), &planned)...)
	}
	mine, rival := directory.Released, directory.Kept
	if planned.Equal(prior) {
		mine, rival = rival, mine
	}
	id := prior.ValueString()
	if r.credentials.Note(id, mine); r.credentials.Has(id, rival) {
		resp.Diagnostics.AddError("Conflict over the credentials "+id, "One resource keeps them while another would delete them. "+
			"After a rename, use a moved block instead of an import, or drop the old address with `terraform state rm`.")
	}
}
