package reconcile

import (
	"maps"
	"slices"
	"sync"

	"terraform-provider-ard/internal/ard"
)

// Claims finds resources that would fight over a person. Terraform plans them in any order and at once, and tells
// a provider nothing of the others, so each notes what it intends and the later of two finds the conflict.
// Its zero value is ready, and it is safe for concurrent use.
type Claims struct {
	mu        sync.Mutex
	wanted    map[string]bool // by email key: whether they are to be active
	kept      map[string]bool // by id
	released  map[string]bool // by id
	exclusive []func(email string) bool
}

// Conflict is why two resources would fight over a person.
type Conflict int

// The conflicts.
const (
	noConflict Conflict = iota
	TwoOwners
	KeptAndReleased
)

// Note records one resource's changes, and returns the emails in each conflict.
// For an exclusive roster, evicts says whom it deactivates sooner or later.
func (c *Claims) Note(changes []Change, evicts func(email string) bool) map[Conflict][]string {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.wanted == nil {
		c.wanted, c.kept, c.released = map[string]bool{}, map[string]bool{}, map[string]bool{}
	}

	conflicts := map[Conflict][]string{}
	if evicts != nil {
		for _, email := range slices.Sorted(maps.Keys(c.wanted)) {
			if c.wanted[email] && evicts(email) {
				conflicts[KeptAndReleased] = append(conflicts[KeptAndReleased], email)
			}
		}
		c.exclusive = append(c.exclusive, evicts)
	}
	for _, change := range changes {
		if conflict := c.note(change); conflict != noConflict {
			conflicts[conflict] = append(conflicts[conflict], change.Email())
		}
	}
	return conflicts
}

func (c *Claims) note(change Change) Conflict {
	key, id := ard.EmailKey(change.Email()), change.Seen.ID
	if change.IsManaged() {
		if _, taken := c.wanted[key]; taken {
			return TwoOwners
		}
		c.wanted[key] = change.Want.Active && !change.Unknown.Has(ard.FieldActive)
		isEvicted := slices.ContainsFunc(c.exclusive, func(evicts func(string) bool) bool { return evicts(key) })
		if c.wanted[key] && isEvicted {
			return KeptAndReleased
		}
	}

	switch change.Role {
	case Member:
		c.kept[id] = change.Want.Active || change.Unknown.Has(ard.FieldActive)
	case Leaver, Unlisted:
		c.released[id] = true
	default:
		return noConflict
	}
	if id != "" && c.kept[id] && c.released[id] {
		return KeptAndReleased
	}
	return noConflict
}
