package user

import (
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
)

// userModel is a user's API attributes, in the resource and in every data source.
type userModel struct {
	person.Model
	ID        types.String `tfsdk:"id"`
	AccountID types.String `tfsdk:"account_id"`
	Email     types.String `tfsdk:"email"`
	Created   types.String `tfsdk:"created"`
	Modified  types.String `tfsdk:"modified"`
}

func (m userModel) entry() person.Entry {
	return person.Entry{
		Model: m.Model, Email: m.Email.ValueString(),
		ID: m.ID.ValueString(), Created: m.Created.ValueString(), Modified: m.Modified.ValueString(),
	}
}

func (m *userModel) set(user person.Entry, accountID types.String) {
	m.Model, m.Email = user.Model, types.StringValue(user.Email)
	m.ID, m.AccountID = types.StringValue(user.ID), accountID
	m.Created, m.Modified = attribute.StringOrNull(user.Created), attribute.StringOrNull(user.Modified)
}

// dataSourceValue is a user in a data source, where limits is never null, so that expressions can reach into it.
func dataSourceValue(user ard.User, accountID types.String) userModel {
	var m userModel
	m.set(person.EntryOf(user), accountID)
	m.Limits = person.LimitsObject(user.LimitsSet(), user.Profile, m.Limits)
	return m
}

type resourceModel struct {
	userModel
	ResendTrigger types.String `tfsdk:"resend_verification_trigger"`
}

// entries makes the resource a roster of one, or of nobody while it does not exist or its email is unknown.
func (m *resourceModel) entries() person.Entries {
	team := person.Entries{}
	if m != nil && !m.Email.IsUnknown() {
		team.Put(m.entry())
	}
	return team
}
