package person

import (
	"maps"
	"slices"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Entry is one person, as a state or a plan holds them: an ard_user, or an entry of a roster.
type Entry struct {
	Model
	Email             string // as it is spelt
	ID                string // empty until their record is known
	Created, Modified string // only an ard_user keeps these
}

// User is the entry as a record of ARD.
func (m Entry) User() ard.User {
	return ard.User{Profile: m.Profile(m.Email), ID: m.ID, Created: m.Created, Modified: m.Modified}
}

// Record is the entry as a record that tracks only some fields.
func (m Entry) Record() reconcile.Record { return reconcile.InState(m.User(), m.WrittenLimits()) }

// EntryOf is a user with every limit that they have, as an import or a data source gives them.
func EntryOf(user ard.User) Entry {
	return Entry{Model: ModelOf(user.Profile), Email: user.Email, ID: user.ID, Created: user.Created, Modified: user.Modified}
}

// WithValuesOf returns the entry as ARD holds them. Someone who stays inactive keeps their configured values, which ARD never got.
func (m Entry) WithValuesOf(user ard.User) Entry {
	if user.Active || m.Active.ValueBool() {
		m.Model = m.Model.WithValuesOf(user.Profile)
	}
	m.ID, m.Created, m.Modified = user.ID, user.Created, user.Modified
	if !ard.SameEmail(m.Email, user.Email) {
		m.Email = user.Email
	}
	return m
}

// Entries holds a resource's people by email key.
type Entries map[string]Entry

// Sorted lists them by email.
func (ms Entries) Sorted() []Entry {
	sorted := make([]Entry, 0, len(ms))
	for _, key := range slices.Sorted(maps.Keys(ms)) {
		sorted = append(sorted, ms[key])
	}
	return sorted
}

// Only is the one person of an ard_user, or the zero Entry if there is nobody.
func (ms Entries) Only() Entry {
	for _, entry := range ms {
		return entry
	}
	return Entry{}
}

// Has ignores letter case.
func (ms Entries) Has(email string) bool {
	_, ok := ms[ard.EmailKey(email)]
	return ok
}

// Put adds or replaces an entry.
func (ms Entries) Put(m Entry) { ms[ard.EmailKey(m.Email)] = m }
