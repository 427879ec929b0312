package reconcile

import (
	"sync"

	"terraform-provider-ard/internal/ard"
)

// Ledger is what the resources of one run must know of each other. Terraform runs them in any order and at once, and tells
// a provider nothing of the others, nor of the other half of a replacement. It is safe for concurrent use.
type Ledger struct {
	mu sync.Mutex

	// What the plans intend, by email key. See conflicts.go.
	managed, released map[string]claim
	exclusive         []func(email string) bool

	// What the halves of a replacement have done in this apply.
	oldEmails map[string]string // by the key of the email that replaces each
	takenIDs  map[string]bool
}

// NewLedger returns the ledger of one plan or one apply.
func NewLedger() *Ledger {
	return &Ledger{managed: map[string]claim{}, released: map[string]claim{}, oldEmails: map[string]string{}, takenIDs: map[string]bool{}}
}

// NoteReplacement tells the create of an ard_user about its destroy. If the two emails are the same, that has left the person
// as they were. Otherwise it has deactivated the old email.
func (l *Ledger) NoteReplacement(oldEmail, newEmail string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.oldEmails[ard.EmailKey(newEmail)] = oldEmail
}

// OldEmailOf is empty unless NoteReplacement has got this new email.
func (l *Ledger) OldEmailOf(newEmail string) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.oldEmails[ard.EmailKey(newEmail)]
}

// NoteTaken notes the record of someone whom a new resource has saved in its state.
// With create_before_destroy, the old half of a replacement comes later, and must leave them alone.
func (l *Ledger) NoteTaken(id string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.takenIDs[id] = id != ""
}

func (l *Ledger) isTaken(id string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.takenIDs[id]
}
