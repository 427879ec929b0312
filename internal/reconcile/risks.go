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
	case c.Kind == AlreadyActive && (happens || c.Unknown.HasAny(dependsOn)):
		return Maybe // it goes ahead if it replaces a tainted resource
	case c.IsRefused():
		return No
	case c.Unknown.HasAny(dependsOn):
		return Maybe
	case happens:
		return Yes
	}
	return No
}

// chanceOfWrite is for a value, which is written only if the person is to be active.
func (c Change) chanceOfWrite(happens bool, field ard.Fields) Chance {
	if !c.IsManaged() {
		return No
	}
	return min(c.chance(happens, field), c.chance(c.After.Active, ard.FieldActive))
}

// Invites is whether ARD makes a record for someone, and emails them a password.
func (c Change) Invites() Chance {
	if c.Kind != Invite {
		return No
	}
	return c.chance(true, ard.FieldActive)
}

// RestoresAccess is whether someone whom ARD has as inactive gets access, under the same email or a new one.
func (c Change) RestoresAccess() Chance {
	if c.Kind == Reactivate || c.Kind == Invite && c.UnderOldEmail.IsInactive() {
		return c.chance(true, ard.FieldActive)
	}
	return No
}

// EndsAccess is whether someone who is active loses access.
func (c Change) EndsAccess() Chance {
	if !c.Before.Active {
		return No
	}
	return c.chance(!c.After.Active, ard.FieldActive)
}

// Promotes is whether someone becomes an admin: by a promotion, by an invitation, or by coming back as one.
func (c Change) Promotes() Chance {
	if c.Before.Admin && c.Before.Active {
		return No
	}
	return c.chanceOfWrite(c.After.Admin, ard.FieldAdmin)
}

// Demotes reports that an admin certainly stops being one.
func (c Change) Demotes() bool { return c.Before.Admin && !c.After.Admin && !c.IsRefused() }

// LimitsBefore is the limits that the person has until the change, under either email.
func (c Change) LimitsBefore() ard.Fields { return c.Before.LimitsSet() | c.UnderOldEmail.LimitsSet() }

// Lifts is whether a limit that ARD holds becomes none, or a new email lacks a limit of the old one.
func (c Change) Lifts(limit ard.Fields) Chance {
	if !c.WrittenLimits.HasAny(limit) {
		return No
	}
	chance := c.chanceOfWrite(!c.After.Limit(limit).Set, limit)
	switch {
	case c.LimitsBefore().HasAny(limit):
		return chance
	case c.Unseen().HasAny(limit) && (c.Fields | c.Unknown).HasAny(limit):
		return min(chance, Maybe)
	}
	return No
}

// OmittedLimits is the limits about which the configuration must decide, and does not. They are those for which the state holds
// an amount, and those of an old email. A new user starts without limits, so an unknown value, which may be null, is no decision there.
func (c Change) OmittedLimits() ard.Fields {
	switch {
	case c.IsRefused():
		return 0
	case c.UnderOldEmail.Summary: // ARD hides their limits, so they may have any
		return ard.AllLimits &^ (c.WrittenLimits &^ c.Unknown)
	case c.HasOldEmail():
		return c.UnderOldEmail.LimitsSet() &^ (c.WrittenLimits &^ c.Unknown)
	case c.IsManaged() && c.Want.Active:
		return c.AtPlan.LimitsSet() &^ c.WrittenLimits
	}
	return 0
}

// SendsAnnual is whether ARD gets the annual limit of After. A write of one fee limit sends them all.
func (c Change) SendsAnnual() Chance {
	if !c.After.Limits.Annual.Set || c.Unknown.HasAny(ard.FieldAnnual) {
		return No
	}
	if c.Fields.HasAny(ard.FeeLimits) {
		return c.chanceOfWrite(true, 0)
	}
	return c.chanceOfWrite(false, ard.FeeLimits)
}

// TakesOver reports that an active outsider becomes managed.
func (c Change) TakesOver() bool {
	return c.Role == Joiner && c.Before.Active && !c.IsReplacement && !c.IsRefused()
}

// HasAnotherName reports a record whose name is not the configuration's, so that it may be someone else's.
func (c Change) HasAnotherName() bool {
	return c.IsManaged() && areOtherNames(c.Before.Name, c.Want.Name)
}

// areOtherNames is false for an empty name, which is unknown in the plan or missing in ARD.
func areOtherNames(a, b string) bool { return a != "" && b != "" && !ard.SameName(a, b) }
