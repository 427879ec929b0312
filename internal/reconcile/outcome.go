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
	// KeptElsewhere marks a joiner whom another state still holds. Were they in both, no plan would pass.
	KeptElsewhere bool
	// FailedCreate marks each outcome of a new roster in which anybody failed.
	FailedCreate bool
}

// StaysInState reports whether the resource holds the person afterwards.
func (o Outcome) StaysInState() bool {
	switch {
	case o.KeptElsewhere:
		return false
	case o.FailedCreate:
		// A failed create saves nobody, because the next create takes them all over again. The exception is someone who
		// moved here in this apply and has access. Their old resource has dropped them, so otherwise no state would track them.
		return o.Before.DeactivatedThisRun && o.AfterApply.Active
	case o.Result == Done:
		return o.IsManaged()
	case o.Role == Joiner:
		// Recording an outsider who got no access from us would deactivate them when the entry is reverted.
		return o.Result == MayHaveHappened && !o.Before.Active
	}
	return o.Role == Member || o.Role == Leaver
}

// IsUnsaved reports someone who has or may have access, and whom a failed create does not hold.
func (o Outcome) IsUnsaved() bool {
	wasNotFound := !o.AfterApply.Exists && o.Kind == Nothing // the lookup failed
	return o.FailedCreate && !o.KeptElsewhere && !o.StaysInState() && (o.AfterApply.Active || wasNotFound)
}

// AccessLeft is the access with which a failure leaves someone.
type AccessLeft int

// What an error can have to report.
const (
	NothingToReport    AccessLeft = iota
	MayHaveAccess                 // an invitation or a reactivation may have gone through
	StillHasAccess                // a deactivation failed
	MayStillHaveAccess            // a deactivation may have gone through
	NowHasAccess                  // an edit let an inactive user in, and they could not be deactivated again
	LostAccess                    // another resource deactivated them, and this one failed to take them on
)

// AccessLeft is what the error must say about the person's access.
func (o Outcome) AccessLeft() AccessLeft {
	switch {
	case o.Result != Done && o.Before.DeactivatedThisRun && o.Want.Active && !o.AfterApply.Active:
		return LostAccess
	case o.Result == Done || o.IsRefused() || !o.AfterApply.Active:
		return NothingToReport
	case o.MayBeDeactivated:
		return MayStillHaveAccess
	case o.Kind == Deactivate:
		return StillHasAccess
	case o.Result == NotDone || o.Before.Active:
		return NothingToReport
	case o.After.Active || o.AfterApply.ID == "":
		return MayHaveAccess
	case o.Kind == Invite:
		return StillHasAccess
	}
	return NowHasAccess
}
