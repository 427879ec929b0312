package provider

import (
	"context"
	"maps"
	"slices"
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
	JobTitle    types.String  `tfsdk:"job_title"`
	Limits      types.Object  `tfsdk:"limits"`
	SqKmLimit   types.Float64 `tfsdk:"sqkm_limit"`
}

// profileAttributes marks name and country_code as required only on request: the framework takes them for missing
// in a map entry that is still unknown, so a roster checks them itself.
func profileAttributes(required bool) map[string]schema.Attribute {
	limit := func(description string) schema.Float64Attribute {
		return schema.Float64Attribute{Optional: true, Validators: []validator.Float64{validLimit{}}, MarkdownDescription: description}
	}
	fees := map[string]schema.Attribute{}
	for _, fee := range feeLimits {
		fees[fee.name] = limit("Most that the user may spend on " + fee.covers + ", in dollars. Omitted or -1 is no limit of their own; 0 allows nothing.")
	}
	return map[string]schema.Attribute{
		"name": schema.StringAttribute{
			Required: required, Optional: !required,
			Validators:          []validator.String{notBlank},
			MarkdownDescription: "Full name, which must be given. A change edits the user in place.",
		},
		"country_code": schema.StringAttribute{
			Required: required, Optional: !required,
			Validators:          []validator.String{validCountry},
			PlanModifiers:       []planmodifier.String{ignoreCase{}},
			MarkdownDescription: "ISO 3166-1 alpha-3 code such as `USA`, in any letter case, which must be given. It is sent in upper case.",
		},
		"admin": schema.BoolAttribute{
			Optional:            true,
			Computed:            true,
			Default:             booldefault.StaticBool(false),
			MarkdownDescription: "Whether the user may manage other users and their limits. Defaults to `false`, so omitting it demotes an admin.",
		},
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

func (m profileModel) profile(email string, active bool) ard.Profile {
	return ard.Profile{
		Email: email, Active: active,
		Name: m.Name.ValueString(), CountryCode: m.CountryCode.ValueString(), JobTitle: m.JobTitle.ValueString(),
		Admin: m.Admin.ValueBool(), Limits: limitsFrom(m.Limits), SqKmLimit: limitFrom(m.SqKmLimit),
	}.Normalized()
}

// showing returns the model with the values of p, in the model's own spelling wherever that means the same.
func (m profileModel) showing(p ard.Profile) profileModel {
	changed := ard.Diff(m.profile(p.Email, p.Active), p)
	if changed&ard.FieldName != 0 {
		m.Name = types.StringValue(p.Name)
	}
	if changed&ard.FieldCountryCode != 0 {
		m.CountryCode = types.StringValue(p.CountryCode)
	}
	if changed&ard.FieldJobTitle != 0 {
		m.JobTitle = stringOrNull(p.JobTitle)
	}
	if changed&ard.FeeLimits != 0 {
		m.Limits = limitsObject(p.Limits, m.Limits)
	} else if m.Limits.IsNull() {
		m.Limits = types.ObjectNull(limitsType())
	}
	m.Admin, m.SqKmLimit = types.BoolValue(p.Admin), limitValue(p.SqKmLimit, m.SqKmLimit)
	return m
}

func (m profileModel) known() bool {
	values := slices.AppendSeq([]attr.Value{m.Name, m.CountryCode, m.Admin, m.JobTitle, m.Limits, m.SqKmLimit}, maps.Values(m.Limits.Attributes()))
	return !slices.ContainsFunc(values, attr.Value.IsUnknown)
}

func stringOrNull(text string) types.String {
	if text == "" {
		return types.StringNull()
	}
	return types.StringValue(text)
}

// ignoreCase plans the prior spelling of a value that differs only in letter case.
type ignoreCase struct{}

func (ignoreCase) Description(context.Context) string               { return "letter case is ignored" }
func (m ignoreCase) MarkdownDescription(ctx context.Context) string { return m.Description(ctx) }

func (ignoreCase) PlanModifyString(_ context.Context, req planmodifier.StringRequest, resp *planmodifier.StringResponse) {
	if prior := req.StateValue.ValueString(); prior != "" && strings.EqualFold(prior, req.PlanValue.ValueString()) {
		resp.PlanValue = req.StateValue
	}
}
