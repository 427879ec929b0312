package credentials

import (
	"context"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/connection"
)

// claims is what the resources of one run intend. Of two that each note their own claim
// and then look for the other's, at least one finds it.
type claims struct{ kept, deleted, created sync.Map }

// ModifyPlan refuses a secret that two resources hold, as they would after an import in place of a moved block.
func (r *credentialsResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	if req.State.Raw.IsNull() || !r.IsConnected() {
		return
	}
	var prior, planned types.String
	resp.Diagnostics.Append(req.State.GetAttribute(ctx, path.Root("credentials_id"), &prior)...)
	if !req.Plan.Raw.IsNull() {
		resp.Diagnostics.Append(req.Plan.GetAttribute(ctx, path.Root("credentials_id"), &planned)...)
	}
	id := prior.ValueString()
	claims, summary := connection.Shared[claims](r.Connection), "Conflict over the credentials "+id
	if planned.Equal(prior) {
		if _, isKept := claims.kept.LoadOrStore(id, true); isKept {
			resp.Diagnostics.AddError(summary, "More than one ard_credentials holds this id, and each would overwrite the other's secret. "+
				"Keep one resource. If the state already holds both, remove the other with `terraform state rm`.")
		}
	} else {
		claims.deleted.Store(id, true)
	}
	_, isKept := claims.kept.Load(id)
	if _, isDeleted := claims.deleted.Load(id); isKept && isDeleted {
		resp.Diagnostics.AddError(summary, "One resource keeps these credentials, but another would delete them. "+
			"If you renamed the resource, use a moved block instead of an import. Otherwise, remove the old resource with `terraform state rm`.")
	}
}
