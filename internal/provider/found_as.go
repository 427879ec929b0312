package provider

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Nothing that a plan learns reaches the apply of a resource that is being created. But Terraform plans it again
// at apply, and stops before any write if a known value then differs. So found_as shows the harm that the plan accepts.
const aboutFoundAs = " If that changes between plan and apply, Terraform stops with `inconsistent final plan` " +
	"before anything is written: plan again."

// foundAs is null unless the create lets someone back in, or lifts or raises a limit that they have.
func foundAs(request reconcile.Request) types.String {
	atPlan := request.AtPlan
	isInactive := atPlan.IsInactive()
	if request.Unknown.Has(atPlan.LimitsSet()) || isInactive && request.Unknown.Has(ard.FieldActive) {
		return types.StringUnknown()
	}
	text, looser := "active", reconcile.Looser(request.Want, atPlan.Profile)
	if isInactive {
		text = "inactive"
	}
	if looser == 0 && (!isInactive || !request.Want.Active) {
		return types.StringNull()
	}
	if lifted := looser &^ request.Want.LimitsSet(); lifted != 0 {
		text += "; lifts " + lifted.String()
	}
	if raised := looser & request.Want.LimitsSet(); raised != 0 {
		text += "; raises " + raised.String()
	}
	return types.StringValue(text)
}

// rosterFoundAs is unknown as a whole if it is for anyone, as Terraform lets no key come or go at apply.
func rosterFoundAs(changes []reconcile.Change) types.Map {
	found := map[string]attr.Value{}
	for _, change := range changes {
		value := foundAs(change.Request)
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
func foundAsAmong(team members, found types.Map) types.Map {
	kept := found.Elements()
	maps.DeleteFunc(kept, func(email string, _ attr.Value) bool { return !team.has(email) })
	return mapOrNull(kept)
}

func mapOrNull(found map[string]attr.Value) types.Map {
	if len(found) == 0 {
		return types.MapNull(types.StringType)
	}
	return types.MapValueMust(types.StringType, found)
}
