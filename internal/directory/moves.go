package directory

import (
	"slices"
	"sync"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// moves follows the people who go from one resource to another in an apply, by a rename or a replacement.
// Terraform runs the two in any order and at once.
type moves struct {
	mu       sync.Mutex
	locks    map[string]*sync.Mutex // by email key
	released map[string]handover    // by id
	taken    map[string]bool        // by id
}

// handover is what a resource that lets someone go leaves for one that may take them on.
type handover struct {
	seen        reconcile.Record // by the plan
	found       ard.User         // by this apply, before it wrote
	deactivated bool
}

func newMoves() moves {
	return moves{locks: map[string]*sync.Mutex{}, released: map[string]handover{}, taken: map[string]bool{}}
}

func (m *moves) release(id string, h handover) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.released[id] = h
}

func (m *moves) handoverOf(id string) (handover, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	h, ok := m.released[id]
	return h, ok && id != ""
}

func (m *moves) take(id string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.taken[id] = true
}

func (m *moves) isTaken(id string) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return id != "" && m.taken[id]
}

// lock serialises the joining and leaving of each email. Its order is fixed, so that two rosters cannot deadlock.
func (m *moves) lock(emails ...string) (unlock func()) {
	keys := make([]string, len(emails))
	for i, email := range emails {
		keys[i] = ard.EmailKey(email)
	}
	slices.Sort(keys)

	var locks []*sync.Mutex
	m.mu.Lock()
	for _, key := range slices.Compact(keys) {
		if m.locks[key] == nil {
			m.locks[key] = new(sync.Mutex)
		}
		locks = append(locks, m.locks[key])
	}
	m.mu.Unlock()

	for _, l := range locks {
		l.Lock()
	}
	return func() {
		for _, l := range locks {
			l.Unlock()
		}
	}
}

// HandOver leaves people as they are for the resource that is about to replace theirs.
func (d *Directory) HandOver(seen ard.User) {
	d.moves.release(seen.ID, handover{seen: reconcile.Found(seen)})
}
