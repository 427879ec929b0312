package reconcile

import "terraform-provider-ard/internal/ard"

const ada = "ada@example.org"

// A trait sets one thing about a sample person, who is otherwise active and has no limits.
type trait func(*ard.User)

func inactive(u *ard.User) { u.Active = false }
func admin(u *ard.User)    { u.Admin = true }
func summary(u *ard.User)  { u.Summary = true }
func unshown(u *ard.User)  { u.Unshown = ard.FeeLimits }

func named(name string) trait { return func(u *ard.User) { u.Name = name } }
func at(email string) trait   { return func(u *ard.User) { u.Email, u.ID = email, email } }

func limit(field ard.Fields, amount float64) trait {
	return func(u *ard.User) { *u.Limit(field) = ard.LimitOf(amount) }
}

var (
	fresh5, fresh9 = limit(ard.FieldFresh, 5), limit(ard.FieldFresh, 9)
	noTasking      = limit(ard.FieldTasking, 0)
	renamed        = named("Edited")
)

func person(traits ...trait) Record {
	user := ard.User{ID: "ada", Profile: ard.Profile{Email: ada, Name: "Ada", CountryCode: "DNK", Active: true}}
	for _, set := range traits {
		set(&user)
	}
	return Found(user)
}

var nobody Record

// noAccount is how a state holds someone whom it has not invited.
var noAccount = person(inactive, func(u *ard.User) { u.ID = "" })

func inState(r Record) Record { return InState(r.User, r.LimitsSet()) }

// member writes each limit that want has, and no other.
func member(state, want Record) Request {
	return Request{Role: Member, AtPlan: inState(state), Want: want.Profile, WrittenLimits: want.LimitsSet()}
}

func joiner(rule TakeOverRule, want Record) Request {
	return Request{Role: Joiner, Want: want.Profile, WrittenLimits: want.LimitsSet(), TakeOverRule: rule}
}

func newUser(want Record) Request  { return joiner(TakeOverNobody, want) }
func newEntry(want Record) Request { return joiner(TakeOverAnyone, want) }
func leaver(state Record) Request  { return Release(Leaver, inState(state)) }

func newEmail(old, want Record) Request {
	r := newUser(want)
	r.Want.Email, r.UnderOldEmail = "new@example.org", old
	return r
}

// allowed is for someone whom allowed_reactivations names.
func allowed(r Request) Request {
	r.MayReactivate = true
	return r
}

// lifting writes -1 for some limits.
func lifting(limits ard.Fields, r Request) Request {
	r.WrittenLimits |= limits
	return r
}

func unknown(fields ard.Fields, r Request) Request {
	r.Unknown, r.Want = fields, r.Want.With(fields, ard.Profile{})
	return lifting(fields&ard.AllLimits, r)
}

func decide(r Request, now Record) Change { return NewLedger().Decide(r, now) }

// planned is the decision when ARD holds just what the state does.
func planned(r Request) Change { return decide(r, r.AtPlan) }
