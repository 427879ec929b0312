package account

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
)

// figureGroup is a nested object of ARD's figures: the attributes that it declares are also the ones that it reads.
type figureGroup map[string]schema.Attribute

func (g figureGroup) attribute(description string) schema.SingleNestedAttribute {
	return schema.SingleNestedAttribute{Computed: true, Attributes: g, MarkdownDescription: description + " A figure that ARD leaves out is null."}
}

func (g figureGroup) value(figures ard.Figures, diags *diag.Diagnostics) types.Object {
	kinds, values := map[string]attr.Type{}, map[string]attr.Value{}
	for name, figure := range g {
		kinds[name] = figure.GetType()
		if kinds[name].Equal(types.BoolType) {
			flag, err := figures.Flag(name)
			report.Error(diags, cannotReadFigure, err)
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
	report.Error(diags, cannotReadFigure, err)
	return value
}
