package provider

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"terraform-provider-ard/internal/ard"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

// validRoster checks that each entry is complete, and that its key is an email and the only one for its person.
type validRoster struct{ described }

func (validRoster) ValidateMap(_ context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	entries, seen := req.ConfigValue.Elements(), map[string]string{}
	for _, email := range slices.Sorted(maps.Keys(entries)) {
		err := ard.CheckEmail(email)
		if twin, ok := seen[ard.EmailKey(email)]; ok {
			err = fmt.Errorf("%q and %q differ only in letter case, so they are one person; keep one", twin, email)
		} else if entry, _ := entries[email].(types.Object); isIncomplete(entry) {
			err = fmt.Errorf("the entry of %q needs both name and country_code", email)
		}
		if seen[ard.EmailKey(email)] = email; err != nil {
			resp.Diagnostics.AddAttributeError(req.Path.AtMapKey(email), "Invalid roster entry", err.Error()+".")
		}
	}
}

func isIncomplete(entry types.Object) bool {
	fields := entry.Attributes()
	return entry.IsNull() || !entry.IsUnknown() && (fields["name"].IsNull() || fields["country_code"].IsNull())
}
