package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
)

type userDataSource struct{ dataSourceBase }

func (*userDataSource) Metadata(_ context.Context, _ datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = "ard_user"
}

func (*userDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	attributes := userDataAttributes()
	attributes["id"] = schema.StringAttribute{
		Optional: true, Computed: true,
		Validators:          []validator.String{notBlank, stringvalidator.ExactlyOneOf(path.MatchRoot("email"))},
		MarkdownDescription: aboutUserID + " Give exactly one of `id` and `email`.",
	}
	attributes["email"] = schema.StringAttribute{
		Optional: true, Computed: true,
		Validators:          []validator.String{validEmail},
		MarkdownDescription: "The whole email address, in any letter case. Give exactly one of `id` and `email`.",
	}
	resp.Schema = schema.Schema{
		MarkdownDescription: "One user, active or not. Finding nobody is an error. A non-admin can read only themselves.",
		Attributes:          attributes,
	}
}

func (d *userDataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	var config userModel
	if failed(&resp.Diagnostics, req.Config.Get(ctx, &config)) || !d.ready(&resp.Diagnostics) {
		return
	}
	find, key := d.users.ByID, config.ID.ValueString()
	if config.ID.IsNull() {
		find, key = d.users.ByEmail, config.Email.ValueString()
	}
	user, err := find(ctx, key)
	if report(&resp.Diagnostics, "Cannot find "+key, err) {
		return
	}
	model := userData(user, d.accountID())
	if !config.Email.IsNull() {
		model.Email = config.Email
	}
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}
