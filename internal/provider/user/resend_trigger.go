package user

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// resends reports whether an update of an ard_user sends the invitation again. Someone without an account is yet to get their first.
func resends(prior, planned resourceModel) bool {
	return isNewTrigger(prior.ResendTrigger, planned.ResendTrigger) && !reconcile.HasNoAccount(prior.entry().User())
}

func isNewTrigger(prior, planned types.String) bool {
	return strings.TrimSpace(planned.ValueString()) != "" && !planned.Equal(prior)
}

func checkResend(prior, planned resourceModel, diags *diag.Diagnostics) {
	if !resends(prior, planned) {
		return
	}
	email, trigger := planned.Email.ValueString(), path.Root("resend_verification_trigger")
	switch {
	case planned.Active.Equal(types.BoolValue(false)):
		diags.AddAttributeError(trigger, "Cannot resend the invitation to "+email,
			"The user is inactive, and an invitation could let them back in. Leave the trigger as it was.")
	case prior.ResendTrigger.IsNull():
		diags.AddAttributeWarning(trigger, "This plan resends the invitation to "+email,
			"The state has no trigger yet, so this value counts as new. To send nothing, leave the trigger out.")
	}
}

// describeResend is for an update that does nothing else. It has no line for the person, because copies of the pipeline add their own.
func (r *userResource) describeResend(planned resourceModel, changes []reconcile.Change, diags *diag.Diagnostics) {
	if !r.LacksDescription(changes, diags) {
		return
	}
	sends := "sends"
	if planned.ResendTrigger.IsUnknown() {
		sends = "may send"
	}
	diags.AddWarning("This plan changes only the resend trigger of "+planned.Email.ValueString(),
		"Apply "+sends+" them a new invitation. Their access, limits and details stay as they are.")
}

// resendIfAsked follows an update, and returns the trigger that the state is to hold.
// That is the old one if no invitation can have gone out, so that the next apply tries again.
func (r *userResource) resendIfAsked(ctx context.Context, prior, planned resourceModel, user person.Entry, diags *diag.Diagnostics) types.String {
	if diags.HasError() {
		return prior.ResendTrigger
	}
	if !resends(prior, planned) {
		return planned.ResendTrigger
	}
	summary := "Cannot resend the invitation to " + user.Email
	err := r.Directory.Resend(ctx, user.ID)
	switch {
	case errors.Is(err, directory.ErrUnconfirmed):
		report.Error(diags, summary, fmt.Errorf("%w\n\nThe new trigger is saved. If no invitation arrives, change it again", err))
	case err != nil:
		report.Error(diags, summary, err)
		return prior.ResendTrigger
	}
	return planned.ResendTrigger
}
