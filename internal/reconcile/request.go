// Package reconcile decides what must change for a person, what that risks, and what the state then holds.
// It does no I/O. Plan and apply both call Decide, and warnings, guardrails and writes all read its Change.
package reconcile

import "terraform-provider-ard/internal/ard"

// Record is what is known of a person in ARD at one moment. Its zero value is someone whom ARD does not have.
type Record struct {
	ard.User
	Exists bool
	// Paused marks someone who was active until another resource let them go in this apply.
	// They are being moved or replaced, and have not left.
	Paused bool
}

// Found is the record of a user whom ARD has.
func Found(user ard.User) Record { return Record{User: user, Exists: true} }

// Standing is whether a person has a record, and access.
type Standing int

// The standings.
const (
	Absent Standing = iota
	Inactive
	Active
)

// Standing takes a paused user for active.
func (r Record) Standing() Standing {
	switch {
	case !r.Exists:
		return Absent
	case r.Active || r.Paused:
		return Active
	}
	return Inactive
}

// Role is how a person relates to a resource.
type Role int

// The roles.
const (
	Member   Role = iota // in the state, and stays there
	Joiner               // comes into the state
	Leaver               // goes out of the state, and loses access
	Spared               // goes out of the state, and is left as they are
	Unlisted             // never in the state, and loses access to an exclusive roster
)

// Request is what a resource asks for one person.
type Request struct {
	Role Role
	// Want is the configuration. For those who go, it holds only the email.
	Want ard.Profile
	// Unknown is the fields of Want that are known only at apply.
	Unknown ard.Fields
	// Seen is the person as the plan saw them.
	Seen Record
	// Unseen marks a joiner of whom nothing that the plan saw has reached this run. Seen is then taken from ARD.
	Unseen bool
	// MayTakeOver lets a joiner be someone who is active already.
	MayTakeOver bool
	// Moves marks someone who goes from one resource to another in this apply.
	Moves bool
}

// Email is the person's address, as the configuration or the state spells it.
func (r Request) Email() string { return r.Want.Email }

// IsManaged reports whether the resource is to hold the person after the apply.
func (r Request) IsManaged() bool { return r.Role == Member || r.Role == Joiner }

// Release asks that someone go.
func Release(role Role, seen ard.User) Request {
	return Request{Role: role, Want: ard.Profile{Email: seen.Email}, Seen: Found(seen)}
}
