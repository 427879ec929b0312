package user

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// A new email may be active already. Create then refuses it after the old user is deactivated, unless another resource has given it up by then.

// isColleaguesEmail leaves out a count list that shifts, where the name changes with the email.
func isColleaguesEmail(old ard.Profile, newUser reconcile.Change) bool {
	keepsItsName := ard.SameName(old.Name, newUser.Want.Name)
	return newUser.Kind == reconcile.AlreadyActive && keepsItsName && newUser.HasAnotherName()
}

// refuseColleaguesEmail gives a way out for each cause, because Terraform may not have shown the provider the other resource yet.
func refuseColleaguesEmail(old ard.Profile, newUser reconcile.Change, diags *diag.Diagnostics) {
	if !isColleaguesEmail(old, newUser) {
		return
	}
	email := newUser.Email()
	diags.AddError(fmt.Sprintf("%s belongs to %s", email, newUser.Before.Name), report.Paragraphs(
		fmt.Sprintf("This resource is for %s, and its new email is that of another active user. Apply would deactivate %s, and might then fail. "+
			"Correct the email, unless one of these cases is yours.", old.Name, old.Email),
		fmt.Sprintf("If another resource hands this email over, use two applies. First keep %s here, and apply the other resource's change. "+
			"Then write %s here and apply again, with that email in allowed_reactivations if you use that guardrail. "+
			"The record keeps its login, so have its password changed.", old.Email, email),
		"If two resources swap their emails, leave both emails as they were, and swap the names and the other values instead.",
		"If the resource has count and its list has shifted, use for_each instead, with a moved block for each person who stays.",
		howToTakeThePlaceOf(old.Email, email),
	))
}

func warnOfActiveEmail(old ard.Profile, newUser reconcile.Change, diags *diag.Diagnostics) {
	if newUser.Kind != reconcile.AlreadyActive {
		return
	}
	email := newUser.Email()
	summary := email + " is already an active user"
	danger := fmt.Sprintf("This resource manages %s (%s), who would lose access. Apply then fails, unless another resource has deactivated %s (%s) first.",
		old.Email, old.Name, email, newUser.Before.Name)
	if isColleaguesEmail(old, newUser) {
		diags.AddWarning(summary, danger) // the error of the second plan has the advice
		return
	}
	diags.AddWarning(summary, report.Paragraphs(
		danger+" If the new email is a mistake, correct it.",
		"If the resource has count and its list has shifted, apply deactivates and reactivates everyone behind the gap. "+
			"If it fails or is interrupted, they stay without access until the next apply. Use for_each instead, with a moved block for each person who stays.",
		fmt.Sprintf("If %s is in this resource by mistake, as after a wrong import, run `terraform state rm` with its address, which deactivates nobody. Then import %s.", old.Email, email),
		howToTakeThePlaceOf(old.Email, email),
	))
}

// howToTakeThePlaceOf needs a new address, because Terraform skips the import of a resource that it already has.
func howToTakeThePlaceOf(oldEmail, activeEmail string) string {
	return fmt.Sprintf("Only if no resource manages %s, and %s should lose access to make way for them, give the resource a new name or for_each key, "+
		"without a moved block. Then add this block, with `to` set to the new address:\n\n%s", activeEmail, oldEmail, report.ImportBlock("ard_user", activeEmail))
}
