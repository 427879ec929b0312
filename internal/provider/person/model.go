// Package person is what ard_user and ard_roster share: a person's schema and model, and the review of a plan, with its warnings and errors.
package person

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
)

// Model is what ard_user, a roster's entries and the user data sources have in common.
type Model struct {
	Details
	Limits types.Object `tfsdk:"limits"`
}

// Details is all of a Model but its limits, which ard_user holds in another form.
type Details struct {
	Name        types.String  `tfsdk:"name"`
	CountryCode types.String  `tfsdk:"country_code"`
	Admin       types.Bool    `tfsdk:"admin"`
	Active      types.Bool    `tfsdk:"active"`
	JobTitle    types.String  `tfsdk:"job_title"`
	SqKmLimit   types.Float64 `tfsdk:"sqkm_limit"`
}

// Profile takes a null or unknown value for none.
func (m Model) Profile(email string) ard.Profile {
	p := ard.Profile{
		Email: email, Name: m.Name.ValueString(), CountryCode: m.CountryCode.ValueString(), JobTitle: m.JobTitle.ValueString(),
		Admin: m.Admin.ValueBool(), Active: m.Active.ValueBool(), SqKmLimit: limitFrom(m.SqKmLimit),
	}
	fees := m.Limits.Attributes()
	for fee := range ard.FeeLimits.Each() {
		*p.Limit(fee) = limitFrom(fees[fee.Name()])
	}
	return p.Normalized()
}

// Unknown is the fields that are known only after apply.
func (m Model) Unknown() (fields ard.Fields) {
	add := func(field ard.Fields, value attr.Value) {
		if value != nil && value.IsUnknown() {
			fields |= field
		}
	}
	add(ard.FieldName, m.Name)
	add(ard.FieldCountryCode, m.CountryCode)
	add(ard.FieldJobTitle, m.JobTitle)
	add(ard.FieldAdmin, m.Admin)
	add(ard.FieldActive, m.Active)
	add(ard.FieldSqKmLimit, m.SqKmLimit)
	add(ard.FeeLimits, m.Limits)
	fees := m.Limits.Attributes()
	for fee := range ard.FeeLimits.Each() {
		add(fee, fees[fee.Name()])
	}
	return fields
}

// WrittenLimits is the limits that are not null.
func (m Model) WrittenLimits() (limits ard.Fields) {
	if !m.SqKmLimit.IsNull() {
		limits = ard.FieldSqKmLimit
	}
	fees := m.Limits.Attributes()
	for fee := range ard.FeeLimits.Each() {
		if value := fees[fee.Name()]; m.Limits.IsUnknown() || value != nil && !value.IsNull() {
			limits |= fee
		}
	}
	return limits
}

// ModelOf has null for each limit that the profile lacks.
func ModelOf(p ard.Profile) Model {
	return Model{Limits: types.ObjectNull(LimitsType)}.with(ard.Diff(ard.Profile{}, p), p)
}

// WithValuesOf returns the model with the values of p, in the model's own spelling wherever ARD has only tidied that.
// A limit that is null stays null, because Terraform leaves it to the dashboard. Any other becomes -1 if p lacks it.
func (m Model) WithValuesOf(p ard.Profile) Model {
	leftAlone := ard.AllLimits &^ m.WrittenLimits()
	return m.with(ard.Mismatches(p, m.Profile(p.Email))&^leftAlone, p)
}

func (m Model) with(changed ard.Fields, p ard.Profile) Model {
	if changed.HasAny(ard.FieldName) {
		m.Name = types.StringValue(p.Name)
	}
	if changed.HasAny(ard.FieldCountryCode) {
		m.CountryCode = types.StringValue(p.CountryCode)
	}
	if changed.HasAny(ard.FieldJobTitle) {
		m.JobTitle = attribute.StringOrNull(p.JobTitle)
	}
	if changed.HasAny(ard.FieldSqKmLimit) {
		m.SqKmLimit = limitValue(p.SqKmLimit)
	}
	if changed.HasAny(ard.FeeLimits) {
		m.Limits = LimitsObject(changed, p, m.Limits)
	}
	m.Admin, m.Active = types.BoolValue(p.Admin), types.BoolValue(p.Active)
	return m
}
