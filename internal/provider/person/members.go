package person

import (
	"maps"
	"slices"

	"terraform-provider-ard/internal/ard"
)

// Member is one person, as a state or a plan holds them: an ard_user, or an entry of a roster.
type Member struct {
	Model
	Email             string // as it is spelt
	ID                string // empty until their record is known
	Created, Modified string // only an ard_user keeps these
}

// User is the member as a record of ARD.
func (m Member) User() ard.User {
	return ard.User{Profile: m.Profile(m.Email), ID: m.ID, Created: m.Created, Modified: m.Modified}
}

// WithValuesOf returns the member as ARD holds them.
func (m Member) WithValuesOf(user ard.User) Member {
	m.Model = m.Model.WithValuesOf(user.Profile)
	m.ID, m.Created, m.Modified = user.ID, user.Created, user.Modified
	if !ard.SameEmail(m.Email, user.Email) {
		m.Email = user.Email
	}
	return m
}

// Members holds a resource's people by email key.
type Members map[string]Member

// Sorted lists them by email.
func (ms Members) Sorted() []Member {
	sorted := make([]Member, 0, len(ms))
	for _, key := range slices.Sorted(maps.Keys(ms)) {
		sorted = append(sorted, ms[key])
	}
	return sorted
}

// Has ignores letter case.
func (ms Members) Has(email string) bool {
	_, ok := ms[ard.EmailKey(email)]
	return ok
}

// Put adds or replaces a member.
func (ms Members) Put(m Member) { ms[ard.EmailKey(m.Email)] = m }
