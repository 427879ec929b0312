package reconcile

import (
	"maps"
	"slices"
	"sync"
	"time"

	"terraform-provider-ard/internal/ard"
)

// Ledger notes which resources want and release whom. Terraform runs them in any order and at once, and tells
// a provider nothing of the others. It is safe for concurrent use.
type Ledger struct {
	mu         sync.Mutex
	applyEnded *sync.Cond
	people     map[string]*entry // by email key
	exclusive  []func(email string) bool
}

type entry struct {
	// What the plans intend.
	isManaged, staysActive bool
	keptID, releasedID     string
	releasedByDestroy      bool

	// What the applies have done. See moves.go.
	isBusy      bool      // a resource is at work on them
	askedUntil  time.Time // zero unless a resource has asked for them
	joined      *Outcome
	leaver      Record // as the plan of the resource that releases them saw them
	deactivated bool
	hadAccess   bool   // just before that
	isKept      bool   // by the resource that was to release them, because that failed
	oldEmail    string // of the ard_user that is changing to this email
}

// NewLedger returns the ledger of one plan or one apply.
func NewLedger() *Ledger {
	l := &Ledger{people: map[string]*entry{}}
	l.applyEnded = sync.NewCond(&l.mu)
	return l
}

// entry needs the lock.
func (l *Ledger) entry(email string) *entry {
	key := ard.EmailKey(email)
	if l.people[key] == nil {
		l.people[key] = &entry{}
	}
	return l.people[key]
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
		for _, email := range slices.Sorted(maps.Keys(l.people)) {
			if l.people[email].staysActive && plan.Evicts(email) {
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
	e := l.entry(change.Email())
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
