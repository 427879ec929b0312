package roster

import (
	"context"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types/basetypes"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ard/internal/rosterfile"
)

// rawType is for a dynamic parameter, which unlike an attribute still has every key that was written.
// It skips the framework's own conversion, which takes gigabytes for a deep value before a function can refuse it.
type rawType struct{ basetypes.DynamicType }

func (rawType) ValueFromTerraform(_ context.Context, value tftypes.Value) (attr.Value, error) {
	return rawArgument{value: value}, nil
}

type rawArgument struct {
	basetypes.DynamicValue
	value tftypes.Value
}

func (a rawArgument) ToTerraformValue(context.Context) (tftypes.Value, error) { return a.value, nil }

func valueOf(ctx context.Context, argument attr.Value) (*rosterfile.Value, error) {
	value, err := argument.ToTerraformValue(ctx)
	if err != nil {
		return nil, err
	}
	return valueAt(0, value)
}

// valueAt takes the number of lists and maps around the value.
func valueAt(depth int, value tftypes.Value) (*rosterfile.Value, error) {
	switch {
	case depth > rosterfile.MaxDepth:
		return nil, rosterfile.ErrTooDeep
	case !value.IsKnown():
		return &rosterfile.Value{Kind: rosterfile.Unknown}, nil
	case value.IsNull():
		return &rosterfile.Value{Kind: rosterfile.Null}, nil
	}
	switch value.Type().(type) {
	case tftypes.Object, tftypes.Map:
		return mapAt(depth, value)
	case tftypes.List, tftypes.Set, tftypes.Tuple:
		return listAt(depth, value)
	}
	return scalarOf(value)
}

func scalarOf(value tftypes.Value) (*rosterfile.Value, error) {
	switch {
	case value.Type().Is(tftypes.Number):
		var number big.Float
		err := value.As(&number)
		amount, _ := number.Float64()
		return &rosterfile.Value{Kind: rosterfile.Bare, Text: strconv.FormatFloat(amount, 'f', -1, 64)}, err
	case value.Type().Is(tftypes.Bool):
		var flag bool
		err := value.As(&flag)
		return &rosterfile.Value{Kind: rosterfile.Text, Text: strconv.FormatBool(flag)}, err
	}
	var text string
	err := value.As(&text)
	return &rosterfile.Value{Kind: rosterfile.Text, Text: text}, err
}

func mapAt(depth int, value tftypes.Value) (*rosterfile.Value, error) {
	var elements map[string]tftypes.Value
	if err := value.As(&elements); err != nil {
		return nil, err
	}
	result := &rosterfile.Value{Kind: rosterfile.Map}
	for _, key := range slices.Sorted(maps.Keys(elements)) {
		element, err := valueAt(depth+1, elements[key])
		if err != nil {
			return nil, err
		}
		result.Pairs = append(result.Pairs, rosterfile.Pair{Key: key, Value: element})
	}
	return result, nil
}

func listAt(depth int, value tftypes.Value) (*rosterfile.Value, error) {
	var elements []tftypes.Value
	if err := value.As(&elements); err != nil {
		return nil, err
	}
	list := &rosterfile.Value{Kind: rosterfile.List}
	for i, element := range elements {
		item, err := valueAt(depth+1, element)
		if err != nil {
			return nil, err
		}
		item.Place = i + 1
		list.Items = append(list.Items, item)
	}
	return list, nil
}
