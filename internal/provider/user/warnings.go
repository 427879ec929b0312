package user

import (
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// warnOfActiveUser is no error, because Terraform plans a tainted resource as if it were new.
func warnOfActiveUser(change reconcile.Change, diags *diag.Diagnostics) {
	diags.AddWarning(change.Email()+" is already an active user", report.Paragraphs(person.HowToImport(change),
		"If you renamed their resource, add a moved block instead. Without either, apply fails, "+
			"unless it replaces a tainted resource that has the same email and no create_before_destroy."))
}
