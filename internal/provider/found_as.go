package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Nothing that a plan learns reaches the apply of a resource that is being created. But Terraform plans it again
// at apply, and stops before any write if a known value then differs. So found_as shows what the plan relied on.
const aboutFoundAs = " If that changes between plan and apply, Terraform stops with `inconsistent final plan` " +
	"before anything is written: plan again."

// foundAs is null for someone who has no record.
func foundAs(request reconcile.Request) types.String {
	seen := request.Seen
	if !seen.Exists {
		return types.StringNull()
	}
	if request.Unknown != 0 {
		return types.StringUnknown()
	}
	standing, verb, fields := "active", "overwrites", ard.Unmet(seen.Profile, request.Want)
	if !seen.Active {
		// ARD may hide the limits of the inactive, so only those that it shows can count.
		standing, verb, fields = "inactive", "lifts", seen.LimitsSet()&^request.Want.LimitsSet()
	}
	if fields == 0 {
		return types.StringValue(standing)
	}
	return types.StringValue(standing + "; " + verb + " " + fields.String())
}
