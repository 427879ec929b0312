package provider

import (
	"fmt"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/reconcile"
)

// warning is something that a plan says about the people to whom it applies.
// Pipelines match the opening words of its summaries, so those never change.
type warning struct {
	will, may string // the summaries, with a place for the names
	detail    string
	chance    func(reconcile.Change) reconcile.Chance
	note      func(reconcile.Change) string // optional: what follows a person's name in the list
}

func certainly(applies func(reconcile.Change) bool) func(reconcile.Change) reconcile.Chance {
	return func(change reconcile.Change) reconcile.Chance {
		if applies(change) {
			return reconcile.Yes
		}
		return reconcile.No
	}
}

func endsAccessOf(roles ...reconcile.Role) func(reconcile.Change) reconcile.Chance {
	return func(change reconcile.Change) reconcile.Chance {
		if !slices.Contains(roles, change.Role) {
			return reconcile.No
		}
		return change.EndsAccess()
	}
}

var commonWarnings = []warning{
	{
		will: "This plan restores access for %s", may: "This plan may restore access for %s",
		detail: "ARD has them as inactive. If they have left, take them out of the configuration, or set active = false.",
		chance: reconcile.Change.RestoresAccess,
	},
	liftWarning,
	{
		will: "This plan makes an admin of %s", may: "This plan may make an admin of %s",
		detail: "An admin can manage every user of the account, and every limit, their own included.",
		chance: reconcile.Change.Promotes,
	},
	{
		will:   "ARD may invite %s and let them in for a moment",
		detail: "ARD may ignore active = false for a new user. The provider then deactivates them at once, but the invitation has gone out.",
		chance: certainly(func(c reconcile.Change) bool { return c.LetsInBriefly() && c.Kind == reconcile.Invite }),
	},
	{
		will:   "ARD may let %s in for a moment",
		detail: "Any edit can reactivate an inactive user. The provider deactivates them again at once, and apply fails if it cannot.",
		chance: certainly(func(c reconcile.Change) bool { return c.LetsInBriefly() && c.Kind != reconcile.Invite }),
	},
	{
		will:   "This plan is out of date for %s",
		detail: "They are not as the last refresh left them, so apply leaves them alone and fails. A new plan, with a refresh, sees them as they are.",
		chance: certainly(func(c reconcile.Change) bool { return c.Kind == reconcile.OutOfDate }),
		note:   func(c reconcile.Change) string { return c.Drift },
	},
}

var rosterWarnings = slices.Concat(commonWarnings, []warning{
	{
		will: "This plan deactivates %s", may: "This plan may deactivate %s",
		detail: "The roster lets them go or sets them inactive. They lose access, unless another resource takes them on in this apply.",
		chance: endsAccessOf(reconcile.Member, reconcile.Joiner, reconcile.Leaver),
	},
	{
		will: "This plan deactivates the unlisted %s", may: "This plan may deactivate the unlisted %s",
		detail: "The roster is exclusive. To let someone keep their access, add them to users or to exempt_emails.",
		chance: endsAccessOf(reconcile.Unlisted),
	},
	{
		will:   "The roster takes over %s",
		detail: "They are already active. From now on their entry decides their record and their limits, and removing it deactivates them.",
		chance: certainly(reconcile.Change.TakesOver),
		note: func(c reconcile.Change) string {
			if c.Fields == 0 {
				return ""
			}
			return "overwrites " + c.Fields.String()
		},
	},
})

func warn(warnings []warning, changes []reconcile.Change, diags *diag.Diagnostics) {
	for _, w := range warnings {
		w.add(w.will, reconcile.Yes, changes, diags)
		w.add(w.may, reconcile.Maybe, changes, diags)
	}
}

func (w warning) add(summary string, chance reconcile.Chance, changes []reconcile.Change, diags *diag.Diagnostics) {
	var emails, lines []string
	for _, change := range changes {
		if w.chance(change) == chance {
			emails, lines = append(emails, change.Email()), append(lines, w.line(change))
		}
	}
	if len(emails) == 0 {
		return
	}
	detail := w.detail
	if len(emails) > 1 || lines[0] != emails[0] {
		detail += listOf(lines)
	}
	diags.AddWarning(fmt.Sprintf(summary, some(emails)), detail)
}

func (w warning) line(change reconcile.Change) string {
	if w.note == nil || w.note(change) == "" {
		return change.Email()
	}
	return change.Email() + ": " + w.note(change)
}

func warnOfUnknownPeople(unknown string, diags *diag.Diagnostics) {
	diags.AddWarning("This plan cannot say whose access it changes", unknown+" is known only after apply, which may then deactivate people, "+
		"reactivate a leaver, lift a limit or clash with another resource. To see that in the plan, first apply what it depends on, with -target.")
}
