package reconcile

import (
	"maps"
	"slices"

	"terraform-provider-ard/internal/ard"
)

// plannedEntry is what the plans of one run intend for a person.
type plannedEntry struct {
	isManaged, staysActive bool
	keptID, releasedID     string
	releasedByDestroy      bool
}

// Conflict is why two resources would fight over a person.
type Conflict int

// The conflicts.
const (
	noConflict Conflict = iota
	TwoOwners
	KeptAndDropped   // by a roster
	KeptAndDestroyed // with the resource that held them
)

// ResourcePlan is the plan of one resource.
type ResourcePlan struct {
	Changes  []Change
	Destroys bool
	// Evicts says, for an exclusive roster, whom it deactivates sooner or later.
	Evicts func(email string) bool
}

// Conflicts notes a plan, and returns the emails over which it clashes with those noted before.
func (l *Ledger) Conflicts(plan ResourcePlan) map[Conflict][]string {
	l.mu.Lock()
	defer l.mu.Unlock()
	conflicts := map[Conflict][]string{}
	if plan.Evicts != nil {
		for _, email := range slices.Sorted(maps.Keys(l.planned)) {
			if l.planned[email].staysActive && plan.Evicts(email) {
				conflicts[KeptAndDropped] = append(conflicts[KeptAndDropped], email)
			}
		}
		l.exclusive = append(l.exclusive, plan.Evicts)
	}
	for _, change := range plan.Changes {
		if conflict := l.note(change, plan.Destroys); conflict != noConflict {
			conflicts[conflict] = append(conflicts[conflict], change.Email())
		}
	}
	return conflicts
}

func (l *Ledger) note(change Change, destroys bool) Conflict {
	e := entryFor(l.planned, change.Email())
	if change.IsManaged() {
		if e.isManaged {
			return TwoOwners
		}
		e.isManaged, e.staysActive = true, change.Want.Active && !change.Unknown.HasAny(ard.FieldActive)
		if e.staysActive && slices.ContainsFunc(l.exclusive, func(evicts func(string) bool) bool { return evicts(change.Email()) }) {
			return KeptAndDropped
		}
	}

	switch {
	case change.Role == Member && change.mayBeActive():
		e.keptID = change.AtPlan.ID
	case change.Role == Leaver || change.Role == Unlisted:
		e.releasedID, e.releasedByDestroy = change.AtPlan.ID, destroys
	default:
		return noConflict
	}
	switch {
	case e.keptID == "" || e.keptID != e.releasedID:
		return noConflict
	case e.releasedByDestroy:
		return KeptAndDestroyed
	}
	return KeptAndDropped
}
