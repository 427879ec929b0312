package roster

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework-validators/setvalidator"
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/booldefault"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
)

// validRoster checks that each entry is complete, and that its key is an email and the only one for its person.
type validRoster struct{ attribute.Undescribed }

func (validRoster) ValidateMap(_ context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	entries, seen := req.ConfigValue.Elements(), map[string]string{}
	emails := slices.Sorted(maps.Keys(entries))
	if i := slices.IndexFunc(emails, func(email string) bool { return isUnchecked(entries[email]) }); i >= 0 {
		resp.Diagnostics.AddAttributeError(req.Path.AtMapKey(emails[i]), "Pass the team through check_roster",
			"Terraform silently drops a misspelt key of a roster's entry, and check_roster refuses it. Put that function round the value of users:"+
				report.List([]string{"users = provider::ard::check_roster({ ... })"}))
		return
	}
	for _, email := range emails {
		entry, err := modelFrom(entries[email]), ard.CheckEmail(email)
		if twin, ok := seen[ard.EmailKey(email)]; ok {
			err = fmt.Errorf("%q and %q differ only in letter case, so they are one person; keep one", twin, email)
		} else if entry.Name.IsNull() || entry.CountryCode.IsNull() {
			err = fmt.Errorf("the entry of %q needs both name and country_code", email)
		}
		if seen[ard.EmailKey(email)] = email; err != nil {
			resp.Diagnostics.AddAttributeError(req.Path.AtMapKey(email), "Invalid roster entry", err.Error()+".")
		}
	}
}

// isUnchecked reports an entry that neither function has made, as both always give active and admin.
func isUnchecked(value attr.Value) bool {
	entry := modelFrom(value)
	return entry.Active.IsNull() || entry.Admin.IsNull()
}

func (*rosterResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		Version: 2,
		MarkdownDescription: "Manages a whole team as one resource. When you add someone, the roster invites them. " +
			"If they are active already, it takes them over and writes your values. If ARD has them as inactive, the plan fails unless `allowed_reactivations` names them.\n\n" +
			"A person is deactivated when you remove them, set `active = false` for them, or destroy the roster. " +
			"The roster never deactivates or demotes the user whom the provider is signed in as.",
		Attributes: map[string]schema.Attribute{
			"users": entriesAttribute{schema.MapNestedAttribute{
				Required:            true,
				NestedObject:        schema.NestedAttributeObject{Attributes: person.Attributes(true)},
				PlanModifiers:       []planmodifier.Map{skipEntries{}},
				Validators:          []validator.Map{validRoster{}},
				MarkdownDescription: "The team, as a map from each email to that person. Get it from `check_roster` or `decode_roster`, which refuse a misspelt key.",
			}},
			"exclusive": schema.BoolAttribute{
				Optional: true, Computed: true, Default: booldefault.StaticBool(false),
				MarkdownDescription: "Whether apply deactivates the people in `unlisted_emails`. If you leave it out, they keep their access, and every plan warns you of them. " +
					"If you write `false`, only the plan that creates the roster warns you. With `true`, they are deactivated. " +
					"A new roster deactivates none of them until its second apply.",
			},
			"exempt_emails": schema.SetAttribute{
				Optional: true, ElementType: types.StringType,
				Validators: []validator.Set{setvalidator.ValueStringsAre(attribute.ValidEmail)},
				MarkdownDescription: "Emails of people whom the roster never deactivates for being absent from `users`. " +
					"To stop managing someone and let them keep their access, move their email from `users` to this list.",
			},
			"user_ids": schema.MapAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "ARD's user id for each email in `users`. It is empty for an inactive person who has no account.",
			},
			// A list, because Terraform and the framework take quadratic time over a set.
			"unlisted_emails": schema.ListAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "The emails of the active users who are in neither `users` nor `exempt_emails`, sorted and in lower case. " +
					"The user whom the provider is signed in as is left out.",
			},
			"id":         attribute.FixedString("The same as `account_id`."),
			"account_id": attribute.FixedString(attribute.AboutAccountID),
		},
	}
}
