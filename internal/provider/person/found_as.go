package person

import (
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// AboutFoundAs ends the attribute's descriptions. Nothing that a plan learns reaches the apply of a create. But Terraform
// plans it again at apply, and stops before any write if a known value then differs. So found_as shows the harm that the plan accepts.
// The comparison is checkPlannedChange in Terraform's internal/terraform/node_resource_apply_instance.go. found_as is needed
// until the framework offers the protocol's store_planned_private, which passes a plan's private state to the apply,
// and until every supported CLI sends it. Terraform does so only from 1.16.
const AboutFoundAs = " If this value changes between plan and apply, Terraform stops with `inconsistent final plan` " +
	"before the resource changes anyone. Plan again if that happens."

// FoundAs is null unless the create lets someone back in, or lifts or raises a limit that they have.
func FoundAs(request reconcile.Request) types.String {
	atPlan := request.AtPlan
	isInactive := atPlan.IsInactive()
	if request.Unknown.HasAny(atPlan.LimitsSet()) || isInactive && request.Unknown.HasAny(ard.FieldActive) {
		return types.StringUnknown()
	}
	text, looser := "active", reconcile.Looser(request.Want, atPlan.Profile)
	if isInactive {
		text = "inactive"
	}
	if looser == 0 && (!isInactive || !request.Want.Active) {
		return types.StringNull()
	}
	if lifted := looser &^ request.Want.LimitsSet(); lifted != 0 {
		text += "; lifts " + lifted.String()
	}
	if raised := looser & request.Want.LimitsSet(); raised != 0 {
		text += "; raises " + raised.String()
	}
	return types.StringValue(text)
}
