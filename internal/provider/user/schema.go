package user

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
)

const aboutUserID = "ARD's id of the user."

func (*userResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	attributes := person.Attributes(false)
	maps.Copy(attributes, map[string]schema.Attribute{
		"email": schema.StringAttribute{
			Required:      true,
			Validators:    []validator.String{attribute.ValidEmail},
			PlanModifiers: []planmodifier.String{person.IgnoreCase{}, stringplanmodifier.RequiresReplace()},
			MarkdownDescription: "Address that gets the invitation and signs in. ARD cannot change it, so a new address deactivates " +
				"this user and invites another. A change of letter case alone does nothing.",
		},
		"resend_verification_trigger": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "Any text, such as a date; unset by default. Giving it a new value resends the invitation once, " +
				"and is refused for an inactive user. Nothing extra is sent on create, or when it is removed or emptied.",
		},
		"found_as": attribute.FixedString("Null, unless the plan that created the resource let someone back in, or loosened the limits of an inactive record: " +
			"then `inactive`, and the limits that it lifts or raises." + person.AboutFoundAs),
		"id":         attribute.FixedString(aboutUserID),
		"account_id": attribute.FixedString(attribute.AboutAccountID),
		"created":    attribute.FixedString(attribute.AboutCreated),
		"modified":   schema.StringAttribute{Computed: true, MarkdownDescription: attribute.AboutModified},
	})
	resp.Schema = schema.Schema{
		MarkdownDescription: "One person's access and spending limits. Creating it invites them, or reactivates and overwrites " +
			"their inactive record; someone who is already active must be imported. Destroying it deactivates them: ARD keeps the record.",
		Attributes: attributes,
	}
}
