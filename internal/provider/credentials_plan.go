package provider

import (
	"context"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"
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
	mine, rival := deleting, keeping
	if planned.Equal(prior) {
		mine, rival = keeping, deleting
	}
	id := prior.ValueString()
	if r.claims.note(mine, id); r.claims.has(rival, id) {
		resp.Diagnostics.AddError("Conflict over the credentials "+id, "One resource keeps them while another would delete them. "+
			"After a rename, use a moved block instead of an import, or drop the old address with `terraform state rm`.")
	}
}

// claims is what the resources of one plan or apply intend for each credentials id.
type claims struct{ made sync.Map }

type intent string

const (
	creating intent = "create:"
	keeping  intent = "keep:"
	deleting intent = "delete:"
)

// note reports whether it is the first to claim this.
func (c *claims) note(what intent, id string) bool {
	_, known := c.made.LoadOrStore(string(what)+id, true)
	return !known
}

func (c *claims) has(what intent, id string) bool {
	_, known := c.made.Load(string(what) + id)
	return known
}
