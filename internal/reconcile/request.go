// Package reconcile decides what must change for a person, what that risks, and what the state then holds.
// It does no I/O. Plan and apply both call Ledger.Decide, and warnings, guardrails and writes all read its Change.
package reconcile

import "terraform-provider-ard/internal/ard"

// Record is what is known of a person in ARD at one moment. Its zero value is someone whom ARD does not have.
type Record struct {
	ard.User
	Exists bool
	// DeactivatedThisRun marks someone who was active until another resource released them in this apply.
	// They are being moved or replaced, and have not left.
	DeactivatedThisRun bool
}

// Found is the record of a user whom ARD has.
func Found(user ard.User) Record { return Record{User: user, Exists: true} }

// countsAsActive includes someone who is inactive only for a move.
func (r Record) countsAsActive() bool { return r.Active || r.DeactivatedThisRun }

// IsInactive reports someone who has a record and no access.
func (r Record) IsInactive() bool { return r.Exists && !r.countsAsActive() }

// SnapshotEntry is the little that a roster keeps of someone outside it. Its zero value is someone whom ARD does not have.
type SnapshotEntry struct {
	Exists bool
	Set    ard.Fields // of active, admin and the limits, those that are set
}

// SnapshotEntryOf counts a limit that a summary does not show as none, so that no plan lifts it blindly.
func SnapshotEntryOf(user ard.User) SnapshotEntry {
	return SnapshotEntry{Exists: true, Set: ard.Diff(ard.Profile{}, user.Profile) & (ard.FieldActive | ard.FieldAdmin | ard.AllLimits)}
}

// filledFrom takes what the entry lacks from a whole record.
func (o SnapshotEntry) filledFrom(now Record) Record {
	if !o.Exists {
		return Record{}
	}
	atPlan := Found(now.User)
	atPlan.Profile = atPlan.With(ard.AllLimits&^o.Set, ard.Profile{})
	atPlan.Active, atPlan.Admin = o.Set.HasAny(ard.FieldActive), o.Set.HasAny(ard.FieldAdmin)
	atPlan.Summary = now.Summary && !atPlan.Active
	return atPlan
}

// Role is how a person relates to a resource.
type Role int

// The roles.
const (
	Member    Role = iota // in the state, and stays there
	Joiner                // comes into the state
	Leaver                // goes out of the state, and loses access
	Forgotten             // goes out of the state, and is left as they are
	Unlisted              // never in the state, and loses access to an exclusive roster
)

// Request is what a resource asks for one person.
type Request struct {
	Role Role
	// Want is the configuration. For those who go, it holds only the email.
	Want ard.Profile
	// Unknown is the fields of Want that are known only at apply.
	Unknown ard.Fields
	// AtPlan is the person as the plan saw them.
	AtPlan Record
	// NotReadAtPlan marks a joiner, whose AtPlan is yet to be made up from what ARD holds now and from Snapshot.
	NotReadAtPlan bool
	// Snapshot is all that is left of how the plan saw a joiner. It is nil when the resource is being created.
	Snapshot *SnapshotEntry
	// CallerChanged marks a leaver whom apply refuses to touch. One admin refreshed the roster, another is signed in now,
	// and the leaver is one of the two. A plan leaves its own admin active, and apply cannot tell which of them made the plan.
	// So it cannot tell whether the plan showed this leaver losing access or keeping it.
	CallerChanged bool
	// IsReplaced marks a leaver whose ard_user is about to be created again, under the same email or a new one.
	IsReplaced bool
	// NextEmail is the email of that new user. It is empty if the plan did not know it.
	NextEmail string
	// UnderOldEmail is the user whom a joiner replaces under a new email. The two may be different people.
	UnderOldEmail ard.Profile
	// MayTakeOver lets a joiner be someone who is active already.
	MayTakeOver bool
	// InvitesOnlyActive makes no record for someone who is to have no access.
	InvitesOnlyActive bool
	// IsMove marks someone who goes from one resource to another in this apply.
	IsMove bool
}

// Email is the person's address, as the configuration or the state spells it.
func (r Request) Email() string { return r.Want.Email }

// IsManaged reports whether the resource is to hold the person after the apply.
func (r Request) IsManaged() bool { return r.Role == Member || r.Role == Joiner }

func (r Request) mayBeActive() bool { return r.Want.Active || r.Unknown.HasAny(ard.FieldActive) }

// HasOldEmail reports a joiner who takes the place of an ard_user under another email.
func (r Request) HasOldEmail() bool { return r.UnderOldEmail.Email != "" }

// HandsAccessOn reports a leaver whose replacement gets access only because the plan saw them with access. So they must still have it.
func (r Request) HandsAccessOn() bool {
	return r.IsReplaced && r.AtPlan.Active && r.AtPlan.ID != ""
}

// Release asks that someone go.
func Release(role Role, atPlan ard.User) Request {
	return Request{Role: role, Want: ard.Profile{Email: atPlan.Email}, AtPlan: Found(atPlan)}
}

// HasNoAccount reports an entry of a roster's state that is inactive, and of which ARD has no record.
// An entry that is active and has no id is something else: an invitation that may have gone out.
func HasNoAccount(entry ard.User) bool { return entry.ID == "" && !entry.Active }

// InRoster is the request as a roster makes it. An entry without an account joins when it may get access, and needs nothing until then.
func (r Request) InRoster() Request {
	r.MayTakeOver, r.InvitesOnlyActive = true, true
	if r.Role != Member || !HasNoAccount(r.AtPlan.User) {
		return r
	}
	r.AtPlan = Record{}
	if r.mayBeActive() {
		r.Role, r.NotReadAtPlan = Joiner, true
	}
	return r
}
