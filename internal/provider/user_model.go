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
	Created   types.String `tfsdk:"created"`
	Modified  types.String `tfsdk:"modified"`
}

const (
	aboutUserID    = "ARD's id of the user."
	aboutAccountID = "Id of the ARD account."
	aboutCreated   = "When ARD created the record, as an RFC 3339 time."
	aboutModified  = "When the record last changed, as an RFC 3339 time."
)

func (m userModel) member() member {
	return member{
		profileModel: m.profileModel, email: m.Email.ValueString(),
		id: m.ID.ValueString(), created: m.Created.ValueString(), modified: m.Modified.ValueString(),
	}
}

func (m *userModel) set(person member, accountID types.String) {
	m.profileModel, m.Email = person.profileModel, types.StringValue(person.email)
	m.ID, m.AccountID = stringOrNull(person.id), accountID
	m.Created, m.Modified = stringOrNull(person.created), stringOrNull(person.modified)
}

// userData is a user in a data source, where limits is never null, so that expressions can reach into it.
func userData(user ard.User, accountID types.String) userModel {
	var m userModel
	m.set(member{}.withValuesOf(user), accountID)
	if m.Limits.IsNull() {
		m.Limits = limitsObject(ard.FeeLimits, user.Profile, m.Limits)
	}
	return m
}

func userDataAttributes() map[string]schema.Attribute {
	fees := map[string]schema.Attribute{}
	for fee, covers := range feeCovers {
		fees[fee.Name()] = computedNumber("Most that the user may spend on " + covers + ", in dollars. Null is no limit of their own.")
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
