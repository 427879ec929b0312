package user

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// Terraform does not tell a create that it follows a destroy. But the destroy of a replacement gets the private state
// that the new resource's plan returned. So that plan saves its email under this key, and the destroy tells the ledger.
const newEmailKey = "new_email"

// reportOldEmail adds to the errors of a create, if this apply has deactivated the resource's old email to make way for it.
func (r *userResource) reportOldEmail(newEmail string, diags *diag.Diagnostics) {
	oldEmail := r.Ledger.OldEmailOf(newEmail)
	if oldEmail == "" || !diags.HasError() {
		return
	}
	diags.AddError("This apply has deactivated "+oldEmail, fmt.Sprintf("That is this resource's old email, and the change to %s has not finished. "+
		"To finish it, fix the other error and apply again.\n\nTo get the old login back instead, put %s back in the configuration, and apply. "+
		"If you use the guardrail allowed_reactivations, add that email to it for this one apply.", newEmail, oldEmail))
}
