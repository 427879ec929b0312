package user

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
)

// UpgradeState reads version 0, in which limits was an object of all five limits, and an unconfirmed invitation had null for its id.
func (r *userResource) UpgradeState(ctx context.Context) map[int64]resource.StateUpgrader {
	var version0 resource.SchemaResponse
	r.Schema(ctx, resource.SchemaRequest{}, &version0)
	version0.Schema.Attributes["limits"] = schema.ObjectAttribute{Optional: true, AttributeTypes: person.LimitsType}
	return map[int64]resource.StateUpgrader{0: {PriorSchema: &version0.Schema, StateUpgrader: r.upgradeVersion0}}
}

func (r *userResource) upgradeVersion0(ctx context.Context, req resource.UpgradeStateRequest, resp *resource.UpgradeStateResponse) {
	var old struct {
		userModel
		ResendTrigger types.String `tfsdk:"resend_verification_trigger"`
	}
	if report.Failed(&resp.Diagnostics, req.State.Get(ctx, &old)) {
		return
	}
	model := resourceModel{ResendTrigger: old.ResendTrigger}
	model.set(old.entryWith(old.Model), old.AccountID)
	r.NoteUpgraded(model.entries())
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}
