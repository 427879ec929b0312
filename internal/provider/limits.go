package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
)

// feeLimits is the one list of the five fee limits, for every schema and mapper.
var feeLimits = []struct {
	name, covers string
	in           func(*ard.Limits) *ard.Limit
}{
	{"annual_subscription_fee_limit", "all imagery in the subscription year", func(l *ard.Limits) *ard.Limit { return &l.Annual }},
	{"fresh_imagery_fee_limit", "fresh imagery", func(l *ard.Limits) *ard.Limit { return &l.Fresh }},
	{"standard_imagery_fee_limit", "standard imagery", func(l *ard.Limits) *ard.Limit { return &l.Standard }},
	{"training_imagery_fee_limit", "training imagery", func(l *ard.Limits) *ard.Limit { return &l.Training }},
	{"tasking_imagery_fee_limit", "tasking", func(l *ard.Limits) *ard.Limit { return &l.Tasking }},
}

func limitsType() map[string]attr.Type {
	attributes := map[string]attr.Type{}
	for _, fee := range feeLimits {
		attributes[fee.name] = types.Float64Type
	}
	return attributes
}

func limitFrom(value types.Float64) ard.Limit {
	if value.IsNull() || value.IsUnknown() {
		return ard.Limit{}
	}
	return ard.LimitOf(value.ValueFloat64())
}

func limitsFrom(object types.Object) ard.Limits {
	var limits ard.Limits
	values := object.Attributes()
	for _, fee := range feeLimits {
		value, _ := values[fee.name].(types.Float64)
		*fee.in(&limits) = limitFrom(value)
	}
	return limits
}

// limitValue keeps the prior spelling, null or -1, when it means the same.
func limitValue(limit ard.Limit, prior types.Float64) types.Float64 {
	switch {
	case limitFrom(prior) == limit:
		return prior
	case limit.Set:
		return types.Float64Value(limit.Amount)
	}
	return types.Float64Null()
}

// limitsObject always has all five keys, each in its prior spelling where that still holds.
func limitsObject(limits ard.Limits, prior types.Object) types.Object {
	values := prior.Attributes()
	for _, fee := range feeLimits {
		value, _ := values[fee.name].(types.Float64)
		values[fee.name] = limitValue(*fee.in(&limits), value)
	}
	return types.ObjectValueMust(limitsType(), values)
}
