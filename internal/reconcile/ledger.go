package reconcile

import (
	"sync"

	"terraform-provider-ard/internal/ard"
)

// Ledger notes which resources want and release whom. Terraform runs them in any order and at once, and tells
// a provider nothing of the others. It is safe for concurrent use. Its maps go by email key.
type Ledger struct {
	mu sync.Mutex

	// What the plans intend. See conflicts.go.
	planned   map[string]*plannedEntry
	exclusive []func(email string) bool

	// What the applies have done. See moves.go.
	applied    map[string]*appliedEntry
	oldEmails  map[string]string // of each ard_user that is changing to the email
	applyEnded *sync.Cond
}

// NewLedger returns the ledger of one plan or one apply.
func NewLedger() *Ledger {
	l := &Ledger{planned: map[string]*plannedEntry{}, applied: map[string]*appliedEntry{}, oldEmails: map[string]string{}}
	l.applyEnded = sync.NewCond(&l.mu)
	return l
}

// entryFor makes the entry if there is none yet. It needs the lock.
func entryFor[E plannedEntry | appliedEntry](entries map[string]*E, email string) *E {
	key := ard.EmailKey(email)
	if entries[key] == nil {
		entries[key] = new(E)
	}
	return entries[key]
}
