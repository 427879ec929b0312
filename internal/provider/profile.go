package provider

import (
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
)

// profileModel is what ard_user, a roster's entries and the user data sources have in common.
type profileModel struct {
	Name        types.String  `tfsdk:"name"`
	CountryCode types.String  `tfsdk:"country_code"`
	Admin       types.Bool    `tfsdk:"admin"`
	Active      types.Bool    `tfsdk:"active"`
	JobTitle    types.String  `tfsdk:"job_title"`
	Limits      types.Object  `tfsdk:"limits"`
	SqKmLimit   types.Float64 `tfsdk:"sqkm_limit"`
}

// profileAttributes are those of an ard_user, or of a roster's entry. The framework mishandles required attributes
// and defaults in an entry that is still unknown, so a roster sees to both itself.
func profileAttributes(isEntry bool) map[string]schema.Attribute {
	flag := func(byDefault bool, description string) schema.BoolAttribute {
		attribute := schema.BoolAttribute{Optional: true, Computed: true, MarkdownDescription: description}
		if !isEntry {
			attribute.Default = booldefault.StaticBool(byDefault)
		}
		return attribute
	}
	limit := func(description string) schema.Float64Attribute {
		return schema.Float64Attribute{Optional: true, Validators: []validator.Float64{validLimit{}}, MarkdownDescription: description}
	}
	fees := map[string]schema.Attribute{}
	for fee, covers := range feeCovers {
		fees[fee.Name()] = limit("Most that the user may spend on " + covers + ", in dollars. Omitted or -1 is no limit of their own; 0 allows nothing.")
	}
	return map[string]schema.Attribute{
		"name": schema.StringAttribute{
			Required: !isEntry, Optional: isEntry,
			Validators:          []validator.String{notBlank},
			MarkdownDescription: "Full name, which must be given. A change edits the user in place.",
		},
		"country_code": schema.StringAttribute{
			Required: !isEntry, Optional: isEntry,
			Validators:          []validator.String{validCountry},
			PlanModifiers:       []planmodifier.String{ignoreCase{}},
			MarkdownDescription: "ISO 3166-1 alpha-3 code such as `USA`, in any letter case, which must be given. It is sent in upper case.",
		},
		"admin": flag(false, "Whether the user may manage other users and their limits. Defaults to `false`, so omitting it demotes an admin."),
		"active": flag(true, "Whether the user can sign in and order. Defaults to `true`, so apply reactivates someone who was "+
			"deactivated in ARD's dashboard; the plan warns of that."),
		"job_title": schema.StringAttribute{
			Optional:            true,
			MarkdownDescription: "Job title. Omitted or `\"\"` is none, and clears one that ARD holds.",
		},
		"limits": schema.SingleNestedAttribute{
			Optional:   true,
			Attributes: fees,
			MarkdownDescription: "Spending limits, in dollars. Omitting a key or the whole object lifts any limit that ARD holds for it. " +
				"The annual limit cannot exceed the account's.",
		},
		"sqkm_limit": limit("Most imagery that the user may order, in square kilometres. Omitted or -1 is no limit, and clears one that ARD holds. " +
			"If ARD does not store it, apply warns that it is not in force."),
	}
}

func (m profileModel) profile(email string) ard.Profile {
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

// unknown is the fields that are known only after apply.
func (m profileModel) unknown() (fields ard.Fields) {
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

// withValuesOf returns the model with the values of p, in the model's own spelling wherever ARD has only tidied that.
func (m profileModel) withValuesOf(p ard.Profile) profileModel {
	changed := ard.Mismatches(p, m.profile(p.Email))
	if changed.Has(ard.FieldName) {
		m.Name = types.StringValue(p.Name)
	}
	if changed.Has(ard.FieldCountryCode) {
		m.CountryCode = types.StringValue(p.CountryCode)
	}
	if changed.Has(ard.FieldJobTitle) {
		m.JobTitle = stringOrNull(p.JobTitle)
	}
	if changed.Has(ard.FieldSqKmLimit) {
		m.SqKmLimit = limitValue(p.SqKmLimit)
	}
	if changed.Has(ard.FeeLimits) {
		m.Limits = limitsObject(changed, p, m.Limits)
	} else if m.Limits.IsNull() {
		m.Limits = types.ObjectNull(limitsType)
	}
	m.Admin, m.Active = types.BoolValue(p.Admin), types.BoolValue(p.Active)
	return m
}

func stringOrNull(text string) types.String {
	if text == "" {
		return types.StringNull()
	}
	return types.StringValue(text)
}

// ignoreCase plans the prior spelling of a value that differs only in letter case.
type ignoreCase struct{ described }

func (ignoreCase) PlanModifyString(_ context.Context, req planmodifier.StringRequest, resp *planmodifier.StringResponse) {
	if differsOnlyInCase(req.StateValue, req.PlanValue) {
		resp.PlanValue = req.StateValue
	}
}

func differsOnlyInCase(prior, planned types.String) bool {
	return prior.ValueString() != "" && strings.EqualFold(prior.ValueString(), planned.ValueString())
}
