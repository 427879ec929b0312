package roster

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/rosterfile"
)

func rosterValue(people []rosterfile.Person) types.Map {
	entries := make(map[string]attr.Value, len(people))
	for _, listed := range people {
		entries[listed.Email] = listedValue(listed)
	}
	return types.MapValueMust(entryType, entries)
}

// listedValue always gives admin and active, because a roster refuses an entry that lacks either.
func listedValue(listed rosterfile.Person) types.Object {
	text := func(field ard.Fields, value string) types.String {
		if listed.Unknown.HasAny(field) {
			return types.StringUnknown()
		}
		return attribute.StringOrNull(value)
	}
	flag := func(field ard.Fields, value bool) types.Bool {
		if listed.Unknown.HasAny(field) {
			return types.BoolUnknown()
		}
		return types.BoolValue(value)
	}
	return types.ObjectValueMust(entryType.AttrTypes, map[string]attr.Value{
		"name":         text(ard.FieldName, listed.Name),
		"country_code": text(ard.FieldCountryCode, listed.CountryCode),
		"job_title":    text(ard.FieldJobTitle, listed.JobTitle),
		"admin":        flag(ard.FieldAdmin, listed.Admin),
		"active":       flag(ard.FieldActive, listed.Active),
		"limits":       listedFees(listed),
		"sqkm_limit":   listedLimit(listed, ard.FieldSqKmLimit),
	})
}

func listedFees(listed rosterfile.Person) types.Object {
	switch {
	case listed.NamesLimits:
		fees := map[string]attr.Value{}
		for fee := range ard.FeeLimits.Each() {
			fees[fee.Name()] = listedLimit(listed, fee)
		}
		return types.ObjectValueMust(person.LimitsType, fees)
	case listed.Unknown.HasAny(ard.FeeLimits):
		return types.ObjectUnknown(person.LimitsType)
	}
	return types.ObjectNull(person.LimitsType)
}

// listedLimit keeps -1, which lifts a limit, apart from null, which leaves it as ARD has it.
func listedLimit(listed rosterfile.Person, field ard.Fields) types.Float64 {
	switch limit := listed.Limit(field); {
	case listed.Unknown.HasAny(field):
		return types.Float64Unknown()
	case listed.Lifted.HasAny(field):
		return types.Float64Value(ard.Unlimited)
	case limit.Set:
		return types.Float64Value(limit.Amount)
	}
	return types.Float64Null()
}

// withExtra gives each entry the columns of the user's own.
func withExtra(team types.Map, people []rosterfile.Person) types.Map {
	attributeTypes := maps.Clone(entryType.AttrTypes)
	attributeTypes["extra"] = types.MapType{ElemType: types.StringType}
	entries := team.Elements()
	for _, listed := range people {
		extra := map[string]attr.Value{}
		for heading, text := range listed.Extra {
			extra[heading] = types.StringValue(text)
		}
		entry, _ := entries[listed.Email].(types.Object)
		values := entry.Attributes()
		values["extra"] = types.MapValueMust(types.StringType, extra)
		entries[listed.Email] = types.ObjectValueMust(attributeTypes, values)
	}
	return types.MapValueMust(types.ObjectType{AttrTypes: attributeTypes}, entries)
}
