package reconcile

import (
	"slices"
	"time"

	"terraform-provider-ard/internal/ard"
)

// Someone moves when one resource releases them and another takes them on in the same apply. If the one that takes
// them has asked by the time the other gets to them, they are handed over as they are. Otherwise they are
// deactivated, and then reactivated.

// appliedEntry is what the resources of one apply have done about a person.
type appliedEntry struct {
	isBusy bool // a resource is at work on them

	// About the resource that takes them.
	askedUntil time.Time // zero unless it has asked for them
	joined     *Outcome

	// About the resource that releases them.
	leaver      Record // as its plan saw them
	deactivated bool
	hadAccess   bool // just before that
	isKept      bool // in its state, because it failed
}

func (l *Ledger) appliedTo(email string) *appliedEntry { return entryFor(l.applied, email) }

func (e *appliedEntry) isTaken() bool { return e.joined != nil && e.joined.StaysInState() }

// hasTaken goes by the id, because one email can have two records. Taking one of them must not spare the other.
func (e *appliedEntry) hasTaken(id string) bool { return e.isTaken() && e.joined.AfterApply.ID == id }

// WhileRunning is how long to expect a resource that the provider is planning or applying: until it says otherwise.
const WhileRunning = 24 * time.Hour

// AskAndWait notes the joiners whom a resource wants active, and for how long to expect it to take them.
// It returns when no other resource is at work on its people.
func (l *Ledger) AskAndWait(requests []Request, within time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.askAndWait(requests, within)
}

func (l *Ledger) askAndWait(requests []Request, within time.Duration) {
	for _, request := range requests {
		if request.Role == Joiner && request.Want.Active {
			l.appliedTo(request.Email()).askedUntil = time.Now().Add(within)
		}
	}
	for slices.ContainsFunc(requests, func(r Request) bool { return l.appliedTo(r.Email()).isBusy }) {
		l.applyEnded.Wait()
	}
}

// BeginApply opens a resource's apply. Until its EndApply, no other resource works on the same people.
func (l *Ledger) BeginApply(requests []Request) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.askAndWait(requests, WhileRunning)
	for _, request := range requests {
		e := l.appliedTo(request.Email())
		e.isBusy = true
		if request.Role == Leaver {
			e.leaver = request.AtPlan
		}
	}
}

// EndApply notes the outcomes of all the requests that BeginApply got.
func (l *Ledger) EndApply(outcomes []Outcome) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, outcome := range outcomes {
		e := l.appliedTo(outcome.Email())
		e.isBusy = false
		if outcome.Role == Joiner && !e.isTaken() {
			e.joined = &outcome
		}
		if outcome.Role == Leaver && outcome.Kind != NotTaken {
			e.isKept = outcome.StaysInState()
		}
	}
	l.applyEnded.Broadcast()
}

// NoteDeactivation comes just before a leaver's DELETE, with their record at that moment.
func (l *Ledger) NoteDeactivation(leaver ard.User) {
	l.mu.Lock()
	defer l.mu.Unlock()
	e := l.appliedTo(leaver.Email)
	if HasNoAccount(e.leaver.User) {
		e.leaver = Found(leaver) // the state knew nothing of them
	}
	e.leaver.ID, e.deactivated, e.hadAccess = leaver.ID, true, leaver.Active
}

// NoteNewEmail notes that an ard_user is being replaced, and under which email.
func (l *Ledger) NoteNewEmail(oldEmail, newEmail string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.oldEmails[ard.EmailKey(newEmail)] = oldEmail
}

// OldEmailOf is empty unless another email has lost its access in this apply to make way for this one.
func (l *Ledger) OldEmailOf(newEmail string) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	oldEmail := l.oldEmails[ard.EmailKey(newEmail)]
	if old := l.appliedTo(oldEmail); ard.SameEmail(oldEmail, newEmail) || !old.hadAccess || old.isTaken() {
		return ""
	}
	return oldEmail
}

// Move is what other resources have done about a person in this apply.
type Move struct {
	LostAccess    bool // one has deactivated them, and they had access until then
	Kept          bool // one failed to release them, so its state still holds them
	Asked         bool // one wants them active
	Pending       bool // it may yet take them
	Taken         bool // its state holds them
	AlreadyActive bool // it is an ard_user, which refused them because they were active
}

// MoveOf tells how far a person's move has got.
func (l *Ledger) MoveOf(email string) Move {
	l.mu.Lock()
	defer l.mu.Unlock()
	e := l.appliedTo(email)
	return Move{
		Asked: !e.askedUntil.IsZero(), Pending: e.joined == nil && time.Now().Before(e.askedUntil), Taken: e.isTaken(),
		LostAccess: e.hadAccess, Kept: e.isKept, AlreadyActive: e.joined != nil && e.joined.Kind == AlreadyActive,
	}
}

// DeactivatedForMove is the joiners whom the plan saw as active, and another resource has deactivated in this apply.
func (l *Ledger) DeactivatedForMove(requests []Request) (emails []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, request := range requests {
		if e := l.appliedTo(request.Email()); request.Want.Active && e.deactivated && e.leaver.Active {
			emails = append(emails, request.Email())
		}
	}
	return emails
}
