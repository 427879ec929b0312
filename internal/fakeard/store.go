package fakeard

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// User is what the fake holds of a person.
type User struct {
	ID, Email, Name       string
	CountryCode, JobTitle string
	Admin, Active         bool
	Limits                map[string]float64 // only those that are set
	SqKmLimit             *float64
	Created, Modified     string

	Invitations   int
	Reactivations int // counts even those undone a moment later
	Deactivations int
}

func (u User) clone() User {
	limits := map[string]float64{}
	maps.Copy(limits, u.Limits)
	u.Limits = limits
	return u
}

// record is a user, and what reads still show of them after a write.
type record struct {
	User
	old        *User // nil when the write created them
	staleReads int
}

// visible is the user as a read sees them. Counting the read wears the staleness off.
func (r *record) visible(count bool) *User {
	if r.staleReads == 0 {
		return &r.User
	}
	if count {
		r.staleReads--
	}
	return r.old
}

func (r *record) set(next User) {
	if next.Active && !r.Active {
		next.Reactivations++
	} else if r.Active && !next.Active {
		next.Deactivations++
	}
	next.Modified = now()
	r.User = next
}

// write changes a user through the API, where reads may lag.
func (s *Server) write(r *record, next User) {
	if r.staleReads == 0 {
		old := r.clone()
		r.old = &old
	}
	r.staleReads = s.quirks.StaleReads
	s.tellOfChange(r.User, next)
	r.set(next)
}

func (s *Server) insert(user User) *record {
	user = user.clone()
	user.ID = cmp.Or(user.ID, fmt.Sprintf("%08x-fake-4000-8000-000000000000", s.nextSerial()))
	user.Created = cmp.Or(user.Created, now())
	user.Modified = user.Created
	if s.quirks.LowerEmails {
		user.Email = strings.ToLower(user.Email)
	}
	r := &record{User: user}
	s.users, s.usersByID[user.ID] = append(s.users, r), r
	return r
}

func (s *Server) byEmail(email string) *record {
	for _, r := range s.users {
		if strings.EqualFold(r.Email, email) {
			return r
		}
	}
	return nil
}

// AddUser puts someone in the account, as if they had joined long ago.
func (s *Server) AddUser(user User) User {
	user.Name, user.CountryCode = cmp.Or(user.Name, "Sample User"), cmp.Or(user.CountryCode, "USA")
	user.Created = "2025-01-06T09:00:00Z"
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.insert(user).clone()
}

// Edit changes a user as ARD's dashboard would.
func (s *Server) Edit(email string, change func(*User)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	r := s.byEmail(email)
	next := r.clone()
	change(&next)
	r.staleReads = 0
	r.set(next)
}

// Erase removes a user as ARD Support would.
func (s *Server) Erase(email string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r := s.byEmail(email); r != nil {
		delete(s.usersByID, r.ID)
		s.users = slices.DeleteFunc(s.users, func(other *record) bool { return other == r })
	}
}

// Users returns every record, in the order of creation.
func (s *Server) Users() []User {
	s.mu.Lock()
	defer s.mu.Unlock()
	users := make([]User, len(s.users))
	for i, r := range s.users {
		users[i] = r.clone()
	}
	return users
}

// Records returns the records that have an email, in any letter case.
func (s *Server) Records(email string) []User {
	return slices.DeleteFunc(s.Users(), func(u User) bool { return !strings.EqualFold(u.Email, email) })
}
