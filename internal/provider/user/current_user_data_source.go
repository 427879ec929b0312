package user

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
)

// NewCurrentDataSource returns ard_current_user.
func NewCurrentDataSource() datasource.DataSource { return &currentUserDataSource{} }

type currentUserDataSource struct{ connection.DataSource }

var _ datasource.DataSourceWithConfigure = (*currentUserDataSource)(nil)

func (*currentUserDataSource) Metadata(_ context.Context, _ datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = "ard_current_user"
}

func (*currentUserDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "The user whom the provider is signed in as. It works for non-admins too.",
		Attributes:          dataSourceAttributes(),
	}
}

func (d *currentUserDataSource) Read(ctx context.Context, _ datasource.ReadRequest, resp *datasource.ReadResponse) {
	if !d.Ready(&resp.Diagnostics) {
		return
	}
	caller, ownAccount := d.Directory.Caller(), d.Client.Caller().AccountID
	if caller.Summary && ownAccount == d.Client.AccountID() {
		var err error
		if caller, err = d.Directory.ByID(ctx, caller.ID); report.Error(&resp.Diagnostics, "Cannot read the signed-in user", err) {
			return
		}
	}
	resp.Diagnostics.Append(resp.State.Set(ctx, dataSourceValue(caller, types.StringValue(ownAccount)))...)
}
