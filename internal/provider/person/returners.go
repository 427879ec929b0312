package person

import (
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
	"terraform-provider-ard/internal/suggest"
)

// Nobody who is inactive gets access, unless allowed_reactivations names them. These are the messages about that.

const needsAnotherEmail = "A different person needs another email, because the record keeps its login and no invitation goes out."

var restoreWarning = Warning{
	Will: "This plan restores access for %s", May: "This plan may restore access for %s",
	Detail:  "ARD has them as inactive, and allowed_reactivations names them. If they have left, take them off that list.",
	Chance:  reconcile.Change.RestoresAccess,
	Explain: ExplainOtherNames,
}

var keptInactiveWarning = Warning{
	Will:   "This plan does not restore access for %s",
	Detail: "Your configuration has them as active, but they are inactive in ARD. They stay inactive.",
	Chance: Certainly(func(c reconcile.Change) bool { return c.Kind == reconcile.KeepInactive }),
	Explain: func(changes []reconcile.Change) string {
		return report.Paragraphs(ExplainOtherNames(changes), howToLetBackIn(changes))
	},
}

var stillNamedWarning = Warning{
	Will:   "allowed_reactivations still names %s",
	Detail: "They are active already. Take them off that list, or it will undo their next deactivation.",
	Chance: Certainly(func(c reconcile.Change) bool { return c.MayReactivate && c.Before.Active }),
}

// refuseReturners is for those who come into a resource. A member is kept inactive instead, which holds up nobody.
func refuseReturners(changes []reconcile.Change, diags *diag.Diagnostics) {
	var returners []reconcile.Change
	var emails, lines []string
	for _, change := range changes {
		switch {
		case change.Kind != reconcile.NotAllowedIn:
		case change.UnderOldEmail.IsInactive():
			refuseNewEmailOfInactive(change, diags)
		default:
			returners, emails = append(returners, change), append(emails, change.Email())
			lines = append(lines, BelongsTo(change))
		}
	}
	if len(returners) > 0 {
		diags.AddError("Cannot restore access for "+report.Names(emails),
			report.Paragraphs("ARD has these people as inactive:"+report.List(lines), needsAnotherEmail, howToLetBackIn(returners),
				"If you are running terraform destroy again after it failed, name nobody, and add -refresh=false."))
	}
}

func refuseNewEmailOfInactive(change reconcile.Change, diags *diag.Diagnostics) {
	diags.AddError("Cannot give a new email to "+change.UnderOldEmail.Email, report.Paragraphs(
		fmt.Sprintf("ARD has them as inactive, and %s would be a way back in. If they have left, keep the old email or take them out of the configuration. "+
			"If the new email is a different person's, rename the ard_user without a moved block. In a roster, add that person in a later apply.", change.Email()),
		howToName([]reconcile.Change{change}),
	))
}

func howToLetBackIn(changes []reconcile.Change) string {
	return report.Paragraphs("If they have left, take them out of the configuration, or set active = false.", howToName(changes))
}

func howToName(changes []reconcile.Change) string {
	quoted := make([]string, len(changes))
	for i, change := range changes {
		quoted[i] = suggest.Quote(change.Email())
	}
	list := "[" + strings.Join(quoted, ", ") + "]"
	if len(quoted) > 1 {
		list = "[\n      " + strings.Join(quoted, ",\n      ") + ",\n    ]"
	}
	return "To let them back in, name them in the provider block for this one apply. If a variable sets that list, use -var." +
		report.List([]string{"guardrails {", "  allowed_reactivations = " + list, "}"})
}

// ExplainOtherNames is a paragraph about the people who would get a record that ARD holds under another name. It is empty if there are none.
func ExplainOtherNames(changes []reconcile.Change) string {
	var lines []string
	for _, change := range changes {
		if change.HasAnotherName() {
			lines = append(lines, BelongsTo(change))
		}
	}
	if len(lines) == 0 {
		return ""
	}
	return "Check that each of these is the person whom you mean, because your configuration has another name:" + report.List(lines) + "\n\n" + needsAnotherEmail
}

// BelongsTo is a line that shows the name which ARD holds.
func BelongsTo(change reconcile.Change) string {
	return change.Email() + ": in ARD, this email belongs to " + ard.Printable(change.Before.Name)
}
