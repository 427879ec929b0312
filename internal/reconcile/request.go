// Package reconcile decides what must change for a person, what that risks, and what the state then holds.
// It does no I/O. Plan and apply both call Ledger.Decide, and warnings, guardrails and writes all read its Change.
package reconcile

import "terraform-provider-ard/internal/ard"

// Record is what is known of a person in ARD at one moment. Its zero value is someone whom ARD does not have.
type Record struct {
	ard.User
	Exists bool
	// Tracked is, in a record that comes from a state, the fields that say what ARD held. See InState.
	Tracked ard.Fields
}

// Found is the record of a user whom ARD has.
func Found(user ard.User) Record { return Record{User: user, Exists: true} }

// InState is the record that a state holds, with the limits that it has a value for. A state tracks no other limit.
// Of someone inactive it tracks only that they are inactive, because it holds their configured values.
func InState(user ard.User, limits ard.Fields) Record {
	record := Record{User: user, Exists: !HasNoAccount(user), Tracked: ard.FieldActive}
	if user.Active {
		record.Tracked = ard.AllFields&^ard.AllLimits | limits
	}
	return record
}

// IsInactive reports someone who has a record and no access.
func (r Record) IsInactive() bool { return r.Exists && !r.Active }

// Drift is the tracked fields in which ARD now holds something else.
func (r Record) Drift(now ard.Profile) ard.Fields { return ard.Mismatches(now, r.Profile) & r.Tracked }

// HasNoAccount reports an entry of a state that is inactive, and of which ARD has no record.
// An entry that is active and has no id is something else: an invitation that may have gone out.
func HasNoAccount(entry ard.User) bool { return entry.ID == "" && !entry.Active }

// Role is how a person relates to a resource.
type Role int

// The roles.
const (
	Member    Role = iota // in the state, and stays there
	Joiner                // comes into the state, or is there without an account and is to get access
	Leaver                // goes out of the state, and loses access
	Forgotten             // goes out of the state, and is left as they are
	Unlisted              // never in the state, and loses access to an exclusive roster
)

// TakeOverRule says which joiners may be active already.
type TakeOverRule int

// The rules.
const (
	TakeOverNobody   TakeOverRule = iota // a new ard_user
	TakeOverSameName                     // a roster that exists
	TakeOverAnyone                       // a new roster, or the replacement of an ard_user
)

// Request is what a resource asks for one person.
type Request struct {
	Role Role
	// Want is the configuration. For those who go, it holds only the email.
	Want ard.Profile
	// WrittenLimits is the limits for which the configuration has an amount, -1 or an unknown value. The others stay as ARD has them.
	WrittenLimits ard.Fields
	// Unknown is the fields of Want that are known only at apply.
	Unknown ard.Fields
	// AtPlan is the person as the state holds them.
	AtPlan Record
	// MayReactivate means that allowed_reactivations names the person.
	MayReactivate bool
	TakeOverRule  TakeOverRule
	// IsReplacement marks someone whom the old half of a replacement leaves to the new half.
	IsReplacement bool
	// Resends is whether the resource also sends the person a new invitation.
	Resends Chance
	// UnderOldEmail is the user whom a joiner replaces under a new email. The two may be different people.
	UnderOldEmail Record
}

// Release asks that someone go.
func Release(role Role, atPlan Record) Request {
	return Request{Role: role, Want: ard.Profile{Email: atPlan.Email}, AtPlan: atPlan}
}

// Email is the person's address, as the configuration or the state spells it.
func (r Request) Email() string { return r.Want.Email }

// IsManaged reports whether the resource is to hold the person after the apply.
func (r Request) IsManaged() bool { return r.Role == Member || r.Role == Joiner }

// MayBeActive reports that the configuration gives the person access, or may turn out to.
func (r Request) MayBeActive() bool { return r.Want.Active || r.Unknown.HasAny(ard.FieldActive) }

// HasOldEmail reports a joiner who takes the place of an ard_user under another email.
func (r Request) HasOldEmail() bool { return r.UnderOldEmail.Email != "" }

// Configured is the fields that the configuration decides.
func (r Request) Configured() ard.Fields { return ard.AllFields&^ard.AllLimits | r.WrittenLimits }

// Planned is the fields that apply may write: those that the plan shows changing, and those that the state does not track.
// It is empty for someone who is to have no access, because any edit would let them in.
func (r Request) Planned() ard.Fields {
	if !r.MayBeActive() {
		return 0
	}
	asInState := r.AtPlan.Tracked &^ ard.Diff(r.AtPlan.Profile, r.Want)
	return r.Configured() &^ asInState &^ r.Unknown
}
