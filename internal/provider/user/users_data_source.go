package user

import (
	"cmp"
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
)

// filterModel is shared with the list resource.
type filterModel struct {
	ActiveOnly  types.Bool   `tfsdk:"active_only"`
	Admin       types.Bool   `tfsdk:"admin"`
	CountryCode types.String `tfsdk:"country_code"`
}

const (
	aboutActiveOnly    = "Whether to leave out inactive users. Defaults to `true`."
	aboutAdminFilter   = "`true` keeps only admins, and `false` keeps only the others. By default you get both."
	aboutCountryFilter = "Keep only users with this ISO 3166-1 alpha-3 code, in any letter case. By default you get every country."
)

func (m filterModel) activeOnly() bool { return m.ActiveOnly.IsNull() || m.ActiveOnly.ValueBool() }

func (m filterModel) matches(u ard.User) bool {
	return (u.Active || !m.activeOnly()) &&
		(m.Admin.IsNull() || m.Admin.ValueBool() == u.Admin) &&
		(m.CountryCode.IsNull() || strings.EqualFold(m.CountryCode.ValueString(), u.CountryCode))
}

type usersModel struct {
	filterModel
	Users []userModel `tfsdk:"users"`
}

// NewUsersDataSource returns ard_users.
func NewUsersDataSource() datasource.DataSource {
	userType := schema.NestedAttributeObject{Attributes: dataSourceAttributes()}.Type()
	return connection.NewDataSource("ard_users", schema.Schema{
		MarkdownDescription: "The account's users, whether Terraform manages them or not. The provider must be signed in as an admin.",
		Attributes: map[string]schema.Attribute{
			"active_only":  schema.BoolAttribute{Optional: true, Computed: true, MarkdownDescription: aboutActiveOnly},
			"admin":        schema.BoolAttribute{Optional: true, MarkdownDescription: aboutAdminFilter},
			"country_code": schema.StringAttribute{Optional: true, Validators: []validator.String{attribute.ValidCountry}, MarkdownDescription: aboutCountryFilter},
			"users": attribute.ComputedObjects(userType,
				"Every matching user, sorted by email without regard to letter case. The page of [the data source `ard_user`](user.md#schema) explains each field."),
		},
	}, readUsers)
}

func readUsers(ctx context.Context, c connection.Connection, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	var model usersModel
	if report.Failed(&resp.Diagnostics, req.Config.Get(ctx, &model)) {
		return
	}
	users, err := c.Directory.List(ctx, model.matches)
	if report.Error(&resp.Diagnostics, "Cannot list the ARD users", cmp.Or(err, c.Directory.FullRecords(ctx, users))) {
		return
	}
	model.ActiveOnly, model.Users = types.BoolValue(model.activeOnly()), make([]userModel, len(users))
	for i, user := range users {
		model.Users[i] = dataSourceValue(user, c.AccountID())
	}
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}
