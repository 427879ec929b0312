package credentials

import (
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
)

type model struct {
	ID            types.String `tfsdk:"id"`
	CredentialsID types.String `tfsdk:"credentials_id"`
	AccountID     types.String `tfsdk:"account_id"`
	Description   types.String `tfsdk:"description"`
	Secret        types.String `tfsdk:"secret_wo"`
	SecretVersion types.Int64  `tfsdk:"secret_wo_version"`
	Created       types.String `tfsdk:"created"`
	Modified      types.String `tfsdk:"modified"`
}

func (m *model) setValuesOf(c ard.Credentials, accountID types.String) {
	m.ID, m.AccountID = m.CredentialsID, accountID
	m.Created, m.Modified = attribute.StringOrNull(c.Created), attribute.StringOrNull(c.Modified)
	if !ard.SameText(m.Description.ValueString(), c.Description) {
		m.Description = attribute.StringOrNull(c.Description)
	}
}

// version is the planned version. It is 0 if neither the configuration nor the state has one, so that adding one later is a change.
func (m *model) version() types.Int64 { return types.Int64Value(m.SecretVersion.ValueInt64()) }

// setWritten completes a plan after a write, and keeps its description.
func (m *model) setWritten(c ard.Credentials, accountID types.String) {
	c.Description = m.Description.ValueString()
	m.setValuesOf(c, accountID)
	m.SecretVersion = m.version()
}
