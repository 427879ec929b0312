package person

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// Warning is something that a plan says about the people to whom it applies.
type Warning struct {
	Will, May string // the summaries, with a place for the names
	Detail    string
	Chance    func(reconcile.Change) reconcile.Chance
	Note      func(reconcile.Change) string   // optional: what follows a person's name in the list
	Explain   func([]reconcile.Change) string // optional: a paragraph about some of the people, which follows the list
	Advice    string                          // optional: the last paragraph
}

// Certainly is for a warning that has no "may" form.
func Certainly(applies func(reconcile.Change) bool) func(reconcile.Change) reconcile.Chance {
	return func(change reconcile.Change) reconcile.Chance {
		if applies(change) {
			return reconcile.Yes
		}
		return reconcile.No
	}
}

// sharedWarnings are those of both resources.
var sharedWarnings = []Warning{
	restoreWarning,
	keptInactiveWarning,
	stillNamedWarning,
	liftWarning,
	{
		Will: "This plan makes an admin of %s", May: "This plan may make an admin of %s",
		Detail: "An admin can manage every user of the account, and every limit, their own included.",
		Chance: reconcile.Change.Promotes,
	},
	{
		Will:   "This plan is out of date for %s",
		Detail: "They have changed since Terraform last refreshed its state, so apply will leave them alone and fail. Make a new plan that refreshes the state.",
		Chance: Certainly(func(c reconcile.Change) bool { return c.Kind == reconcile.OutOfDate }),
		Note:   func(c reconcile.Change) string { return c.Drift },
	},
}

// addFor warns of the changes that have one chance of it, under the summary for that chance.
func (w Warning) addFor(summary string, chance reconcile.Chance, changes []reconcile.Change, diags *diag.Diagnostics) {
	var affected []reconcile.Change
	var emails, lines []string
	for _, change := range changes {
		if w.Chance(change) == chance {
			affected = append(affected, change)
			emails, lines = append(emails, change.Email()), append(lines, w.line(change))
		}
	}
	if len(emails) == 0 {
		return
	}
	detail := w.Detail
	if len(emails) > 1 || lines[0] != emails[0] {
		detail += report.List(lines)
	}
	var explanation string
	if w.Explain != nil {
		explanation = w.Explain(affected)
	}
	diags.AddWarning(fmt.Sprintf(summary, report.Names(emails)), report.Paragraphs(detail, explanation, w.Advice))
}

func (w Warning) line(change reconcile.Change) string {
	if w.Note == nil || w.Note(change) == "" {
		return change.Email()
	}
	return change.Email() + ": " + w.Note(change)
}

// WarnOfUnknownPeople names the value that keeps a plan from naming anyone.
func WarnOfUnknownPeople(unknown string, diags *diag.Diagnostics) {
	diags.AddWarning("This plan cannot say whose access it changes", unknown+" is known only after apply. So apply may invite or deactivate people, "+
		"change their limits or conflict with another resource. To see those changes in the plan, first use -target to apply what the value depends on.")
}
