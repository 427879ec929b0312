package directory

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
)

// TestPromisesHoldUnderRandomFaults checks that nothing is lost, nobody is invited twice and nobody is let back in.
// The seed is fixed; -rapid.seed and -rapid.checks explore further.
func TestPromisesHoldUnderRandomFaults(t *testing.T) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		quirks := rapid.Make[fakeard.Quirks]().Draw(t, "quirks")
		pick := func(label string) int { return rapid.IntRange(0, 2).Draw(t, label) }
		quirks.Paging, quirks.Duplicate, quirks.Unset = fakeard.Paging(pick("paging")), fakeard.Duplicate(pick("duplicate")), fakeard.Unset(pick("unset"))
		quirks.SqKm = fakeard.SqKm(pick("sqkm"))
		quirks.PageSize, quirks.StaleReads = pick("page size"), pick("stale reads")

		s := &simulation{fake: fakeard.Start(quirks), quirks: quirks, config: map[string]ard.Profile{}, state: map[string]tracked{}}
		defer s.fake.Close()
		t.Repeat(map[string]func(*rapid.T){
			"configure": s.configure, "remove": s.remove, "dashboard": s.dashboard,
			"apply": s.applyWithFaults, "apply more": s.applyWithFaults, "": s.nobodyIsInvitedTwice,
		})
		s.theNextApplyFinishes(t)
	})
}

// simulation plays Terraform's part: it refreshes, then destroys, creates and updates, and taints a failed create.
type simulation struct {
	fake   *fakeard.Server
	quirks fakeard.Quirks
	config map[string]ard.Profile
	state  map[string]tracked
}

type tracked struct {
	ard.User
	tainted bool
}

var (
	emails   = []string{"Ada@example.org", "ben@example.org", "cy@example.org"}
	anyEmail = rapid.SampledFrom(emails)
	anyLimit = rapid.SampledFrom([]ard.Limit{{}, ard.LimitOf(0), ard.LimitOf(50)})
)

func (s *simulation) configure(t *rapid.T) {
	p := person(anyEmail.Draw(t, "email"))
	p.Active, p.Admin = rapid.Bool().Draw(t, "active"), rapid.Bool().Draw(t, "admin")
	p.Limits.Annual, p.Limits.Fresh, p.SqKmLimit = anyLimit.Draw(t, "annual"), anyLimit.Draw(t, "fresh"), anyLimit.Draw(t, "sqkm")
	s.config[p.Email] = p
}

func (s *simulation) remove(t *rapid.T) { delete(s.config, anyEmail.Draw(t, "email")) }

func (s *simulation) dashboard(t *rapid.T) {
	email := anyEmail.Draw(t, "email")
	if _, managed := s.state[email]; !managed || len(s.fake.Records(email)) == 0 {
		t.Skip()
	}
	s.fake.Edit(email, func(u *fakeard.User) { u.Active, u.Admin, u.Limits = rapid.Bool().Draw(t, "active"), true, nil })
}

func (s *simulation) applyWithFaults(t *rapid.T) {
	for range rapid.IntRange(0, 3).Draw(t, "faults") {
		status := rapid.SampledFrom([]int{0, 200, 401, 403, 429, 500, 503, 504}).Draw(t, "status")
		s.fake.Inject(fakeard.Fault{
			Match: rapid.SampledFrom([]string{"POST A", "PATCH", "DELETE", "GET A/user$", "GET A/user/", " A/"}).Draw(t, "match"),
			Skip:  rapid.IntRange(0, 3).Draw(t, "skip"), Times: rapid.IntRange(0, 3).Draw(t, "times"),
			Status: status, Drop: status == 0, Body: "<html>", Applied: status/100 != 4 && rapid.Bool().Draw(t, "applied"),
		})
	}
	defer s.fake.Heal()

	hadAccess := map[string]bool{}
	for _, email := range emails {
		hadAccess[email] = s.hasAccess(email)
	}
	err := s.apply(t)
	for _, email := range emails {
		_, inState := s.state[email]
		if s.hasAccess(email) && !inState {
			t.Fatalf("%s has access but is not in the state, after %v", email, err)
		}
		if s.hasAccess(email) && !s.config[email].Active && err == nil {
			t.Fatalf("%s has access after a successful apply", email)
		}
		if s.hasAccess(email) && !s.config[email].Active && !hadAccess[email] && !warnsOfAccess(err, email) {
			t.Fatalf("%s was let in without a word: %v", email, err)
		}
	}
}

func warnsOfAccess(err error, email string) bool {
	text := strings.ToLower(err.Error())
	return slices.ContainsFunc([]string{" now has access", " still has access", " may have access"},
		func(phrase string) bool { return strings.Contains(text, ard.EmailKey(email)+phrase) })
}

func (s *simulation) hasAccess(email string) bool {
	return slices.ContainsFunc(s.fake.Records(email), func(u fakeard.User) bool { return u.Active })
}

func (s *simulation) apply(t *rapid.T) error {
	planner, err := connect(t.Context(), s.fake)
	if err != nil {
		return err
	}
	refreshed := maps.Clone(s.state)
	for _, email := range slices.Sorted(maps.Keys(s.state)) {
		entry := s.state[email]
		entry.User, err = planner.Refresh(t.Context(), entry.User)
		if refreshed[email] = entry; errors.Is(err, ErrNotFound) {
			delete(refreshed, email)
		} else if err != nil {
			return err
		}
	}
	s.state = refreshed

	d, err := connect(t.Context(), s.fake)
	if err != nil {
		return err
	}
	for _, email := range emails {
		err = errors.Join(err, s.applyOne(t, d, email))
	}
	return err
}

func (s *simulation) applyOne(t *rapid.T, d *Directory, email string) error {
	want, wanted := s.config[email]
	entry, exists := s.state[email]
	if exists && (!wanted || entry.tainted) {
		if err := d.Deactivate(t.Context(), entry.User); err != nil {
			return err
		}
		delete(s.state, email)
		exists = false
	}
	var err error
	switch {
	case exists:
		entry.User, err = d.Update(t.Context(), entry.User, want)
		s.state[email] = entry
	case wanted:
		if entry.User, err = d.Create(t.Context(), want); entry.Email != "" {
			s.state[email] = tracked{entry.User, err != nil}
		}
	}
	return err
}

func (s *simulation) nobodyIsInvitedTwice(t *rapid.T) {
	for _, email := range emails {
		if records := s.fake.Records(email); len(records) > 1 || len(records) == 1 && records[0].Invitations != 1 {
			t.Fatalf("%s: %+v", email, records)
		}
	}
}

func (s *simulation) theNextApplyFinishes(t *rapid.T) {
	for range s.quirks.StaleReads {
		_ = s.apply(t) // a plan made from a stale read may be refused, but must do no harm
	}
	if err := s.apply(t); err != nil {
		t.Fatal(err)
	}
	s.nobodyIsInvitedTwice(t)
	for _, email := range emails {
		want, wanted := s.config[email]
		if s.hasAccess(email) != want.Active {
			t.Fatalf("%s: access is %t", email, !want.Active)
		}
		// Where lists look like summaries and GET hides the inactive, no request shows their limits.
		if !wanted || !want.Active && s.quirks.HideInactive && (s.quirks.Summaries || s.quirks.Unset == fakeard.UnsetAbsent) {
			continue
		}
		if s.quirks.SqKm != fakeard.SqKmStored {
			want.SqKmLimit = ard.Limit{}
		}
		record := s.fake.Records(email)[0]
		annual, hasAnnual := record.Limits["annual_subscription_fee_limit"]
		fresh, hasFresh := record.Limits["fresh_imagery_fee_limit"]
		got := fmt.Sprint(record.ID, record.Admin, ard.Limit{Amount: annual, Set: hasAnnual}, ard.Limit{Amount: fresh, Set: hasFresh}, record.SqKmLimit != nil)
		if expected := fmt.Sprint(s.state[email].ID, want.Admin, want.Limits.Annual, want.Limits.Fresh, want.SqKmLimit.Set); got != expected {
			t.Fatalf("%s: got %s, want %s", email, got, expected)
		}
	}
}
