package roster

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"

	"terraform-provider-ard/internal/rosterfile"
	"terraform-provider-ard/internal/suggest"
)

var optionForms = map[string]string{
	"date_columns":    `a list of headings, such as ["Last day"]`,
	"encoding":        `a name, such as "windows-1252"`,
	"extra_columns":   `a list of headings, such as ["Department"]`,
	"ignored_columns": `a list of headings, such as ["Phone"]`,
	"renamed_columns": `a map from a heading to a field, such as { "Work Email" = "email" }`,
}

func decodeOptions(ctx context.Context, given []attr.Value) (options rosterfile.Options, err error) {
	if len(given) == 0 {
		return options, nil
	}
	object, err := valueOf(ctx, given[0])
	if err != nil {
		return options, err
	}
	if len(given) > 1 || object.Kind != rosterfile.Map && object.Kind != rosterfile.Null {
		return options, errors.New(`give the options as one object, such as { ignored_columns = ["Phone"] }`)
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
