package roster

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework-validators/setvalidator"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
)

// validRoster checks that each entry is complete, and that its key is an email and the only one for its person.
type validRoster struct{ attribute.Undescribed }

func (validRoster) ValidateMap(_ context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	entries, seen := req.ConfigValue.Elements(), map[string]string{}
	for _, email := range slices.Sorted(maps.Keys(entries)) {
		entry, _ := entries[email].(types.Object)
		fields, err := entry.Attributes(), ard.CheckEmail(email)
		if twin, ok := seen[ard.EmailKey(email)]; ok {
			err = fmt.Errorf("%q and %q differ only in letter case, so they are one person; keep one", twin, email)
		} else if entry.IsNull() || !entry.IsUnknown() && (fields["name"].IsNull() || fields["country_code"].IsNull()) {
			err = fmt.Errorf("the entry of %q needs both name and country_code", email)
		}
		if seen[ard.EmailKey(email)] = email; err != nil {
			resp.Diagnostics.AddAttributeError(req.Path.AtMapKey(email), "Invalid roster entry", err.Error()+".")
		}
	}
}

func (*rosterResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		Version: 1,
		MarkdownDescription: "A whole team as one resource. New people are invited in batches, inactive ones are reactivated, " +
			"and active ones are taken over and overwritten. Removing an entry, setting `active = false` in it, or destroying the roster deactivates. " +
			"The user whom the provider is signed in as is never deactivated and cannot be demoted.",
		Attributes: map[string]schema.Attribute{
			"users": entriesAttribute{schema.MapNestedAttribute{
				Required:            true,
				NestedObject:        schema.NestedAttributeObject{Attributes: person.Attributes(true)},
				PlanModifiers:       []planmodifier.Map{skipEntries{}},
				Validators:          []validator.Map{validRoster{}},
				MarkdownDescription: "The team, keyed by email. Letter case in a key does not count, so two keys cannot differ in it alone.",
			}},
			"exclusive": schema.BoolAttribute{
				Optional: true, Computed: true, Default: booldefault.StaticBool(false),
				MarkdownDescription: "Whether apply deactivates the people in `unlisted_emails`. Defaults to `false`. " +
					"Only those whom the plan named are deactivated, so creating a roster deactivates nobody.",
			},
			"exempt_emails": schema.SetAttribute{
				Optional: true, ElementType: types.StringType,
				Validators: []validator.Set{setvalidator.ValueStringsAre(attribute.ValidEmail)},
				MarkdownDescription: "People whom the roster leaves alone when they are not in `users`, in any letter case; nobody by default. " +
					"Moving an email from `users` to here stops managing that person without deactivating them.",
			},
			"user_ids": schema.MapAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "ARD's id for each key of `users`.",
			},
			// A list, because Terraform and the framework take quadratic time over a set.
			"unlisted_emails": schema.ListAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "The active users who are neither listed, exempt nor the caller, in lower case and sorted.",
			},
			"found_as": schema.MapAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "The members whom the plan that created the roster let back in, or whose limits it loosened: " +
					"`active` or `inactive`, and the limits that it lifts or raises. Null when there are none." + person.AboutFoundAs,
			},
			"id":         attribute.FixedString("The same as `account_id`."),
			"account_id": attribute.FixedString(attribute.AboutAccountID),
		},
	}
}
