package roster

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
)

// A lost state, a failed create and a second folder all end with a leaver who is active and unlisted.
// So a plan names the unlisted, and need not know how they came to be so.

// findUnlisted goes by the listing.
func (r *rosterResource) findUnlisted(ctx context.Context, team person.Entries, exempt emailSet, diags *diag.Diagnostics) emailSet {
	users, err := r.Directory.List(ctx, directory.IsActive)
	if !diags.HasError() { // an earlier error may be this one
		report.Error(diags, "Cannot list the ARD users", err)
	}
	unlisted := emailSet{}
	for _, user := range users {
		if !team.Has(user.Email) && !exempt.has(user.Email) && !r.IsCaller(user.Email) {
			unlisted[ard.EmailKey(user.Email)] = true
		}
	}
	return unlisted
}

// plannedUnlisted is known wherever it can be, since Terraform prints every element of a list that becomes unknown.
// The state does not say whether someone who stops being exempt has access.
func plannedUnlisted(t transition, wasExempt emailSet) types.List {
	if t.exclusive {
		return emailSet{}.value()
	}
	if t.exemptUnknown || slices.ContainsFunc(slices.Collect(maps.Keys(wasExempt)), t.isUnlisted) {
		return types.ListUnknown(types.StringType)
	}
	unlisted := maps.Clone(t.unlisted)
	maps.DeleteFunc(unlisted, func(email string, _ bool) bool { return !t.isUnlisted(email) })
	return unlisted.value()
}

func (r *rosterResource) warnOfUnlisted(ctx context.Context, t transition, planned *model, configuredExclusive types.Bool, diags *diag.Diagnostics) {
	const mostNamed = 20
	unlisted := emailsIn(planned.Unlisted.Elements())
	if planned.Unlisted.IsUnknown() && !planned.Users.IsUnknown() && !t.exemptUnknown {
		unlisted = r.findUnlisted(ctx, t.Planned, t.exempt, diags)
	}
	emails := slices.DeleteFunc(slices.Sorted(maps.Keys(unlisted)), r.IsCaller)
	if len(emails) == 0 {
		return
	}

	detail := "These people have access to ARD:" + report.List(emails[:min(len(emails), mostNamed)])
	if len(emails) > mostNamed {
		detail += fmt.Sprintf("\n\nThese are the first %d of %d. After the next apply, `terraform state show` with this roster's address lists them all under unlisted_emails.",
			mostNamed, len(emails))
	}
	detail += "\n\nIf they have left, deactivate them in ARD's dashboard. Otherwise, add them to users with their limits, or to exempt_emails."
	if configuredExclusive.ValueBool() {
		// A tainted roster is planned as a new one, and its destroy deactivates the leavers.
		detail += "\n\nThe roster has exclusive = true, so either this apply or the next apply deactivates them."
	} else if !configuredExclusive.IsNull() && !configuredExclusive.IsUnknown() {
		detail += "\n\nThe roster has exclusive = false, so later plans will not name them again."
	}
	diags.AddWarning("The roster does not list "+report.Names(emails), detail)
}
