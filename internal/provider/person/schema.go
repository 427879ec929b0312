package person

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
)

// Attributes are those of an ard_user, or of a roster's entry. The framework mishandles required attributes
// and defaults in an entry that is still unknown, so a roster sees to both itself.
func Attributes(isEntry bool) map[string]schema.Attribute {
	flag := func(byDefault bool, description string) schema.BoolAttribute {
		optional := schema.BoolAttribute{Optional: true, Computed: true, MarkdownDescription: description}
		if !isEntry {
			optional.Default = booldefault.StaticBool(byDefault)
		}
		return optional
	}
	limit := func(description string) schema.Float64Attribute {
		return schema.Float64Attribute{Optional: true, Validators: []validator.Float64{validLimit{}}, MarkdownDescription: description}
	}
	fees := map[string]schema.Attribute{}
	for fee, covers := range attribute.FeeCovers {
		fees[fee.Name()] = limit("Most that the user may spend on " + covers + ", in dollars. Omitted or -1 is no limit of their own; 0 allows nothing.")
	}
	return map[string]schema.Attribute{
		"name": schema.StringAttribute{
			Required: !isEntry, Optional: isEntry,
			Validators:          []validator.String{attribute.NotBlank},
			MarkdownDescription: "Full name, which must be given. A change edits the user in place.",
		},
		"country_code": schema.StringAttribute{
			Required: !isEntry, Optional: isEntry,
			Validators:          []validator.String{attribute.ValidCountry},
			PlanModifiers:       []planmodifier.String{IgnoreCase{}},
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

// IgnoreCase plans the prior spelling of a value that differs only in letter case.
type IgnoreCase struct{ attribute.Undescribed }

// PlanModifyString keeps the prior spelling.
func (IgnoreCase) PlanModifyString(_ context.Context, req planmodifier.StringRequest, resp *planmodifier.StringResponse) {
	if DiffersOnlyInCase(req.StateValue, req.PlanValue) {
		resp.PlanValue = req.StateValue
	}
}

// DiffersOnlyInCase is false without a prior value.
func DiffersOnlyInCase(prior, planned types.String) bool {
	return prior.ValueString() != "" && strings.EqualFold(prior.ValueString(), planned.ValueString())
}

// validLimit takes what ARD takes: an amount from zero up, or -1.
type validLimit struct{ attribute.Undescribed }

func (validLimit) ValidateFloat64(_ context.Context, req validator.Float64Request, resp *validator.Float64Response) {
	if amount := req.ConfigValue.ValueFloat64(); amount < 0 && amount != ard.Unlimited {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid limit", fmt.Sprintf("%s must be 0 or more, or -1 for no limit, not %v.", req.Path, amount))
	}
}
