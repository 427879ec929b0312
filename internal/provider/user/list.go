package user

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/list"
	"github.com/hashicorp/terraform-plugin-framework/list/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
)

// NewListResource returns the list of ard_user.
func NewListResource() list.ListResource { return &userList{} }

type userList struct{ connection.Resource }

var _ list.ListResourceWithConfigure = (*userList)(nil)

func (*userList) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = "ard_user"
}

func (*userList) ListResourceConfigSchema(_ context.Context, _ list.ListResourceSchemaRequest, resp *list.ListResourceSchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Finds the account's users for `terraform query`, sorted by email.",
		Attributes: map[string]schema.Attribute{
			"active_only":  schema.BoolAttribute{Optional: true, MarkdownDescription: aboutActiveOnly},
			"admin":        schema.BoolAttribute{Optional: true, MarkdownDescription: aboutAdminFilter},
			"country_code": schema.StringAttribute{Optional: true, Validators: []validator.String{attribute.ValidCountry}, MarkdownDescription: aboutCountryFilter},
		},
	}
}

func (l *userList) List(ctx context.Context, req list.ListRequest, stream *list.ListResultsStream) {
	var diags diag.Diagnostics
	users := l.find(ctx, req, &diags)
	if diags.HasError() {
		stream.Results = list.ListResultsStreamDiagnostics(diags)
		return
	}
	stream.Results = func(push func(list.ListResult) bool) {
		for _, user := range users {
			var model resourceModel
			model.set(person.EntryOf(user), l.AccountID())
			result := req.NewListResult(ctx)
			result.DisplayName = user.Email
			setIdentity(ctx, result.Identity, model.recordModel, &result.Diagnostics)
			if req.IncludeResource {
				result.Diagnostics.Append(result.Resource.Set(ctx, model)...)
			}
			if !push(result) {
				return
			}
		}
	}
}

func (l *userList) find(ctx context.Context, req list.ListRequest, diags *diag.Diagnostics) []ard.User {
	var config filterModel
	if report.Failed(diags, req.Config.Get(ctx, &config)) || !l.Ready(diags) {
		return nil
	}
	users, err := l.Directory.List(ctx, config.matches)
	if req.Limit > 0 && int64(len(users)) > req.Limit {
		users = users[:req.Limit]
	}
	if err == nil && req.IncludeResource {
		err = l.Directory.FullRecords(ctx, users)
	}
	report.Error(diags, "Cannot list the ARD users", err)
	return users
}
