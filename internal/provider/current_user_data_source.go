package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

type currentUserDataSource struct{ dataSourceBase }

func (*currentUserDataSource) Metadata(_ context.Context, _ datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = "ard_current_user"
}

func (*currentUserDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "The user whom the provider is signed in as. It works for non-admins too.",
		Attributes:          userDataAttributes(),
	}
}

func (d *currentUserDataSource) Read(ctx context.Context, _ datasource.ReadRequest, resp *datasource.ReadResponse) {
	if d.ready(&resp.Diagnostics) {
		resp.Diagnostics.Append(resp.State.Set(ctx, userData(d.users.Caller(), types.StringValue(d.client.Caller().AccountID)))...)
	}
}
