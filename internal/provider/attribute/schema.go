// Package attribute has the attributes, descriptions and validators that several schemas use.
package attribute

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	resourceschema "github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
)

// ComputedString is a text that a data source reads.
func ComputedString(description string) schema.StringAttribute {
	return schema.StringAttribute{Computed: true, MarkdownDescription: description}
}

// ComputedBool is a flag that a data source reads.
func ComputedBool(description string) schema.BoolAttribute {
	return schema.BoolAttribute{Computed: true, MarkdownDescription: description}
}

// ComputedNumber is a figure that a data source reads.
func ComputedNumber(description string) schema.Float64Attribute {
	return schema.Float64Attribute{Computed: true, MarkdownDescription: description}
}

// ComputedObjects is a list that a data source reads. It is no nested attribute, because the mocks of terraform test
// refuse a list for one: https://github.com/hashicorp/terraform/issues/38369. So its description must explain the fields.
func ComputedObjects(element attr.Type, description string) schema.ListAttribute {
	return schema.ListAttribute{Computed: true, ElementType: element, MarkdownDescription: description}
}

// FixedString is a computed attribute of a resource that no update changes.
func FixedString(description string) resourceschema.StringAttribute {
	return resourceschema.StringAttribute{
		Computed: true, MarkdownDescription: description,
		PlanModifiers: []planmodifier.String{stringplanmodifier.UseStateForUnknown()},
	}
}

// FeeCovers says what each fee limit caps, for every schema.
var FeeCovers = map[ard.Fields]string{
	ard.FieldAnnual:   "imagery in the subscription year (tasking might not count toward this limit)",
	ard.FieldFresh:    "fresh imagery",
	ard.FieldStandard: "standard imagery",
	ard.FieldTraining: "training imagery",
	ard.FieldTasking:  "tasking",
}

// StringOrNull is null for the empty string.
func StringOrNull(text string) types.String {
	if text == "" {
		return types.StringNull()
	}
	return types.StringValue(text)
}

// Descriptions that several schemas share.
const (
	AboutAccountID = "Id of the ARD account."
	AboutCreated   = "When ARD created the record, as an RFC 3339 time."
	AboutModified  = "When the record last changed, as an RFC 3339 time."
)
