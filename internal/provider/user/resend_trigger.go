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

// resends is whether an update of an ard_user sends the invitation again. Someone without an account is yet to get their first.
func resends(prior, planned resourceModel) reconcile.Chance {
	if reconcile.HasNoAccount(prior.entry().User()) {
		return reconcile.No
	}
	return triggers(prior.ResendTrigger, planned.ResendTrigger)
}

// triggers is whether a trigger has a new value that is not blank.
func triggers(prior, planned types.String) reconcile.Chance {
	switch {
	case planned.IsUnknown():
		return reconcile.Maybe
	case strings.TrimSpace(planned.ValueString()) == "" || planned.Equal(prior):
		return reconcile.No
	}
	return reconcile.Yes
}

func checkResend(prior, planned resourceModel, diags *diag.Diagnostics) {
	if resends(prior, planned) != reconcile.Yes {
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

// resendIfAsked follows an update, and returns the trigger that the state is to hold.
// That is the old one if no invitation can have gone out, so that the next apply tries again.
func (r *userResource) resendIfAsked(ctx context.Context, prior, planned resourceModel, user person.Entry, diags *diag.Diagnostics) types.String {
	if diags.HasError() {
		return prior.ResendTrigger
	}
	if resends(prior, planned) != reconcile.Yes {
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
