package user

import (
	"cmp"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
)

func warnOfActiveUser(email string, diags *diag.Diagnostics) {
	diags.AddWarning(email+" is already an active user", person.AlreadyActiveAdvice(email)+
		"\n\nWithout one of those blocks, apply succeeds only if another resource deactivates them first. "+
		"If Terraform is replacing this resource as tainted, you need do nothing, unless its email has changed or it has create_before_destroy.")
}

// warnOfEmptyLimits takes nil for a user who does not exist.
func warnOfEmptyLimits(prior, planned *resourceModel, diags *diag.Diagnostics) {
	if planned == nil || planned.Limits.IsNull() || planned.Limits.IsUnknown() {
		return
	}
	if prior != nil && prior.Limits.Equal(planned.Limits) {
		return // an earlier plan has warned
	}
	for _, value := range planned.Limits.Attributes() {
		if !value.IsNull() {
			return
		}
	}
	diags.AddAttributeWarning(path.Root("limits"), "limits holds none of the five keys for "+cmp.Or(planned.Email.ValueString(), "this user"),
		"They get no fee limit. That is right if their limits are -1 or blank in a team file, or if you wrote limits = {}. "+
			"Otherwise a key is probably misspelt, and Terraform has ignored it. The keys are:"+report.List(ard.FeeLimits.Names()))
}
