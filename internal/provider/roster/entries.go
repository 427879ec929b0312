package roster

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
)

// The roster plans its entries itself. The framework copies the whole map once for each entry while it runs
// nested plan modifiers. In the framework 1.19, that is mapElemObject in internal/fwserver/attr_value.go.
// When it is mended, skipEntries and planEntries can go.

// entriesAttribute is a nested map to Terraform. But the framework looks up the schema of every value in it, a dozen times
// in a plan, for defaults, blocks and write-only attributes that entries do not have. Giving it a plain type ends each lookup at once.
// That rests on SchemaAttributeAtTerraformPath in the framework's internal/fwschema/schema.go, which takes a type for the inside of
// a plain attribute. To see whether this is still needed, take it out and run make bench.
type entriesAttribute struct{ schema.MapNestedAttribute }

func (entriesAttribute) ApplyTerraform5AttributePathStep(step tftypes.AttributePathStep) (any, error) {
	return types.MapType{ElemType: entryType}.ApplyTerraform5AttributePathStep(step)
}

// skipEntries makes the planned map unknown, as the framework does not walk such a one. ModifyPlan puts it back.
// See AttributeModifyPlan in the framework's internal/fwserver/attribute_plan_modification.go.
type skipEntries struct{ attribute.Undescribed }

func (skipEntries) PlanModifyMap(_ context.Context, _ planmodifier.MapRequest, resp *planmodifier.MapResponse) {
	resp.PlanValue = types.MapUnknown(entryType)
}

// planEntries keeps the prior spelling of each configured entry's country.
func planEntries(configured types.Map, prior *model) types.Map {
	if configured.IsUnknown() || prior == nil {
		return configured
	}
	entries, priorEntries := configured.Elements(), prior.Users.Elements()
	for email, value := range entries {
		priorEntry, found := priorEntries[email] // Terraform allows the prior value only under the very same key
		if !found {
			continue
		}
		entry, country := modelFrom(value), modelFrom(priorEntry).CountryCode
		if !country.Equal(entry.CountryCode) && person.DiffersOnlyInCase(country, entry.CountryCode) {
			entry.CountryCode = country
			entries[email] = entryValue(entry)
		}
	}
	return types.MapValueMust(entryType, entries)
}

// entryType is the type of a roster's entry.
var entryType = types.ObjectType{AttrTypes: map[string]attr.Type{
	"name": types.StringType, "country_code": types.StringType, "job_title": types.StringType,
	"admin": types.BoolType, "active": types.BoolType,
	"limits": types.ObjectType{AttrTypes: person.LimitsType}, "sqkm_limit": types.Float64Type,
}}

// entryValue is the model as a roster's entry. It and modelFrom avoid the framework's reflection, which is slow for thousands.
func entryValue(m person.Model) types.Object {
	return types.ObjectValueMust(entryType.AttrTypes, map[string]attr.Value{
		"name": m.Name, "country_code": m.CountryCode, "job_title": m.JobTitle,
		"admin": m.Admin, "active": m.Active, "limits": m.Limits, "sqkm_limit": m.SqKmLimit,
	})
}

var unknownModel = person.Model{
	Details: person.Details{
		Name: types.StringUnknown(), CountryCode: types.StringUnknown(), JobTitle: types.StringUnknown(),
		Admin: types.BoolUnknown(), Active: types.BoolUnknown(), SqKmLimit: types.Float64Unknown(),
	},
	Limits: types.ObjectUnknown(person.LimitsType),
}

func modelFrom(entry attr.Value) (m person.Model) {
	if entry.IsUnknown() {
		return unknownModel
	}
	object, _ := entry.(types.Object)
	values := object.Attributes()
	m.Name, _ = values["name"].(types.String)
	m.CountryCode, _ = values["country_code"].(types.String)
	m.JobTitle, _ = values["job_title"].(types.String)
	m.Admin, _ = values["admin"].(types.Bool)
	m.Active, _ = values["active"].(types.Bool)
	m.Limits, _ = values["limits"].(types.Object)
	m.SqKmLimit, _ = values["sqkm_limit"].(types.Float64)
	return m
}
