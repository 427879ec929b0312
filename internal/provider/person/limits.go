package person

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
)

// LimitsType is the attributes of a limits object.
var LimitsType = func() map[string]attr.Type {
	attributes := map[string]attr.Type{}
	for fee := range ard.FeeLimits.Each() {
		attributes[fee.Name()] = types.Float64Type
	}
	return attributes
}()

func limitFrom(value attr.Value) ard.Limit {
	amount, _ := value.(types.Float64)
	if amount.IsNull() || amount.IsUnknown() {
		return ard.Limit{}
	}
	return ard.LimitOf(amount.ValueFloat64())
}

func limitValue(limit ard.Limit) types.Float64 {
	if !limit.Set {
		return types.Float64Value(ard.Unlimited)
	}
	return types.Float64Value(limit.Amount)
}

// LimitsObject takes some of the fee limits from a profile, with -1 for none. It takes the rest from a prior object, which may be null.
func LimitsObject(fees ard.Fields, from ard.Profile, prior types.Object) types.Object {
	values := prior.Attributes()
	for fee := range ard.FeeLimits.Each() {
		if fees.HasAny(fee) {
			values[fee.Name()] = limitValue(*from.Limit(fee))
		} else if values[fee.Name()] == nil {
			values[fee.Name()] = types.Float64Null()
		}
	}
	return types.ObjectValueMust(LimitsType, values)
}
