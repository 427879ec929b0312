package roster

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/rosterfile"
)

func rosterValue(people []rosterfile.Person) types.Map {
	entries := make(map[string]attr.Value, len(people))
	for _, listed := range people {
		entry := person.ModelOf(listed.Profile)
		if listed.NamesLimits {
			// Even if they are all none: the object must not turn null when an unknown amount becomes known.
			entry.Limits = person.LimitsObject(listed.LimitsSet(), listed.Profile, entry.Limits)
		}
		entries[listed.Email] = withUnknown(entry, listed.Unknown)
	}
	return types.MapValueMust(entryType, entries)
}

// withUnknown is the entry with some fields unknown.
func withUnknown(entry person.Model, fields ard.Fields) types.Object {
	values, fees := entryValue(entry).Attributes(), entry.Limits.Attributes()
	for field := range fields.Each() {
		switch name := field.Name(); {
		case !ard.FeeLimits.HasAny(field):
			values[name] = entryValue(unknownModel).Attributes()[name]
		case entry.Limits.IsNull():
			values["limits"] = unknownModel.Limits
		default:
			fees[name] = types.Float64Unknown()
			values["limits"] = types.ObjectValueMust(person.LimitsType, fees)
		}
	}
	return types.ObjectValueMust(entryType.AttrTypes, values)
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
