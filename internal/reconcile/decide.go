package reconcile

import "terraform-provider-ard/internal/ard"

// Decide works out what must change for a person, given what ARD holds of them now. It is the way in for every change.
func (l *Ledger) Decide(request Request, now Record) Change {
	if request.Role == Leaver && l.isTaken(request.AtPlan.ID) {
		request.Role, request.IsReplacement = Forgotten, true
	}
	unchanged := Change{Request: request, Kind: Nothing, Before: now, After: now.Profile}
	switch {
	case request.Role == Forgotten:
		return unchanged.as(Forget)
	case !request.IsManaged():
		return unchanged.deactivation()
	case request.Role == Joiner && now.Active:
		return unchanged.takeOver()
	case request.UnderOldEmail.IsInactive() && !request.MayReactivate:
		return unchanged.as(NotAllowedIn) // a new email is no way round allowed_reactivations
	}
	return unchanged.asConfigured()
}

func (c Change) as(kind Kind) Change {
	c.Kind = kind
	return c
}

// asConfigured is the change for someone whom the resource manages, or may start to.
func (c Change) asConfigured() Change {
	switch {
	case !c.MayBeActive():
		return c.withoutAccess()
	case c.AtPlan.Exists && !c.Before.Exists:
		return c.outOfDate("erased")
	case c.AtPlan.Active && !c.Before.Active:
		return c.outOfDate("deactivated")
	case !c.Before.Exists:
		return c.invitation()
	case !c.Before.Active && !c.MayReactivate:
		return c.keptInactive()
	}
	return c.withWrites()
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

// withoutAccess writes no value, because any PATCH reactivates and any POST invites.
func (c Change) withoutAccess() Change {
	c.Unknown = 0
	switch {
	case c.Before.Active:
		return c.deactivation()
	case !c.Before.Exists:
		return c.as(NoAccount)
	}
	return c
}

// keptInactive is for someone who may not come back. While active is unknown, that need not be against the configuration.
func (c Change) keptInactive() Change {
	switch {
	case c.Want.Active && c.Role == Joiner:
		return c.as(NotAllowedIn)
	case c.Want.Active:
		c.Kind = KeepInactive
	}
	c.Want.Active, c.Unknown = false, 0
	return c
}

func (c Change) invitation() Change {
	c.Kind, c.Fields = Invite, ard.AllFields
	c.After = c.Want.With(c.Unknown, ard.Profile{Active: true})
	return c
}

func (c Change) takeOver() Change {
	switch {
	case c.TakeOverRule == TakeOverNobody:
		return c.asConfigured().as(AlreadyActive)
	case c.TakeOverRule == TakeOverSameName && c.HasAnotherName():
		return c.as(SomeoneElse)
	}
	return c.asConfigured()
}

// withWrites lays the planned fields over what ARD holds. Every other field keeps the value that it has now.
func (c Change) withWrites() Change {
	planned := c.Planned() &^ c.cutFurtherSincePlan()

	// A limit that ARD has not shown is taken to be as the state has it. A missing key is no sign that a colleague has lifted it.
	assumed := c.Before.Unshown & c.AtPlan.LimitsSet()
	if c.Before.Summary {
		assumed = ard.AllLimits
	}
	c.Before.Profile = c.Before.With(assumed&c.AtPlan.Tracked, c.AtPlan.Profile).With(c.Unseen(), ard.Profile{})

	c.After = c.Before.With(planned, c.Want)
	c.After.Active = true
	// The state keeps the configuration's spelling, so a difference from it is a real one. ARD's own record may be tidied.
	differing := ard.Diff(c.Before.Profile, c.After)&c.AtPlan.Tracked | ard.Mismatches(c.Before.Profile, c.After)
	c.Fields = differing | planned&assumed
	c.Kind = c.kindOfWrite()
	return c
}

func (c Change) kindOfWrite() Kind {
	switch {
	case !c.Before.Active:
		return Reactivate
	case c.Role == Joiner:
		return TakeOver
	case c.Fields != 0:
		return Edit
	}
	return Nothing
}

// cutFurtherSincePlan is the limits that the plan lowers, and that someone has lowered further since.
func (c Change) cutFurtherSincePlan() ard.Fields {
	return c.AtPlan.Tracked & Looser(c.AtPlan.Profile, c.Want) & Looser(c.Want, c.Before.Profile)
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
