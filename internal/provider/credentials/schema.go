package credentials

import (
	"context"
	"regexp"

	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/int64planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/planmodifier"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema/stringplanmodifier"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ard/internal/provider/attribute"
)

func (*credentialsResource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "A secret with which ARD delivers orders to Azure or Google Cloud storage. If the id already exists, creating this resource fails " +
			"and overwrites nothing. After you destroy it, new orders cannot use the id. This resource needs Terraform 1.11 or later, or OpenTofu 1.11 or later.",
		Attributes: map[string]schema.Attribute{
			"credentials_id": schema.StringAttribute{
				Required:      true,
				PlanModifiers: []planmodifier.String{stringplanmodifier.RequiresReplace()},
				Validators: []validator.String{stringvalidator.RegexMatches(regexp.MustCompile(`^[\w.~-]*[\w~-][\w.~-]*$`),
					"must need no URL-encoding: use letters, digits, - _ . and ~, and not dots alone")},
				MarkdownDescription: "Name by which orders refer to the secret: letters, digits, `-`, `_`, `.` and `~`. A change replaces the resource.",
			},
			"description": schema.StringAttribute{
				Optional:            true,
				MarkdownDescription: "A note for people to read. Changing it leaves the secret alone.",
			},
			"secret_wo": schema.StringAttribute{
				Required: true, WriteOnly: true, Sensitive: true,
				Validators: []validator.String{attribute.NotBlank},
				MarkdownDescription: "An Azure SAS URL or a base64 Google Cloud key. The provider sends it only when it creates the credentials, and when `secret_wo_version` changes. " +
					"Pass it in an ephemeral variable, because a plan file keeps literals and ordinary variables.",
			},
			"secret_wo_version": schema.Int64Attribute{
				Optional: true, Computed: true,
				PlanModifiers: []planmodifier.Int64{int64planmodifier.UseNonNullStateForUnknown()},
				MarkdownDescription: "Any whole number. Change it to send `secret_wo` again. If you leave it out, it keeps its value, which starts at 0. " +
					"The first number after an import is only recorded.",
			},
			"id":         attribute.FixedString("The same as `credentials_id`."),
			"account_id": attribute.FixedString(attribute.AboutAccountID),
			"created":    schema.StringAttribute{Computed: true, MarkdownDescription: attribute.AboutCreated},
			"modified":   schema.StringAttribute{Computed: true, MarkdownDescription: attribute.AboutModified},
		},
	}
}
