package connection

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
)

// ReadFunc reads a data source. Its connection is ready.
type ReadFunc func(context.Context, Connection, datasource.ReadRequest, *datasource.ReadResponse)

// NewDataSource makes any of the provider's data sources.
func NewDataSource(name string, schema schema.Schema, read ReadFunc, validators ...datasource.ConfigValidator) datasource.DataSource {
	schema.MarkdownDescription += "\n\nTerraform reads this while it plans, so it shows ARD as it was before the apply. " +
		"To read it after a resource has changed, name that resource in `depends_on`."
	return &dataSource{name: name, schema: schema, read: read, validators: validators}
}

type dataSource struct {
	Connection
	name       string
	schema     schema.Schema
	read       ReadFunc
	validators []datasource.ConfigValidator
}

var (
	_ datasource.DataSourceWithConfigure        = (*dataSource)(nil)
	_ datasource.DataSourceWithConfigValidators = (*dataSource)(nil)
)

func (d *dataSource) Metadata(_ context.Context, _ datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = d.name
}

func (d *dataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	resp.Schema = d.schema
}

func (d *dataSource) ConfigValidators(context.Context) []datasource.ConfigValidator {
	return d.validators
}

// Configure gets no connection during validation.
func (d *dataSource) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	d.Connection, _ = req.ProviderData.(Connection)
}

func (d *dataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	if d.Ready(&resp.Diagnostics) {
		d.read(ctx, d.Connection, req, resp)
	}
}
