package user

import (
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
)

// recordModel is what says which of ARD's records a user is.
type recordModel struct {
	ID        types.String `tfsdk:"id"`
	AccountID types.String `tfsdk:"account_id"`
	Email     types.String `tfsdk:"email"`
	Created   types.String `tfsdk:"created"`
	Modified  types.String `tfsdk:"modified"`
}

func recordOf(user person.Entry, accountID types.String) recordModel {
	return recordModel{
		ID: types.StringValue(user.ID), AccountID: accountID, Email: types.StringValue(user.Email),
		Created: attribute.StringOrNull(user.Created), Modified: attribute.StringOrNull(user.Modified),
	}
}

func (m recordModel) entryWith(values person.Model) person.Entry {
	return person.Entry{
		Model: values, Email: m.Email.ValueString(),
		ID: m.ID.ValueString(), Created: m.Created.ValueString(), Modified: m.Modified.ValueString(),
	}
}

// userModel is a user in a data source.
type userModel struct {
	person.Model
	recordModel
}

// dataSourceValue never has null for limits, so that expressions can reach into it.
func dataSourceValue(user ard.User, accountID types.String) userModel {
	entry := person.EntryOf(user)
	entry.Limits = person.LimitsObject(user.LimitsSet(), user.Profile, entry.Limits)
	return userModel{Model: entry.Model, recordModel: recordOf(entry, accountID)}
}

type resourceModel struct {
	person.Details
	recordModel
	Limits        types.Dynamic `tfsdk:"limits"`
	ResendTrigger types.String  `tfsdk:"resend_verification_trigger"`
}

func (m *resourceModel) entry() person.Entry {
	limits, _ := readLimits(m.Limits) // Terraform validates the configuration before every plan, also at apply
	return m.entryWith(person.Model{Details: m.Details, Limits: limits})
}

func (m *resourceModel) set(user person.Entry, accountID types.String) {
	m.Details, m.recordModel, m.Limits = user.Details, recordOf(user, accountID), inShapeOf(m.Limits, user.Limits)
}

// entries makes the resource a roster of one, or of nobody while it does not exist or its email is unknown.
func (m *resourceModel) entries() person.Entries {
	team := person.Entries{}
	if m != nil && !m.Email.IsUnknown() {
		team.Put(m.entry())
	}
	return team
}
