package reconcile

import (
	"maps"
	"slices"

	"terraform-provider-ard/internal/ard"
)

// Exit is the way in which a resource would deactivate someone whom it does not list.
type Exit int

// The exits.
const (
	NoExit          Exit = iota
	UserDestroyed        // their ard_user is destroyed
	EmailChanged         // their ard_user gets another email
	RosterDestroyed      // their roster is destroyed
	NotInRoster          // a roster drops them, or an exclusive one does not list them
)

// Conflict is how two resources would fight over a person. One keeps them active, and the other takes an exit.
// With NoExit, both manage them.
type Conflict struct {
	Exit           Exit
	IsKeptInRoster bool
	HasOtherNames  bool
}

// ResourcePlan is the plan of one resource.
type ResourcePlan struct {
	Changes  []Change
	IsRoster bool
	Exit     Exit // of its leavers
	// Evicts says, for an exclusive roster, whom it deactivates sooner or later.
	Evicts func(email string) bool
}

// claim is what one resource's plan intends for a person.
type claim struct {
	id, name              string
	exit                  Exit
	isRoster              bool
	isActive, mayBeActive bool
}

// Conflicts notes a plan, and returns the emails over which it clashes with those noted before.
func (l *Ledger) Conflicts(plan ResourcePlan) map[Conflict][]string {
	l.mu.Lock()
	defer l.mu.Unlock()
	conflicts := map[Conflict][]string{}
	if plan.Evicts != nil {
		for _, email := range slices.Sorted(maps.Keys(l.managed)) {
			if keeper := l.managed[email]; keeper.isActive && plan.Evicts(email) {
				conflicts[eviction(keeper)] = append(conflicts[eviction(keeper)], email)
			}
		}
		l.exclusive = append(l.exclusive, plan.Evicts)
	}
	for _, change := range plan.Changes {
		if conflict, found := l.note(change, plan); found {
			conflicts[conflict] = append(conflicts[conflict], change.Email())
		}
	}
	return conflicts
}

// IsManaged reports that the plan of some resource has asked for a person in this run.
func (l *Ledger) IsManaged(email string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	_, isManaged := l.managed[ard.EmailKey(email)]
	return isManaged
}

func (l *Ledger) note(change Change, plan ResourcePlan) (conflict Conflict, found bool) {
	email := ard.EmailKey(change.Email())
	switch {
	case change.IsManaged():
		if _, isManaged := l.managed[email]; isManaged {
			return Conflict{Exit: NoExit}, true
		}
		keeper := claim{id: change.Before.ID, name: change.Want.Name, isRoster: plan.IsRoster, isActive: change.Want.Active, mayBeActive: change.MayBeActive()}
		l.managed[email] = keeper
		if keeper.isActive && slices.ContainsFunc(l.exclusive, func(evicts func(string) bool) bool { return evicts(email) }) {
			return eviction(keeper), true
		}
	case change.Role == Leaver:
		l.released[email] = claim{id: change.Before.ID, name: change.Before.Name, exit: plan.Exit}
	default:
		return Conflict{}, false
	}
	return clash(l.managed[email], l.released[email])
}

func eviction(keeper claim) Conflict {
	return Conflict{Exit: NotInRoster, IsKeptInRoster: keeper.isRoster}
}

// clash goes by the id where both have one, because one email can have two records.
func clash(keeper, releaser claim) (conflict Conflict, found bool) {
	areTwoRecords := keeper.id != "" && releaser.id != "" && keeper.id != releaser.id
	conflict = Conflict{Exit: releaser.exit, IsKeptInRoster: keeper.isRoster, HasOtherNames: areOtherNames(keeper.name, releaser.name)}
	return conflict, keeper.mayBeActive && releaser.exit != NoExit && !areTwoRecords
}
