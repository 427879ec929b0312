package user

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/reconcile"
)

// ARD cannot change an email, so a new one replaces the resource. Delete deactivates the old user, and then Create invites the new one.

// newEmail is the two halves of that replacement.
type newEmail struct {
	oldUser, newUser reconcile.Request
}

// isNewEmail includes an email that is known only after apply, for which Terraform plans a replacement too.
func isNewEmail(old person.Entry, planned resourceModel) bool {
	return planned.Email.IsUnknown() || !ard.SameEmail(old.Email, planned.Email.ValueString())
}

func newEmailOf(t person.Transition) newEmail {
	e := newEmail{oldUser: t.Release(t.Prior.Only()), newUser: t.Ask(t.Planned.Only())}
	e.newUser.UnderOldEmail = e.oldUser.AtPlan.Profile
	return e
}

// planNewEmail is the first plan of the replacement, whose warnings Terraform prints. planReplacement is the second.
// The refusals are in the second, because only that plan sees the values that ignore_changes hides.
func (r *userResource) planNewEmail(ctx context.Context, t person.Transition, planned resourceModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	var changes []reconcile.Change
	if planned.Email.IsUnknown() {
		person.WarnOfUnknownPeople("email", diags)
		changes = r.review(ctx, diags, t.Release(t.Prior.Only()))
	} else {
		e := newEmailOf(t)
		changes = r.review(ctx, diags, e.oldUser, e.newUser)
		warnOfActiveEmail(e.oldUser.AtPlan.Profile, wantedChange(changes), diags)
	}
	person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{Prior: t.Prior, Changes: changes}, resp.Private, diags)
}

// refuseUnknownReturn stands in for allowed_reactivations. At apply, the new user is a plain create that knows nothing of the old one.
func (r *userResource) refuseUnknownReturn(old person.Entry, planned resourceModel, diags *diag.Diagnostics) {
	wasInactive := !old.Active.ValueBool()
	mayBeActive := planned.Active.IsUnknown() || planned.Active.ValueBool()
	isUnknown := planned.Email.IsUnknown() || planned.Active.IsUnknown()
	if wasInactive && mayBeActive && isUnknown && !r.Guardrails.AllowedReactivations.Allows(planned.Email.ValueString()) {
		diags.AddError("Cannot change the email of "+old.Email+" yet", "They are inactive, and their new email or active is known only after apply. "+
			"So allowed_reactivations cannot tell whether this plan lets them back in. First use -target to apply what the value depends on, and then plan again.")
	}
}

// Terraform tells neither half of a replacement about the other. But the destroy gets the private state that the new
// resource's plan returned. So that plan saves its email under this key, or "" while the email is unknown.
const newEmailKey = "new_email"

func saveNewEmail(ctx context.Context, email string, private person.PrivateState, diags *diag.Diagnostics) {
	person.SavePrivate(ctx, private, newEmailKey, email, diags)
}

func forgetNewEmail(ctx context.Context, private person.PrivateState, diags *diag.Diagnostics) {
	diags.Append(private.SetKey(ctx, newEmailKey, nil)...)
}

// takeNewEmail tells a destroy whether a Create is to follow it, and under which email.
func takeNewEmail(ctx context.Context, private person.PrivateState, diags *diag.Diagnostics) (email string, isReplaced bool) {
	var saved *string
	person.LoadPrivate(ctx, private, newEmailKey, &saved, diags)
	forgetNewEmail(ctx, private, diags) // a destroy that fails saves its private state
	if saved == nil {
		return "", false
	}
	return *saved, true
}

// reportOldEmail adds to the errors of a create, if this apply has deactivated the resource's old email to make way for it.
func (r *userResource) reportOldEmail(email string, diags *diag.Diagnostics) {
	oldEmail := r.Ledger.OldEmailOf(email)
	if oldEmail == "" {
		return
	}
	diags.AddError("This apply has deactivated "+oldEmail, fmt.Sprintf("That is this resource's old email, and the change to %s has not finished. "+
		"To finish it, fix the other error and apply again.\n\nTo get the old login back instead, put %s back in the configuration, and apply. "+
		"If you use the guardrail allowed_reactivations, add that email to it for this one apply.", email, oldEmail))
}
