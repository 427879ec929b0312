package user

import (
	"cmp"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// warnOfActiveUser is no error, because Terraform plans a tainted resource as if it were new.
func warnOfActiveUser(change reconcile.Change, diags *diag.Diagnostics) {
	diags.AddWarning(change.Email()+" is already an active user", report.Paragraphs(person.HowToImport(change),
		"Without an import, apply fails. But if the plan says that this resource is tainted, and its email is the same, you need do nothing."))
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
		"They get no fee limit. If that is what you meant, you need do nothing. "+
			"Otherwise a key is probably misspelt, and Terraform has ignored it. The keys are:"+report.List(ard.FeeLimits.Names()))
}
