package reconcile

import "terraform-provider-ard/internal/ard"

// Chance is whether something happens.
type Chance int

// The chances. Maybe means that a value is unknown until apply, or that ARD does not show it.
const (
	No Chance = iota
	Maybe
	Yes
)

func (c Change) chance(happens bool, dependsOn ard.Fields) Chance {
	switch {
	case c.Kind == AlreadyActive && happens:
		return Maybe // it goes ahead if another resource releases them first
	case c.IsRefused():
		return No
	case c.Unknown.HasAny(dependsOn):
		return Maybe
	case happens:
		return Yes
	}
	return No
}

// Invites is whether ARD makes a record for someone, and may email them a password.
func (c Change) Invites() Chance {
	if c.Kind == Invite && c.InvitesOnlyActive {
		return c.chance(true, ard.FieldActive)
	}
	return c.chance(c.Kind == Invite, 0)
}

// RestoresAccess is whether someone whom ARD has as inactive gets access.
func (c Change) RestoresAccess() Chance {
	replacesInactive := c.HasOldEmail() && !c.UnderOldEmail.Active // a new email is no way round allowed_reactivations
	if replacesInactive && !c.Before.countsAsActive() {
		return c.chance(c.Want.Active, ard.FieldActive)
	}
	if !c.Before.IsInactive() {
		return No
	}
	return c.chance(c.Kind == Reactivate, ard.FieldActive)
}

// EndsAccess is whether someone whom the plan saw as active loses access.
func (c Change) EndsAccess() Chance {
	if !c.AtPlan.countsAsActive() {
		return No
	}
	return c.chance(c.Kind == Deactivate, ard.FieldActive)
}

// Promotes is whether someone becomes an admin: by a promotion, by an invitation, or by coming back as one.
func (c Change) Promotes() Chance {
	isAdmin := c.chance(c.After.Admin || c.Kind == AlreadyActive && c.Want.Admin, ard.FieldAdmin)
	if c.Before.Admin {
		return min(isAdmin, c.RestoresAccess())
	}
	return isAdmin
}

// InheritedLimits is the limits of a resource's old email, with which those of its new email are compared.
// A new email that is already active inherits none, so a count list that merely shifts loses none.
func (c Change) InheritedLimits() ard.Fields {
	takesThePlace := c.Kind == Invite || c.Before.IsInactive() && c.mayBeActive()
	if !takesThePlace {
		return 0
	}
	return c.UnderOldEmail.LimitsSet()
}

// LimitsBefore holds each limit that the person has until the change, under either email.
func (c Change) LimitsBefore() ard.Profile {
	return c.Before.With(c.InheritedLimits(), c.UnderOldEmail)
}

// Lifts is whether a limit that ARD holds becomes none.
func (c Change) Lifts(limit ard.Fields) Chance {
	return max(c.LiftsInherited(limit), c.liftsOwn(limit))
}

// LiftsInherited is whether a new email lacks a limit of the old one.
func (c Change) LiftsInherited(limit ard.Fields) Chance {
	if !c.InheritedLimits().HasAny(limit) {
		return No
	}
	return c.chance(!c.Want.LimitsSet().HasAny(limit), limit)
}

func (c Change) liftsOwn(limit ard.Fields) Chance {
	if !c.Before.Exists || !c.IsManaged() {
		return No
	}
	becomesNone := c.Fields.HasAny(limit) && !c.After.LimitsSet().HasAny(limit)
	if c.Kind == AlreadyActive {
		becomesNone = !c.Want.LimitsSet().HasAny(limit)
	}
	if c.Before.LimitsSet().HasAny(limit) {
		return c.chance(becomesNone, limit)
	}
	if c.Before.Summary {
		return min(c.chance(becomesNone, limit), Maybe)
	}
	return No
}

// AnnualToSend is the annual limit that ARD gets, if any. A write of one fee limit sends them all.
func (c Change) AnnualToSend() ard.Limit {
	c = c.IfReleased()
	if !c.Fields.HasAny(ard.FeeLimits) || c.Unknown.HasAny(ard.FieldAnnual) {
		return ard.Limit{}
	}
	return c.After.Limits.Annual
}

// TakesOver reports that an active outsider becomes managed.
func (c Change) TakesOver() bool {
	return c.Role == Joiner && c.Before.countsAsActive() && !c.IsMove && !c.IsRefused()
}

// HasAnotherName reports a record whose name is not the configuration's, so that it may be someone else's.
func (c Change) HasAnotherName() bool {
	return c.IsManaged() && c.Before.Name != "" && !ard.SameName(c.Before.Name, c.Want.Name)
}

// LetsInBriefly reports a write after which the person is to be inactive, but by which ARD may activate them.
func (c Change) LetsInBriefly() bool {
	if c.After.Active || c.Unknown.HasAny(ard.FieldActive) || c.Before.countsAsActive() || c.IsRefused() {
		return false
	}
	return (c.Fields|c.Unknown)&^ard.FieldActive != 0
}

// Demotes reports that an admin certainly stops being one.
func (c Change) Demotes() bool { return c.Before.Admin && !c.After.Admin }
