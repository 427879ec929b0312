package reconcile

import (
	"slices"
	"time"

	"terraform-provider-ard/internal/ard"
)

// Someone moves when one resource releases them and another takes them on in the same apply. If the one that takes
// them has asked by the time the other gets to them, they are handed over as they are. Otherwise they are
// deactivated, and then reactivated.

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
			l.entry(request.Email()).askedUntil = time.Now().Add(within)
		}
	}
	for slices.ContainsFunc(requests, func(r Request) bool { return l.entry(r.Email()).isBusy }) {
		l.applyEnded.Wait()
	}
}

// BeginApply opens a resource's apply. Until its EndApply, no other resource works on the same people.
func (l *Ledger) BeginApply(requests []Request) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.askAndWait(requests, WhileRunning)
	for _, request := range requests {
		e := l.entry(request.Email())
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
		e := l.entry(outcome.Email())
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

func (e *entry) isTaken() bool { return e.joined != nil && e.joined.StaysInState() }

// NoteDeactivation comes just before a leaver's DELETE, with their record at that moment.
func (l *Ledger) NoteDeactivation(leaver ard.User) {
	l.mu.Lock()
	defer l.mu.Unlock()
	e := l.entry(leaver.Email)
	e.leaver.ID, e.deactivated, e.hadAccess = leaver.ID, true, leaver.Active
}

// NoteNewEmail notes that an ard_user is being replaced, and under which email.
func (l *Ledger) NoteNewEmail(oldEmail, newEmail string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.entry(newEmail).oldEmail = oldEmail
}

// OldEmailOf is empty unless another email has lost its access in this apply to make way for this one.
func (l *Ledger) OldEmailOf(newEmail string) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	oldEmail := l.entry(newEmail).oldEmail
	if old := l.entry(oldEmail); ard.SameEmail(oldEmail, newEmail) || !old.hadAccess || old.isTaken() {
		return ""
	}
	return oldEmail
}

// Move is what other resources have done about a person in this apply.
type Move struct {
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
	e := l.entry(email)
	return Move{
		Asked: !e.askedUntil.IsZero(), Pending: e.joined == nil && time.Now().Before(e.askedUntil), Taken: e.isTaken(),
		Kept: e.isKept, AlreadyActive: e.joined != nil && e.joined.Kind == AlreadyActive,
	}
}

// DeactivatedForMove is the joiners whom the plan saw as active, and another resource has deactivated in this apply.
func (l *Ledger) DeactivatedForMove(requests []Request) (emails []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, request := range requests {
		if e := l.entry(request.Email()); request.Want.Active && e.deactivated && e.leaver.Active {
			emails = append(emails, request.Email())
		}
	}
	return emails
}

// Decide works out what must change for a person, in the light of what other resources have done in this apply.
func (l *Ledger) Decide(request Request, now Record) Change {
	l.mu.Lock()
	defer l.mu.Unlock()
	e := l.entry(request.Email())
	if request.Role == Leaver && e.isTaken() && e.joined.AfterApply.ID == request.AtPlan.ID {
		request.Role, request.IsMove = Forgotten, true
	}
	if request.Role != Joiner {
		return decide(request, now)
	}

	isMove := now.Exists && now.ID == e.leaver.ID
	if isMove {
		request.MayTakeOver, request.IsMove = true, true
	}
	if isMove && e.deactivated {
		now.Active, now.DeactivatedThisRun = false, e.hadAccess // whether or not ARD's reads show the DELETE yet
	}
	if request.NotReadAtPlan {
		request.AtPlan, request.NotReadAtPlan = now, false
		if isMove {
			request.AtPlan = e.leaver
		}
		if request.Snapshot != nil {
			request.AtPlan = request.Snapshot.filledFrom(request.AtPlan)
		}
	}
	return decide(request, now)
}
