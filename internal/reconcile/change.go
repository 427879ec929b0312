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
	TakeOver // an active outsider becomes managed, with or without an edit
	Edit
	Deactivate    // with or without an edit
	Forget        // the resource forgets them
	AlreadyActive // refused: they are active already, and may not be taken over
	OutOfDate     // refused: they are not as the plan saw them
	NotTaken      // refused: they were to leave, but the resource that asked for them has not taken them
)

// Change is the decision about one person.
type Change struct {
	Request
	Kind   Kind
	Before Record
	After  ard.Profile
	// Fields is what must be written to get from Before to After.
	Fields ard.Fields
	// Drift says how someone who is OutOfDate differs from what the plan saw, as in "deactivated".
	Drift string
}

// IsRefused reports that apply leaves the person alone, with an error.
func (c Change) IsRefused() bool {
	return c.Kind == AlreadyActive || c.Kind == OutOfDate || c.Kind == NotTaken
}

// IfReleased gives someone who is AlreadyActive what they would get if another resource released them first, because apply goes ahead then.
func (c Change) IfReleased() Change {
	if c.Kind == AlreadyActive {
		c.After = c.Want.With(c.Unknown, c.After)
		c.Fields = ard.Diff(c.Before.Profile, c.After)
	}
	return c
}
