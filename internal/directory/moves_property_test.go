package directory

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/reconcile"
)

// TestMovesLoseNobody moves people between two resources, in both orders and at once, with faults. Nobody who was
// active and is wanted may end inactive, and nobody may be active in no state, unless an error names them.
func TestMovesLoseNobody(t *testing.T) {
	check(t, func(t *rapid.T, quirks fakeard.Quirks) {
		m := &mover{fake: fakeard.Start(quirks), warnedOf: map[string]bool{}}
		defer m.fake.Close()
		for i := range m.sides {
			m.sides[i] = &side{isRoster: rapid.Bool().Draw(t, "roster"), state: map[string]ard.User{}}
		}
		for range rapid.IntRange(2, 6).Draw(t, "applies") {
			m.planAndApply(t)
		}
	})
}

type mover struct {
	fake  *fakeard.Server
	sides [2]*side

	mu         sync.Mutex
	anyStopped bool            // before its apply, in which case it could release nobody
	named      map[string]bool // by an error of this apply
	warnedOf   map[string]bool // by any error since a state last held them
}

// side is a roster, or an ard_user for each of its people.
type side struct {
	isRoster, exists bool
	config           map[string]ard.Profile
	state            map[string]ard.User

	requests  []reconcile.Request
	isStopped bool // by Terraform, between its second plan and its apply
}

func (m *mover) hasAccess(email string) bool {
	return slices.ContainsFunc(m.fake.Records(email), func(u fakeard.User) bool { return u.Active })
}

func (m *mover) planAndApply(t *rapid.T) {
	m.sides[0].config, m.sides[1].config, m.named = map[string]ard.Profile{}, map[string]ard.Profile{}, map[string]bool{}
	m.anyStopped = false
	var mustKeepAccess, mustGetNoAccount []string
	for _, email := range emails {
		owner := rapid.SampledFrom([]int{0, 1, 0, 1, -1}).Draw(t, email)
		if owner < 0 {
			continue
		}
		want := person(email)
		want.Limits.Annual = rapid.SampledFrom([]ard.Limit{{}, {}, ard.LimitOf(50), ard.LimitOf(1e6)}).Draw(t, "annual") // ARD refuses the last
		if m.sides[owner].isRoster && len(m.fake.Records(email)) == 0 && rapid.Bool().Draw(t, "without access") {
			want.Active, mustGetNoAccount = false, append(mustGetNoAccount, email)
		}
		m.sides[owner].config[email] = want
		if m.hasAccess(email) {
			mustKeepAccess = append(mustKeepAccess, email)
		}
	}
	for _, s := range m.sides {
		m.plan(t, s)
	}

	d, err := connect(t.Context(), m.fake)
	if err != nil {
		t.Fatal(err)
	}
	if rapid.Bool().Draw(t, "faulty") {
		injectFaults(t, m.fake)
	}
	m.applyBoth(t.Context(), d, rapid.IntRange(0, 2).Draw(t, "first, or 2 for at once"))
	m.fake.Heal()

	for _, email := range emails {
		_, inFirst := m.sides[0].state[email]
		_, inSecond := m.sides[1].state[email]
		m.warnedOf[email] = !inFirst && !inSecond && (m.warnedOf[email] || m.named[email])
		switch {
		case slices.Contains(mustKeepAccess, email) && !m.hasAccess(email) && !m.named[email]:
			t.Fatalf("%s was locked out without a word", email)
		case m.hasAccess(email) && !inFirst && !inSecond && !m.warnedOf[email]:
			t.Fatalf("%s has access and is in no state, without a word", email)
		case inFirst && inSecond && !m.anyStopped:
			t.Fatalf("%s is in both states", email)
		case slices.Contains(mustGetNoAccount, email) && len(m.fake.Records(email)) > 0:
			t.Fatalf("%s got an account without access", email)
		case len(m.fake.Records(email)) > 1:
			t.Fatalf("%s was invited twice", email)
		}
		for _, s := range m.sides {
			if _, isWanted := s.config[email]; inFirst && inSecond && !isWanted {
				delete(s.state, email) // as the next plan's error about a conflict says to
			}
		}
	}
}

func (m *mover) plan(t *rapid.T, s *side) {
	d, err := connect(t.Context(), m.fake)
	for range 3 { // time passes between runs, so stale reads catch up
		if err == nil {
			_, err = d.cache.reload(t.Context())
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	s.requests, s.isStopped = nil, rapid.IntRange(0, 9).Draw(t, "stopped") == 9
	for _, email := range emails {
		known, held := s.state[email]
		if held {
			if known, err = refresh(t.Context(), d, known, s.isRoster); errors.Is(err, ErrNotFound) {
				delete(s.state, email)
				held = false
			}
			known.Email = email
		}
		switch want, wanted := s.config[email]; {
		case held && wanted:
			s.requests = append(s.requests, updating(known, want))
		case held:
			s.requests = append(s.requests, reconcile.Release(reconcile.Leaver, known))
		case wanted:
			s.requests = append(s.requests, joining(want, false))
		}
	}
	if s.isRoster {
		if err := asARosterAsks(t.Context(), d, s.requests, s.exists); err != nil {
			t.Fatal(err)
		}
	}
}

func (m *mover) applyBoth(ctx context.Context, d *Directory, first int) {
	var group sync.WaitGroup
	for _, s := range []*side{m.sides[first%2], m.sides[1-first%2]} {
		group.Go(func() {
			if s.isRoster {
				m.apply(ctx, d, s, s.requests)
				return
			}
			for request := range slices.Chunk(s.requests, 1) {
				m.apply(ctx, d, s, request)
			}
		})
		if first < 2 {
			group.Wait()
		}
	}
	group.Wait()
}

// apply plans one resource again, as Terraform does, and then applies it.
func (m *mover) apply(ctx context.Context, d *Directory, s *side, requests []reconcile.Request) {
	d.ledger.AskAndWait(requests, reconcile.WhileRunning)
	if _, err := d.Plan(ctx, requests); err != nil || s.isStopped {
		d.ledger.AskAndWait(requests, time.Millisecond)
		m.mu.Lock()
		defer m.mu.Unlock()
		m.anyStopped = true
		for _, email := range d.ledger.DeactivatedForMove(requests) {
			m.named[email] = true
		}
		return
	}

	var outcomes []reconcile.Outcome
	if s.isRoster {
		outcomes = d.ApplyAll(ctx, requests, !s.exists)
	} else {
		outcomes = append(outcomes, d.Apply(ctx, requests[0]))
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, o := range outcomes {
		if o.Err != nil && o.Role != reconcile.Leaver || o.IsUnsaved() || o.AccessLeft() != reconcile.NothingToReport {
			m.named[o.Email()] = true
		}
		if !o.StaysInState() {
			delete(s.state, o.Email())
		} else if o.AfterApply.Exists {
			s.state[o.Email()], s.exists = entryAfter(o), true
		}
	}
}
