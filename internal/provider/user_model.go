package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
)

// userModel is a user's API attributes, in the resource and in every data source.
type userModel struct {
	profileModel
	ID        types.String `tfsdk:"id"`
	AccountID types.String `tfsdk:"account_id"`
	Email     types.String `tfsdk:"email"`
	Active    types.Bool   `tfsdk:"active"`
	Created   types.String `tfsdk:"created"`
	Modified  types.String `tfsdk:"modified"`
}

const (
	aboutUserID    = "ARD's id of the user."
	aboutAccountID = "Id of the ARD account."
	aboutCreated   = "When ARD created the record, as an RFC 3339 time."
	aboutModified  = "When the record last changed, as an RFC 3339 time."
)

func (m userModel) user() ard.User {
	return ard.User{
		Profile: m.profile(m.Email.ValueString(), m.Active.ValueBool()),
		ID:      m.ID.ValueString(), Created: m.Created.ValueString(), Modified: m.Modified.ValueString(),
	}
}

func (m *userModel) show(user ard.User, accountID types.String) {
	m.profileModel = m.showing(user.Profile)
	if !ard.SameEmail(m.Email.ValueString(), user.Email) {
		m.Email = types.StringValue(user.Email)
	}
	m.ID, m.AccountID, m.Active = stringOrNull(user.ID), accountID, types.BoolValue(user.Active)
	m.Created, m.Modified = stringOrNull(user.Created), stringOrNull(user.Modified)
}

// userData is a user in a data source, where limits is never null, so that expressions can reach into it.
func userData(user ard.User, accountID types.String) userModel {
	var m userModel
	m.show(user, accountID)
	if m.Limits.IsNull() {
		m.Limits = limitsObject(user.Limits, m.Limits)
	}
	return m
}

func userDataAttributes() map[string]schema.Attribute {
	fees := map[string]schema.Attribute{}
	for _, fee := range feeLimits {
		fees[fee.name] = computedNumber("Most that the user may spend on " + fee.covers + ", in dollars. Null is no limit of their own.")
	}
	return map[string]schema.Attribute{
		"id":           computedString(aboutUserID),
		"account_id":   computedString(aboutAccountID),
		"email":        computedString("Email address, in ARD's letter case."),
		"name":         computedString("Full name."),
		"country_code": computedString("ISO 3166-1 alpha-3 code, in upper case."),
		"job_title":    computedString("Job title, or null."),
		"admin":        computedBool("Whether the user may manage other users and their limits."),
		"active":       computedBool("Whether the user can sign in and order."),
		"limits":       schema.SingleNestedAttribute{Computed: true, Attributes: fees, MarkdownDescription: "Spending limits. The object is never null."},
		"sqkm_limit":   computedNumber("Most imagery that the user may order, in square kilometres. Null is no limit."),
		"created":      computedString(aboutCreated),
		"modified":     computedString(aboutModified),
	}
}
