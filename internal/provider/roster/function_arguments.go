package roster

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/rosterfile"
	"terraform-provider-ard/internal/suggest"
)

// valueOf converts a dynamic argument, which unlike an attribute still has every key that was written.
func valueOf(value attr.Value) *rosterfile.Value {
	if value.IsUnknown() {
		return &rosterfile.Value{Kind: rosterfile.Unknown}
	}
	if value.IsNull() {
		return &rosterfile.Value{Kind: rosterfile.Null}
	}
	switch v := value.(type) {
	case types.Dynamic:
		return valueOf(v.UnderlyingValue())
	case types.String:
		return &rosterfile.Value{Kind: rosterfile.Text, Text: v.ValueString()}
	case types.Bool:
		return &rosterfile.Value{Kind: rosterfile.Text, Text: strconv.FormatBool(v.ValueBool())}
	case types.Number:
		number, _ := v.ValueBigFloat().Float64()
		return &rosterfile.Value{Kind: rosterfile.Bare, Text: strconv.FormatFloat(number, 'f', -1, 64)}
	case types.Object:
		return mapOf(v.Attributes())
	case types.Map:
		return mapOf(v.Elements())
	case interface{ Elements() []attr.Value }: // a list, a set or a tuple
		list := &rosterfile.Value{Kind: rosterfile.List}
		for i, element := range v.Elements() {
			item := valueOf(element)
			item.Place = i + 1
			list.Items = append(list.Items, item)
		}
		return list
	}
	return &rosterfile.Value{Kind: rosterfile.Text, Text: value.String()}
}

func mapOf(elements map[string]attr.Value) *rosterfile.Value {
	value := &rosterfile.Value{Kind: rosterfile.Map}
	for _, key := range slices.Sorted(maps.Keys(elements)) {
		value.Pairs = append(value.Pairs, rosterfile.Pair{Key: key, Value: valueOf(elements[key])})
	}
	return value
}

var optionForms = map[string]string{
	"date_columns":    `a list of headings, such as ["Last day"]`,
	"encoding":        `a name, such as "windows-1252"`,
	"extra_columns":   `a list of headings, such as ["Department"]`,
	"ignored_columns": `a list of headings, such as ["Phone"]`,
	"renamed_columns": `a map from a heading to a field, such as { "Work Email" = "email" }`,
}

func decodeOptions(given []types.Dynamic) (options rosterfile.Options, err error) {
	if len(given) == 0 {
		return options, nil
	}
	object := valueOf(given[0])
	if len(given) > 1 || object.Kind != rosterfile.Map && object.Kind != rosterfile.Null {
		return options, errors.New(`give the options as one object, such as { encoding = "windows-1252" }`)
	}
	for _, option := range object.Pairs {
		form, known := optionForms[option.Key]
		if !known {
			return options, fmt.Errorf("the option %q is unknown; %s", option.Key, suggest.Hint(option.Key, slices.Sorted(maps.Keys(optionForms))))
		}
		if option.Value.Kind != rosterfile.Null && !setOption(&options, option) {
			return options, fmt.Errorf("%s must be %s", option.Key, form)
		}
	}
	return options, nil
}

// setOption reports whether the option has the right form.
func setOption(options *rosterfile.Options, option rosterfile.Pair) (ok bool) {
	value := option.Value
	switch option.Key {
	case "encoding":
		options.Encoding = value.Text
		return value.IsScalar()
	case "ignored_columns":
		options.IgnoredColumns, ok = headings(value)
		return ok
	case "date_columns":
		options.DateColumns, ok = headings(value)
		return ok
	case "extra_columns":
		options.ExtraColumns, ok = headings(value)
		return ok
	}
	options.RenamedColumns = map[string]string{}
	for _, pair := range value.Pairs {
		if !pair.Value.IsScalar() {
			return false
		}
		options.RenamedColumns[pair.Key] = pair.Value.Text
	}
	return value.Kind == rosterfile.Map
}

func headings(list *rosterfile.Value) (texts []string, ok bool) {
	texts = []string{}
	for _, item := range list.Items {
		if !item.IsScalar() {
			return nil, false
		}
		texts = append(texts, item.Text)
	}
	return texts, list.Kind == rosterfile.List
}
