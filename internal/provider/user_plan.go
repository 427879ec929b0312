package provider

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
)

// ModifyPlan refuses what would do harm, warns of what changes access, and keeps a plan without changes empty.
func (r *userResource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	hasPrior, hasPlan := !req.State.Raw.IsNull(), !req.Plan.Raw.IsNull()
	var prior, planned userResourceModel
	if hasPlan && failed(diags, req.Plan.Get(ctx, &planned)) {
		return
	}
	if req.Plan.Raw.Equal(req.State.Raw) {
		prior = planned // the common case, in which decoding is most of the cost
	} else if hasPrior && failed(diags, req.State.Get(ctx, &prior)) {
		return
	}

	inPlace := hasPrior && hasPlan && planned.Email.Equal(prior.Email)
	if inPlace {
		planUserUpdate(ctx, prior, planned, resp)
	}
	if !r.connected() || !r.readyFor(prior.AccountID, diags) {
		return
	}

	before, want := prior.user(), planned.user().Profile
	if hasPrior {
		firstPlan{}.save(ctx, resp.Private, diags)
	}
	switch {
	case loadFirstPlan(ctx, req.Private, hasPrior, diags) != nil:
		if r.isCaller(want.Email) {
			report(diags, "Cannot replace "+want.Email, r.users.CheckCaller(r.client.Caller(), ard.Profile{}))
		}
	case inPlace:
		// An unknown value gets the benefit of the doubt until apply.
		want.Active, want.Admin = want.Active || planned.Active.IsUnknown(), want.Admin || planned.Admin.IsUnknown()
		report(diags, "Cannot update "+want.Email, r.users.CheckCaller(before, want))
		report(diags, "Conflict over "+want.Email, r.users.PlanToOwn(want.Email, before.ID))
	default:
		if hasPrior && !report(diags, "Cannot deactivate "+before.Email, r.users.CheckCaller(before, ard.Profile{})) {
			report(diags, "Conflict over "+before.Email, r.users.PlanToRelease(before.Email, before.ID))
		}
		if planned.Email.IsUnknown() {
			warnOfUnknownPeople(diags, "email")
		} else if hasPlan {
			r.planJoin(ctx, planned, diags)
		}
	}
}

func planUserUpdate(ctx context.Context, prior, planned userResourceModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	before, want := prior.user().Profile, planned.user().Profile
	staysOut := !want.Active && !planned.Active.IsUnknown()
	if staysOut && resends(prior, planned) {
		diags.AddAttributeError(path.Root("resend_verification_trigger"), "Cannot resend the invitation to "+want.Email,
			"The user is inactive, and an invitation could let them back in. Set active = true, or leave the trigger as it was.")
	}

	switch unchanged := planned.known() && !planned.Active.IsUnknown() && ard.Diff(before, want) == 0; {
	case unchanged:
		if planned.Modified.IsUnknown() {
			diags.Append(resp.Plan.SetAttribute(ctx, path.Root("modified"), prior.Modified)...)
		}
	case !before.Active && staysOut:
		warnOfBriefAccess(diags, want.Email)
	case !before.Active:
		warnOfRestoredAccess(diags, want.Email)
	}
}

func (r *userResource) planJoin(ctx context.Context, planned userResourceModel, diags *diag.Diagnostics) {
	want := planned.user().Profile
	if report(diags, "Conflict over "+want.Email, r.users.PlanToOwn(want.Email, "")) {
		return
	}
	staysOut := !want.Active && !planned.Active.IsUnknown()
	existing, err := r.users.Listed(ctx, want.Email)
	switch {
	case errors.Is(err, directory.ErrNotFound):
		if staysOut {
			diags.AddWarning("ARD may invite "+want.Email+" and let them in for a moment",
				"ARD may ignore active = false for a new user. The provider then deactivates them at once, but the invitation has gone out.")
		}
	case report(diags, "Cannot look up "+want.Email, err):
	case existing.Active:
		diags.AddWarning(want.Email+" is already an active user",
			"Apply will fail, unless it first destroys a resource that holds them. "+adoptionAdvice(want.Email))
	case !staysOut:
		warnOfRestoredAccess(diags, want.Email)
	case existing.Summary || ard.Diff(existing.Profile, want) != 0:
		warnOfBriefAccess(diags, want.Email)
	}
}

func warnOfBriefAccess(diags *diag.Diagnostics, email string) {
	diags.AddWarning("ARD may let "+email+" in for a moment",
		"Any edit can reactivate an inactive user. The provider deactivates them again at once, and apply fails if it cannot.")
}
