package reconcile

import (
	"fmt"

	"terraform-provider-ard/internal/ard"
)

// Kind is what happens to a person.
type Kind int

// The kinds of change.
const (
	Nothing Kind = iota
	Invite
	Reactivate
	TakeOver // an active outsider becomes managed, with or without an edit
	Edit
	Deactivate // with or without an edit
	LetGo      // the resource forgets them
	Occupied   // refused: they are active already, and may not be taken over
	Stale      // refused: they are not as the plan saw them
)

// Change is the decision about one person.
type Change struct {
	Request
	Kind   Kind
	Before Record
	After  ard.Profile
	// Fields is what must be written to get from Before to After.
	Fields ard.Fields
	// Drift says how a stale person differs from what the plan saw, as in "deactivated".
	Drift string
}

// IsRefused reports that apply leaves the person alone, with an error.
func (c Change) IsRefused() bool { return c.Kind == Occupied || c.Kind == Stale }

// Decide works out what must change for a person, given what ARD holds of them now.
// Only what the plan showed changing is changed: every other field keeps the value that it has now.
func Decide(r Request, now Record) Change {
	unchanged := Change{Request: r, Kind: Nothing, Before: now, After: now.Profile}
	switch {
	case r.Role == Spared:
		return unchanged.as(LetGo)
	case !r.IsManaged():
		return unchanged.deactivation()
	case r.Role == Joiner && now.Standing() == Active && !r.MayTakeOver:
		return unchanged.as(Occupied)
	case !r.Seen.Exists && !now.Exists:
		return unchanged.invitation()
	}

	planned := r.plannedFields(now)
	if r.Role == Member && planned == 0 {
		return unchanged
	}
	drift := driftOf(r.Seen, now)
	isSameRecord := now.Exists && now.ID == r.Seen.ID
	if planned.Has(ard.FieldActive) && !r.Want.Active && isSameRecord {
		if planned == ard.FieldActive {
			return unchanged.deactivation()
		}
		if drift != "" && now.Active {
			return unchanged.deactivation() // without the edit that came with it, which the next plan shows again
		}
	}
	if drift != "" {
		return unchanged.stale(drift)
	}

	change := unchanged.writing(planned)
	if drift := change.unplannedGain(); drift != "" {
		return unchanged.stale(drift)
	}
	return change
}

func (c Change) as(kind Kind) Change {
	c.Kind = kind
	return c
}

func (c Change) stale(drift string) Change {
	c.Kind, c.Drift = Stale, drift
	return c
}

// deactivation goes through whatever has happened since the plan.
func (c Change) deactivation() Change {
	c.Kind, c.Fields, c.After.Active = Deactivate, ard.FieldActive, false
	return c
}

func (c Change) invitation() Change {
	c.Kind, c.Fields = Invite, ard.AllFields
	c.After = c.Want.With(c.Unknown, ard.Profile{Active: true})
	return c
}

// plannedFields is what the plan showed changing.
func (r Request) plannedFields(now Record) ard.Fields {
	if r.Role == Member {
		return ard.Diff(r.Seen.Profile, r.Want) &^ r.Unknown
	}
	seen, unreadable := r.Seen.Profile, ard.Fields(0)
	if r.Seen.Summary && now.Summary {
		unreadable = ard.AllLimits
	} else if r.Seen.Summary {
		seen = seen.With(ard.AllLimits, now.Profile) // driftOf makes sure that they are still the same
	}
	return (ard.Unmet(seen, r.Want) | unreadable) &^ r.Unknown
}

// driftOf says what has happened to a person since the plan, where that voids what it decided.
func driftOf(seen, now Record) string {
	switch {
	case !seen.Exists:
		return "added to the account"
	case !now.Exists:
		return "erased"
	case seen.ID != "" && seen.ID != now.ID:
		return "given a second record"
	case seen.Standing() == Active && now.Standing() == Inactive:
		return "deactivated"
	case seen.Standing() == Inactive && now.Standing() == Active:
		return "reactivated"
	case seen.Summary && seen.Modified != now.Modified:
		return "edited" // perhaps in a limit, which a summary does not show
	}
	return ""
}

// writing lays the planned fields over what ARD holds.
func (c Change) writing(planned ard.Fields) Change {
	var unreadable ard.Fields
	if c.Before.Summary {
		unreadable = ard.AllLimits
		c.Before.Profile = c.Before.With(unreadable, c.Seen.Profile)
	}
	c.After = c.Before.Profile
	c.After.Active = c.Before.Standing() == Active
	c.After = c.After.With(planned, c.Want)

	c.Fields = ard.Diff(c.Before.Profile, c.After) | planned&unreadable
	c.Kind = c.kindOfWrite()
	return c
}

func (c Change) kindOfWrite() Kind {
	wasActive := c.Before.Standing() == Active
	switch {
	case wasActive && !c.After.Active:
		return Deactivate
	case !wasActive && c.After.Active:
		return Reactivate
	case wasActive && c.Role == Joiner:
		return TakeOver
	case c.Fields != 0:
		return Edit
	}
	return Nothing
}

// unplannedGain names what someone who is let in would have beyond what the plan showed. Taking it
// away would be a change that nobody reviewed, and letting them in with it would be worse.
func (c Change) unplannedGain() string {
	if c.Kind != Reactivate {
		return ""
	}
	want := c.Want.With(c.Unknown, c.After)
	if c.After.Admin && !want.Admin {
		return "made an admin"
	}
	if lost := want.LimitsSet() &^ c.After.LimitsSet(); lost != 0 {
		return fmt.Sprint("freed of ", lost)
	}
	return ""
}
