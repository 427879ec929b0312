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

// AboutOmittedLimits ends the description of limits.
const AboutOmittedLimits = " A limit that you omit stays as ARD has it, and a new user has none. " +
	"If you omit a limit for which the state holds an amount, the plan fails."

// Attributes are those of an ard_user, or of a roster's entry. The framework mishandles required attributes
// in an entry that is still unknown, so a roster checks for them itself.
func Attributes(isEntry bool) map[string]schema.Attribute {
	flag := func(byDefault bool, description string) schema.BoolAttribute {
		if isEntry {
			return schema.BoolAttribute{Optional: true, MarkdownDescription: description + " `check_roster` and `decode_roster` always give it."}
		}
		return schema.BoolAttribute{Optional: true, Computed: true, Default: booldefault.StaticBool(byDefault), MarkdownDescription: description}
	}
	limit := func(description string) schema.Float64Attribute {
		return schema.Float64Attribute{Optional: true, Validators: []validator.Float64{validLimit{}}, MarkdownDescription: description}
	}
	mustBeGiven := ""
	if isEntry {
		mustBeGiven = " You must give it, although it is listed as optional."
	}
	fees := map[string]schema.Attribute{}
	for fee, covers := range attribute.FeeCovers {
		fees[fee.Name()] = limit("The most dollars that the user may spend on " + covers + ". 0 allows nothing, and -1 is no limit.")
	}
	return map[string]schema.Attribute{
		"name": schema.StringAttribute{
			Required: !isEntry, Optional: isEntry,
			Validators:          []validator.String{attribute.NotBlank},
			MarkdownDescription: "The user's full name." + mustBeGiven,
		},
		"country_code": schema.StringAttribute{
			Required: !isEntry, Optional: isEntry,
			Validators:          []validator.String{attribute.ValidCountry},
			PlanModifiers:       []planmodifier.String{IgnoreCase{}},
			MarkdownDescription: "The user's country, as a three-letter ISO 3166-1 code such as `USA`, in any letter case." + mustBeGiven,
		},
		"admin": flag(false, "Whether the user may manage other users and their limits. Defaults to `false`, so omitting it demotes an admin."),
		"active": flag(true, "Whether the user can sign in and order. Defaults to `true`. "+
			"Someone whom ARD has as inactive gets access again only if the provider's `allowed_reactivations` names them. "+
			"While this is `false`, the provider sends ARD none of their other values, and makes no account for a new person."),
		"job_title": schema.StringAttribute{
			Optional:            true,
			MarkdownDescription: "The user's job title. If you omit it or write `\"\"`, apply removes any title that ARD holds.",
		},
		"limits": schema.SingleNestedAttribute{
			Optional:            true,
			Attributes:          fees,
			MarkdownDescription: "Spending limits, in dollars. The annual limit cannot exceed the account's." + AboutOmittedLimits,
		},
		"sqkm_limit": limit("The most imagery that the user may order, in square kilometres. -1 is no limit. " +
			"If you omit it, it stays as ARD has it. If ARD turns out not to store this limit, apply fails and says so."),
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

// IsLimit reports what ARD takes: an amount from zero up, or -1.
func IsLimit(amount float64) bool { return amount >= 0 || amount == ard.Unlimited }

type validLimit struct{ attribute.Undescribed }

func (validLimit) ValidateFloat64(_ context.Context, req validator.Float64Request, resp *validator.Float64Response) {
	if amount := req.ConfigValue.ValueFloat64(); !IsLimit(amount) {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid limit", fmt.Sprintf("%s must be 0 or more, or -1 for no limit, not %v.", req.Path, amount))
	}
}
