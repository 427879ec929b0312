package attribute

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

// SameValue is Equal, but it ignores the precision of numbers. A function's 417.7 has fewer bits than the
// same amount from a state, so the framework takes the two for different, though Terraform does not.
func SameValue(a, b attr.Value) bool {
	if a.Equal(b) {
		return true
	}
	if a.IsNull() || a.IsUnknown() || b.IsNull() || b.IsUnknown() {
		return false
	}
	switch a := a.(type) {
	case types.Float64:
		b, isNumber := b.(types.Float64)
		return isNumber && a.ValueFloat64() == b.ValueFloat64()
	case types.Object:
		b, isObject := b.(types.Object)
		return isObject && maps.EqualFunc(a.Attributes(), b.Attributes(), SameValue)
	case types.Map:
		b, isMap := b.(types.Map)
		return isMap && maps.EqualFunc(a.Elements(), b.Elements(), SameValue)
	}
	return false
}
