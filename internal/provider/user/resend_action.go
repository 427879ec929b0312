package user

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/action"
	"github.com/hashicorp/terraform-plugin-framework/action/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
)

// NewResendAction returns ard_resend_verification.
func NewResendAction() action.Action { return &resendAction{} }

type resendAction struct{ connection.Connection }

var _ action.ActionWithConfigure = (*resendAction)(nil)

func (*resendAction) Metadata(_ context.Context, _ action.MetadataRequest, resp *action.MetadataResponse) {
	resp.TypeName = "ard_resend_verification"
}

func (*resendAction) Schema(_ context.Context, _ action.SchemaRequest, resp *action.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Sends a user a new invitation, once each time it is invoked.",
		Attributes: map[string]schema.Attribute{
			"user_id": schema.StringAttribute{
				Required: true, Validators: []validator.String{attribute.NotBlank},
				MarkdownDescription: aboutUserID + " An inactive user is refused.",
			},
		},
	}
}

func (a *resendAction) Configure(_ context.Context, req action.ConfigureRequest, _ *action.ConfigureResponse) {
	a.Connection, _ = req.ProviderData.(connection.Connection)
}

func (a *resendAction) Invoke(ctx context.Context, req action.InvokeRequest, resp *action.InvokeResponse) {
	var id string
	if report.Failed(&resp.Diagnostics, req.Config.GetAttribute(ctx, path.Root("user_id"), &id)) || !a.Ready(&resp.Diagnostics) {
		return
	}
	if !report.Error(&resp.Diagnostics, "Cannot resend the invitation", a.Directory.Resend(ctx, id)) {
		resp.SendProgress(action.InvokeProgressEvent{Message: "Sent a new invitation to user " + id})
	}
}
