package reconcile

import (
	"fmt"

	"terraform-provider-ard/internal/ard"
)

// Decide works out what must change for a person, given what ARD holds of them now. It is the way in for every change,
// and it takes into account what other resources have done in this apply.
func (l *Ledger) Decide(request Request, now Record) Change {
	l.mu.Lock()
	defer l.mu.Unlock()
	applied := l.appliedTo(request.Email())
	if request.Role == Joiner {
		request, now = applied.adjustJoiner(request, now)
	}
	if request.Role == Leaver && applied.hasTaken(request.AtPlan.ID) {
		request.Role, request.IsMove = Forgotten, true
	}
	return changeFor(request, now)
}

// adjustJoiner works out how the plan saw a joiner, and whether they come from a resource that has released them in this apply.
func (e *appliedEntry) adjustJoiner(request Request, now Record) (Request, Record) {
	isMove := now.Exists && now.ID == e.leaver.ID
	if isMove {
		request.MayTakeOver, request.IsMove = true, true
	}
	if isMove && e.deactivated {
		now.Active, now.DeactivatedThisRun = false, e.hadAccess // whether or not ARD's reads show the DELETE yet
	}
	if request.NotReadAtPlan {
		request.AtPlan, request.NotReadAtPlan = now, false
		if isMove {
			request.AtPlan = e.leaver
		}
		if request.Snapshot != nil {
			request.AtPlan = request.Snapshot.filledFrom(request.AtPlan)
		}
	}
	return request, now
}

// changeFor works out what must change for a person, given what ARD holds of them now.
// Only what the plan showed changing is changed: every other field keeps the value that it has now.
func changeFor(r Request, now Record) Change {
	unchanged := Change{Request: r, Kind: Nothing, Before: now, After: now.Profile}
	switch {
	case r.Role == Forgotten:
		return unchanged.as(Forget)
	case r.CallerChanged:
		return unchanged.outOfDate("signed in for only one of the refresh and this run")
	case r.HandsAccessOn() && !now.Active:
		return unchanged.outOfDate(driftOf(r.AtPlan, now))
	case !r.IsManaged():
		return unchanged.deactivation()
	case r.Role == Joiner && now.countsAsActive() && !r.MayTakeOver:
		return unchanged.as(AlreadyActive)
	case !r.AtPlan.Exists && !now.Exists:
		return unchanged.invitation()
	}

	planned := r.plannedFields()
	if r.Role == Member && planned == 0 {
		return unchanged
	}
	if planned == ard.FieldActive && !r.Want.Active && now.Exists {
		return unchanged.deactivation()
	}
	if drift := driftOf(r.AtPlan, now); drift != "" {
		return unchanged.outOfDate(drift)
	}

	change := unchanged.withWrites(planned &^ r.CutFurtherSincePlan(now.Profile))
	if drift := change.unplannedGain(); drift != "" {
		return unchanged.outOfDate(drift)
	}
	return change
}

func (c Change) as(kind Kind) Change {
	c.Kind = kind
	return c
}

func (c Change) outOfDate(drift string) Change {
	c.Kind, c.Drift = OutOfDate, drift
	return c
}

// deactivation goes through whatever has happened since the plan.
func (c Change) deactivation() Change {
	c.Kind, c.Fields, c.After.Active = Deactivate, ard.FieldActive, false
	return c
}

func (c Change) invitation() Change {
	if c.InvitesOnlyActive && !c.mayBeActive() {
		c.Kind, c.Unknown = NoAccount, 0 // no value matters, as none is sent
		return c
	}
	c.Kind, c.Fields = Invite, ard.AllFields
	c.After = c.Want.With(c.Unknown, ard.Profile{Active: true})
	return c
}

// plannedFields is what the plan showed changing.
func (r Request) plannedFields() ard.Fields {
	if r.Role == Member {
		return ard.Diff(r.AtPlan.Profile, r.Want) &^ r.Unknown
	}
	planned := ard.Mismatches(r.AtPlan.Profile, r.Want)
	if r.AtPlan.Summary { // ARD hides their limits, which are all overwritten, but only to let them in
		planned &^= ard.AllLimits
		if r.mayBeActive() {
			planned |= ard.AllLimits
		}
	}
	return planned &^ r.Unknown
}

// CutFurtherSincePlan is the limits that the plan lowers, and that someone has lowered further since.
func (r Request) CutFurtherSincePlan(now ard.Profile) ard.Fields {
	return Looser(r.AtPlan.Profile, r.Want) & Looser(r.Want, now)
}

// Looser is the limits under which a allows more than b does, beyond rounding.
func Looser(a, b ard.Profile) (fields ard.Fields) {
	for field := range (b.LimitsSet() & ard.Mismatches(a, b) & ard.Mismatches(b, a)).Each() {
		if limit := a.Limit(field); !limit.Set || limit.Amount > b.Limit(field).Amount {
			fields |= field
		}
	}
	return fields
}

// driftOf says what has happened to a person since the plan, where that voids what it decided.
func driftOf(atPlan, now Record) string {
	switch {
	case !atPlan.Exists:
		return "added to the account"
	case !now.Exists:
		return "erased"
	case atPlan.countsAsActive() && now.IsInactive():
		return "deactivated"
	case atPlan.IsInactive() && now.countsAsActive():
		return "reactivated"
	}
	return ""
}

// withWrites lays the planned fields over what ARD holds.
func (c Change) withWrites(planned ard.Fields) Change {
	// A limit that ARD has not shown is taken to be as the plan saw it. A missing key is no sign that a colleague has lifted it.
	assumed := c.Before.Unshown & c.AtPlan.LimitsSet()
	if c.Before.Summary {
		assumed = ard.AllLimits
	}
	c.Before.Profile = c.Before.With(assumed, c.AtPlan.Profile)
	c.After = c.Before.Profile
	c.After.Active = c.Before.countsAsActive()
	c.After = c.After.With(planned, c.Want)

	c.Fields = ard.Diff(c.Before.Profile, c.After) | planned&assumed
	c.Kind = c.kindOfWrite()
	if c.Kind == Reactivate && !c.Before.Summary {
		c.Fields |= assumed // in case it was lifted after all. A summary's limits are checked once they show
	}
	return c
}

func (c Change) kindOfWrite() Kind {
	wasActive := c.Before.countsAsActive()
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
		return fmt.Sprint("left without ", lost)
	}
	if raised := Looser(c.After, want); raised != 0 {
		return fmt.Sprint("given a higher ", raised)
	}
	return ""
}
