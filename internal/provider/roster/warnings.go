package roster

import (
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/reconcile"
)

// These are for someone who deletes an entry, or perhaps the whole roster, only to stop managing its people.
const (
	howToExempt     = "To stop managing someone and let them keep their access, move their email to the roster's exempt_emails."
	howToKeepAccess = howToExempt + " To stop managing a whole resource, replace it with a removed block that has destroy = false, and apply."
)

func endsAccessOf(roles ...reconcile.Role) func(reconcile.Change) reconcile.Chance {
	return func(change reconcile.Change) reconcile.Chance {
		if !slices.Contains(roles, change.Role) {
			return reconcile.No
		}
		return change.EndsAccess()
	}
}

func (t transition) warnings() []person.Warning {
	advice := howToExempt
	if t.isDestroy() {
		advice = howToKeepAccess
	}
	return []person.Warning{
		{
			Will: "This plan deactivates %s", May: "This plan may deactivate %s",
			Detail: "They lose access, and get it back only if allowed_reactivations names them.",
			Advice: advice,
			Chance: endsAccessOf(reconcile.Member, reconcile.Joiner, reconcile.Leaver),
		},
		{
			Will: "This plan deactivates the unlisted %s", May: "This plan may deactivate the unlisted %s",
			Detail: "The roster has exclusive = true, and does not list them. To let someone keep their access, add them to users or to exempt_emails.",
			Chance: endsAccessOf(reconcile.Unlisted),
		},
		{
			Will:   "The roster takes over %s",
			Detail: "They are already active. From now on, your configuration sets their details, and the limits that it writes. If you remove them from it, they are deactivated.",
			Chance: person.Certainly(reconcile.Change.TakesOver),
			Note: func(c reconcile.Change) string {
				if c.Fields == 0 {
					return ""
				}
				return "overwrites " + c.Fields.String()
			},
			Explain: person.ExplainOtherNames,
		},
	}
}

func warnOfPeopleLeftActive(t transition, changes []reconcile.Change, diags *diag.Diagnostics) {
	for _, change := range changes {
		if change.Kind != reconcile.Forget || !change.AtPlan.Active || change.IsReplacement {
			continue
		}
		reason := "The provider is signed in as them. If they are leaving, have another admin deactivate them in ARD's dashboard."
		if t.exempt.has(change.Email()) {
			reason = "They are in exempt_emails."
		}
		diags.AddWarning(change.Email()+" is left active", "The roster no longer manages this user, but does not deactivate them. "+reason)
	}
}
