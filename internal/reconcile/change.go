package reconcile

import "terraform-provider-ard/internal/ard"

// Kind is what happens to a person.
type Kind int

// The kinds of change.
const (
	Nothing Kind = iota
	Invite
	NoAccount // ARD has no record of them and gets none, because they are to have no access
	Reactivate
	KeepInactive // a member whom the configuration has as active, but allowed_reactivations does not name
	TakeOver     // an active outsider becomes managed, with or without an edit
	Edit
	Deactivate
	Forget // the resource forgets them

	AlreadyActive // refused: they are active already, and may not be taken over
	SomeoneElse   // refused: they are active already, under another name
	NotAllowedIn  // refused: a joiner who is inactive, and whom allowed_reactivations does not name
	OutOfDate     // refused: they are not as the plan saw them
)

// Change is the decision about one person.
type Change struct {
	Request
	Kind   Kind
	Before Record
	// After is what ARD is to hold. For someone who is AlreadyActive, it is what the replacement of a tainted resource would write.
	After ard.Profile
	// Fields is what must be written to get from Before to After.
	Fields ard.Fields
	// Drift says how someone who is OutOfDate differs from what the plan saw, as in "deactivated".
	Drift string
}

// IsRefused reports that apply leaves the person alone, with an error.
func (c Change) IsRefused() bool {
	return c.Kind == AlreadyActive || c.Kind == SomeoneElse || c.Kind == NotAllowedIn || c.Kind == OutOfDate
}

// Unseen is the limits that the person may have, although neither ARD nor the state shows them.
func (c Change) Unseen() ard.Fields {
	if !c.Before.Summary {
		return 0
	}
	return ard.AllLimits &^ c.AtPlan.Tracked
}
