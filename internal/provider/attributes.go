package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	resourceschema "github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
)

func computedString(description string) schema.StringAttribute {
	return schema.StringAttribute{Computed: true, MarkdownDescription: description}
}

func computedBool(description string) schema.BoolAttribute {
	return schema.BoolAttribute{Computed: true, MarkdownDescription: description}
}

func computedNumber(description string) schema.Float64Attribute {
	return schema.Float64Attribute{Computed: true, MarkdownDescription: description}
}

func optionalDate(description string) schema.StringAttribute {
	return schema.StringAttribute{Optional: true, Validators: []validator.String{validDate}, MarkdownDescription: description}
}

// fixedString is a computed attribute of a resource that no update changes.
func fixedString(description string) resourceschema.StringAttribute {
	return resourceschema.StringAttribute{
		Computed: true, MarkdownDescription: description,
		PlanModifiers: []planmodifier.String{stringplanmodifier.UseStateForUnknown()},
	}
}

// figureGroup is a nested object of ARD's figures: the attributes that it declares are also the ones that it reads.
type figureGroup map[string]schema.Attribute

func (g figureGroup) attribute(description string) schema.SingleNestedAttribute {
	return schema.SingleNestedAttribute{Computed: true, Attributes: g, MarkdownDescription: description + " A figure that ARD leaves out is null."}
}

func (g figureGroup) value(figures ard.Figures, diags *diag.Diagnostics) types.Object {
	kinds, values := map[string]attr.Type{}, map[string]attr.Value{}
	for name, attribute := range g {
		kinds[name] = attribute.GetType()
		if kinds[name].Equal(types.BoolType) {
			flag, err := figures.Flag(name)
			report(diags, cannotReadFigure, err)
			values[name] = types.BoolPointerValue(flag)
		} else {
			values[name] = types.Float64PointerValue(number(figures, name, diags))
		}
	}
	return types.ObjectValueMust(kinds, values)
}

const cannotReadFigure = "Cannot read a figure from ARD"

func number(figures ard.Figures, name string, diags *diag.Diagnostics) *float64 {
	value, err := figures.Number(name)
	report(diags, cannotReadFigure, err)
	return value
}
