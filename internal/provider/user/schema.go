package user

import (
	"context"
	"maps"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/person"
)

const aboutUserID = "ARD's id of the user."

// emailAttribute says whom a resource is about. Another address replaces the resource, but another letter case does not.
func emailAttribute(description string) schema.StringAttribute {
	return schema.StringAttribute{
		Required:            true,
		Validators:          []validator.String{attribute.ValidEmail},
		PlanModifiers:       []planmodifier.String{person.IgnoreCase{}, stringplanmodifier.RequiresReplace()},
		MarkdownDescription: description,
	}
}

func (*userResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	attributes := person.Attributes(false)
	maps.Copy(attributes, map[string]schema.Attribute{
		"email": emailAttribute("The address that gets the invitation, and that the user signs in with. ARD cannot change an address. " +
			"If you change it, apply deactivates this user and invites a new one. The new user's spending starts again at zero, " +
			"so [lower their limits](../guides/joiners-and-leavers.md#someones-email-changes) by what they have spent. Changing only the letter case does nothing."),
		"limits": schema.DynamicAttribute{
			Optional: true, Computed: true, Validators: []validator.Dynamic{validLimits{}}, PlanModifiers: []planmodifier.Dynamic{asConfigured{}},
			MarkdownDescription: "[Spending limits](../guides/limits.md) in dollars, as an object with any of the keys `" + strings.Join(ard.FeeLimits.Names(), "`, `") + "`. " +
				"0 allows nothing, and -1 is no limit. The annual limit cannot exceed the account's, and may not cap tasking." + person.AboutOmittedLimits,
		},
		"resend_verification_trigger": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "Any text, such as today's date. Each new value resends the invitation once. That is an error for an inactive user. " +
				"No extra invitation is sent when you create the user, or when you remove or empty this value.",
		},
		"id":         attribute.FixedString(aboutUserID + " It is empty for an inactive person who has no account."),
		"account_id": attribute.FixedString(attribute.AboutAccountID),
		"created":    attribute.FixedString(attribute.AboutCreated),
		"modified":   schema.StringAttribute{Computed: true, MarkdownDescription: attribute.AboutModified},
	})
	resp.Schema = schema.Schema{
		Version: 1,
		MarkdownDescription: "Manages one person's access and spending limits. Creating this resource invites the person. " +
			"If they are already active, import them instead. If ARD has them as inactive, the plan fails unless `allowed_reactivations` names them.\n\n" +
			"Destroying the resource deactivates the person. ARD keeps their record.",
		Attributes: attributes,
	}
}
