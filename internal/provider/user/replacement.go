package user

import (
	"context"
	"errors"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// Terraform replaces an ard_user for a new email, for -replace, and when it is tainted. It calls Delete and then Create.
// Under a new email, Delete deactivates the old user, and Create invites the new one.
// Under the same email, Delete leaves someone who is to stay active as they are, and Create takes them over.

// successor is what the new half of a replacement asks for. Its email is empty while that is unknown.
// Terraform tells neither half about the other, but the destroy gets the private state that the new half's plan returned.
type successor struct {
	Want          ard.Profile `json:"want"`
	WrittenLimits ard.Fields  `json:"written_limits"`
	Unknown       ard.Fields  `json:"unknown"`
}

const successorKey = "successor"

func successorOf(planned resourceModel) successor {
	entry := planned.entry()
	return successor{Want: entry.Profile(entry.Email), WrittenLimits: entry.WrittenLimits(), Unknown: entry.Unknown()}
}

func saveSuccessor(ctx context.Context, planned resourceModel, private person.PrivateState, diags *diag.Diagnostics) {
	person.SavePrivate(ctx, private, successorKey, successorOf(planned), diags)
}

// takeSuccessor gives nil unless a Create is to follow this destroy.
func takeSuccessor(ctx context.Context, private person.PrivateState, diags *diag.Diagnostics) (next *successor) {
	person.LoadPrivate(ctx, private, successorKey, &next, diags)
	diags.Append(private.SetKey(ctx, successorKey, nil)...) // a destroy that fails saves its private state
	return next
}

// isNewEmail includes an email that is known only after apply, for which Terraform plans a replacement too.
func isNewEmail(old person.Entry, planned resourceModel) bool {
	return planned.Email.IsUnknown() || !ard.SameEmail(old.Email, planned.Email.ValueString())
}

// planNewEmail is the first plan of a replacement, whose warnings Terraform prints.
func (r *userResource) planNewEmail(ctx context.Context, t person.Transition, planned resourceModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	requests := r.requestsToReplace(ctx, t.Prior.Only(), successorOf(planned), diags)
	changes := r.review(ctx, reconcile.EmailChanged, diags, requests...)
	r.checkNewEmail(ctx, wantedChange(changes), diags)
	person.KeepFirstPlan(ctx, r.Connection, person.FirstPlan{Prior: t.Prior, Planned: t.Planned}, resp.Private, diags)
}

// planReplacement is the second plan of a new email or of a -replace. Apply follows it, but Terraform prints only its errors.
func (r *userResource) planReplacement(ctx context.Context, first person.FirstPlan, planned resourceModel, diags *diag.Diagnostics) {
	person.RefuseIgnoredChanges(first, planned.entries(), diags)
	if !diags.HasError() {
		r.checkReplacement(ctx, first.Prior.Only(), successorOf(planned), diags)
	}
}

// checkReplacement refuses a replacement whose Create would do harm or be refused. Delete repeats it,
// because ARD may have changed since the plan, and because no plan has seen both halves of a tainted resource.
func (r *userResource) checkReplacement(ctx context.Context, old person.Entry, next successor, diags *diag.Diagnostics) []reconcile.Change {
	changes := r.PlanAndCheck(ctx, r.requestsToReplace(ctx, old, next, diags), diags)
	r.checkNewEmail(ctx, wantedChange(changes), diags)
	return changes
}

// requestsToReplace gives none if it has added an error.
func (r *userResource) requestsToReplace(ctx context.Context, old person.Entry, next successor, diags *diag.Diagnostics) []reconcile.Request {
	joiner := reconcile.Request{
		Role: reconcile.Joiner, Want: next.Want, WrittenLimits: next.WrittenLimits, Unknown: next.Unknown,
		MayReactivate: r.Guardrails.AllowedReactivations.Names(next.Want.Email),
	}
	isSameEmail := ard.SameEmail(old.Email, joiner.Email())
	if joiner.Email() == "" {
		diags.AddError("Cannot replace "+old.Email+" yet", "The email of this resource is known only after apply, so the provider cannot tell "+
			"whether to deactivate them. First use -target to apply what the email depends on, and then plan again.")
		return nil
	}
	if isSameEmail && !joiner.MayBeActive() {
		return []reconcile.Request{person.Release(old)}
	}

	oldUser, err := r.readOldUser(ctx, old)
	switch {
	case report.Error(diags, "Cannot replace "+old.Email, err):
		return nil
	case isSameEmail:
		joiner.TakeOverRule, joiner.IsReplacement = reconcile.TakeOverAnyone, true
		return []reconcile.Request{joiner}
	}
	joiner.UnderOldEmail = oldUser
	return []reconcile.Request{person.Release(old), joiner}
}

// readOldUser fails for someone who has lost their access since the plan, because the replacement would give it back.
func (r *userResource) readOldUser(ctx context.Context, old person.Entry) (reconcile.Record, error) {
	inState := old.Record()
	if old.ID == "" {
		return inState, nil
	}
	user, err := r.Directory.ByID(ctx, old.ID)
	switch {
	case errors.Is(err, directory.ErrNotFound):
		return inState, directory.OutOfDateError("erased")
	case err != nil:
		return inState, fmt.Errorf("nothing was changed for them, because a read from ARD failed. Run again.\n\n%w", err)
	case inState.Active && !user.Active:
		return inState, directory.OutOfDateError("deactivated")
	case user.Summary:
		inState.Summary = true
		return inState, nil
	}
	return reconcile.Found(user), nil
}

// checkNewEmail keeps a new email from deactivating someone whose successor Create would then not invite.
func (r *userResource) checkNewEmail(ctx context.Context, change reconcile.Change, diags *diag.Diagnostics) {
	oldEmail, email := change.UnderOldEmail.Email, change.Email()
	switch {
	case !change.HasOldEmail():
	case change.Kind == reconcile.AlreadyActive:
		diags.AddError(email+" is already an active user", report.Paragraphs(
			fmt.Sprintf("In ARD, this email belongs to %s, so it cannot replace %s. If the email or the id of an import block is a mistake, correct it.",
				ard.Printable(change.Before.Name), oldEmail),
			person.IfCountHasShifted,
			fmt.Sprintf("If %s is in this resource by mistake, as after a wrong import, run `terraform state rm` with its address, which deactivates nobody. "+
				"If they should lose access instead, give the resource a new name, without a moved block. Then import %s.", oldEmail, email),
			"If you are going back to this email because a change to another one failed halfway, finish that change first: "+
				"write the other email again, and apply. Then write this email, and apply once more.",
		))
	case change.UnderOldEmail.Active && r.SendsAnnualAboveAccount(ctx, change) != reconcile.No:
		diags.AddError("Cannot replace "+oldEmail, "Apply would deactivate them, and ARD would then refuse the new user, "+
			"because their annual limit is above the account's. Lower that limit.")
	}
}

func (r *userResource) isPassedOn(email string) bool {
	return ard.SameEmail(r.Ledger.OldEmailOf(email), email)
}

// requestToCreate takes over someone whom Delete has left to this resource.
func (r *userResource) requestToCreate(planned resourceModel) reconcile.Request {
	request := r.Transition(nil, planned.entries()).Ask(planned.entry())
	if r.isPassedOn(request.Email()) {
		request.TakeOverRule, request.IsReplacement = reconcile.TakeOverAnyone, true
	}
	return request
}

// reportOldEmail adds to the errors of a create, if Delete has deactivated the resource's old email to make way for it.
func (r *userResource) reportOldEmail(email string, diags *diag.Diagnostics) {
	oldEmail := r.Ledger.OldEmailOf(email)
	if diags.HasError() && oldEmail != "" && !r.isPassedOn(email) {
		diags.AddError("This apply has deactivated "+oldEmail, fmt.Sprintf("That is this resource's old email, and the change to %s has not finished. "+
			"To finish it, fix the other error and apply again.\n\nTo get the old login back instead, put %s back in the configuration, "+
			"and name it in allowed_reactivations for that one apply.", email, oldEmail))
	}
}

// reportUntracked adds to the errors of a create that saves no state, if Delete has left the person to it.
func (r *userResource) reportUntracked(email string, diags *diag.Diagnostics) {
	if diags.HasError() && r.isPassedOn(email) {
		diags.AddError("Terraform no longer tracks "+email, "Their access has not changed, but the replacement of their resource has not finished. "+
			"Fix the other error, and import them with this block, with `to` set to this resource's address:\n\n"+report.ImportBlock("ard_user", email))
	}
}
