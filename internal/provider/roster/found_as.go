package roster

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/reconcile"
)

// foundAsOfJoiners is unknown as a whole if it is for anyone, as Terraform lets no key come or go at apply.
func foundAsOfJoiners(changes []reconcile.Change) types.Map {
	found := map[string]attr.Value{}
	for _, change := range changes {
		value := person.FoundAs(change.Request)
		if change.Role != reconcile.Joiner || value.IsNull() {
			continue
		}
		if value.IsUnknown() {
			return types.MapUnknown(types.StringType)
		}
		found[change.Email()] = value
	}
	return mapOrNull(found)
}

// foundAsAmong forgets those who have left the roster.
func foundAsAmong(team person.Entries, found types.Map) types.Map {
	kept := found.Elements()
	maps.DeleteFunc(kept, func(email string, _ attr.Value) bool { return !team.Has(email) })
	return mapOrNull(kept)
}

func mapOrNull(found map[string]attr.Value) types.Map {
	if len(found) == 0 {
		return types.MapNull(types.StringType)
	}
	return types.MapValueMust(types.StringType, found)
}
