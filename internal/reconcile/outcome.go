package reconcile

// Result is how far a change got.
type Result int

// The results.
const (
	NotDone Result = iota
	Done
	MayHaveHappened // in whole or in part
)

// Outcome is what became of a change.
type Outcome struct {
	Change
	Result Result
	// AfterApply is the best knowledge of what ARD now holds. If that is unknown, it says that the person has access.
	AfterApply Record
	// Err is nil only when the change is done. It does not name the person, so that many can share it.
	Err error
	// MayBeDeactivated marks a deactivation that ARD may have carried out, though nothing confirms it.
	MayBeDeactivated bool
}

// StaysInState reports whether the resource holds the person afterwards.
func (o Outcome) StaysInState() bool {
	switch {
	case o.Result == Done:
		return o.IsManaged()
	case o.Role == Joiner && o.IsReplacement:
		return o.AfterApply.Exists
	case o.Role == Joiner:
		// Recording an outsider who got no access from us would deactivate them when the entry is reverted.
		return o.Result == MayHaveHappened && !o.Before.Active
	}
	return o.Role == Member || o.Role == Leaver
}

// MayBeActiveNow reports someone who has access, or of whom the apply could not find that out.
func (o Outcome) MayBeActiveNow() bool {
	wasNotLookedUp := o.Result == NotDone && o.Kind == Nothing && !o.AfterApply.Exists
	return o.AfterApply.Active || wasNotLookedUp
}

// AccessLeft is the access with which a failure leaves someone.
type AccessLeft int

// What an error can have to report.
const (
	NothingToReport    AccessLeft = iota
	MayHaveAccess                 // an invitation or a reactivation may have gone through
	StillHasAccess                // a deactivation failed
	MayStillHaveAccess            // a deactivation may have gone through
)

// AccessLeft is what the error must say about the person's access.
func (o Outcome) AccessLeft() AccessLeft {
	switch {
	case o.Result == Done || o.IsRefused() || !o.AfterApply.Active:
		return NothingToReport
	case o.MayBeDeactivated:
		return MayStillHaveAccess
	case o.Kind == Deactivate:
		return StillHasAccess
	case o.Result == NotDone || o.Before.Active:
		return NothingToReport
	}
	return MayHaveAccess
}
