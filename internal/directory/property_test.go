package directory

import (
	"context"
	"errors"
	"flag"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/reconcile"
)

// TestPromisesHoldUnderRandomFaults changes ARD between plan and apply, and spoils requests. Apply must change only
// what the plan showed, leave alone whoever is not as the plan saw them, break no guardrail, lose nobody
// and invite nobody twice. A roster must make no account for someone without access.
func TestPromisesHoldUnderRandomFaults(t *testing.T) {
	check(t, func(t *rapid.T, quirks fakeard.Quirks) {
		s := &simulation{
			fake: fakeard.Start(quirks), quirks: quirks, isRoster: rapid.Bool().Draw(t, "roster"),
			config: map[string]ard.Profile{}, state: map[string]tracked{},
		}
		defer s.fake.Close()
		s.guarded = rapid.SliceOfN(rapid.SampledFrom(everyRule), 0, 2).Draw(t, "guardrails")
		t.Repeat(map[string]func(*rapid.T){
			"dashboard": s.dashboard, "apply": s.planAndApply, "apply more": s.planAndApply, "": s.nobodyIsInvitedTwice,
		})
		s.theNextApplyFinishes(t)
	})
}

// check tries a property on random kinds of ARD. The seed is fixed; -rapid.seed and -rapid.checks explore further.
func check(t *testing.T, property func(*rapid.T, fakeard.Quirks)) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		quirks := rapid.Make[fakeard.Quirks]().Draw(t, "quirks")
		pick := func(label string) int { return rapid.IntRange(0, 2).Draw(t, label) }
		quirks.Paging, quirks.Duplicate, quirks.Unset = fakeard.Paging(pick("paging")), fakeard.Duplicate(pick("duplicate")), fakeard.Unset(pick("unset"))
		quirks.SqKm, quirks.PageSize, quirks.StaleReads = fakeard.SqKm(pick("sqkm")), pick("page size"), rapid.SampledFrom([]int{0, 0, 0, 1, 2}).Draw(t, "stale reads")
		quirks.WriteReply = fakeard.WriteReply(rapid.IntRange(0, int(fakeard.ReplyWithText)).Draw(t, "reply to a write"))
		quirks.GuideOnly, quirks.RefuseBlank = false, false // the people in these properties have fee limits, and lose their sqkm_limit
		property(t, quirks)
	})
}

// simulation plays Terraform's part, for one roster or for an ard_user each.
type simulation struct {
	fake     *fakeard.Server
	quirks   fakeard.Quirks
	isRoster bool
	guarded  []reconcile.Rule
	config   map[string]ard.Profile
	state    map[string]tracked
}

type tracked struct {
	ard.User
	tainted bool // an ard_user whose create failed
}

var (
	emails   = []string{"Ada@example.org", "ben@example.org", "cy@example.com"}
	anyEmail = rapid.SampledFrom(emails)
	anyLimit = rapid.SampledFrom([]ard.Limit{{}, ard.LimitOf(0), ard.LimitOf(50), ard.LimitOf(100.0 / 3)})
)

// configure keeps, drops or rewrites each person. Most are active and have an annual limit, so that guardrails let plans through.
func (s *simulation) configure(t *rapid.T) {
	mostly := rapid.SampledFrom([]bool{true, true, true, false})
	for _, email := range emails {
		switch rapid.SampledFrom([]string{"rewrite", "drop", "rewrite", "keep"}).Draw(t, email) {
		case "drop":
			delete(s.config, email)
		case "rewrite":
			p := person(email)
			p.Name = rapid.SampledFrom([]string{"Sample User", "Zoë  Example"}).Draw(t, "name")
			p.Active, p.Admin = mostly.Draw(t, "active"), !mostly.Draw(t, "no admin")
			p.Limits.Fresh, p.SqKmLimit = anyLimit.Draw(t, "fresh"), anyLimit.Draw(t, "sqkm")
			if mostly.Draw(t, "annual") {
				p.Limits.Annual = ard.LimitOf(50)
			}
			s.config[email] = p
		}
	}
}

func (s *simulation) dashboard(t *rapid.T) {
	email := anyEmail.Draw(t, "email")
	if len(s.fake.Records(email)) == 0 {
		if entry, inState := s.state[email]; inState && !reconcile.HasNoAccount(entry.User) {
			return // a colleague's invitation could not be told from ours
		}
		s.fake.AddUser(fakeard.User{Email: email, Invitations: 1})
	}
	s.fake.Edit(email, rapid.SampledFrom([]func(*fakeard.User){
		func(u *fakeard.User) { u.Active = !u.Active },
		func(u *fakeard.User) { u.Admin = !u.Admin },
		func(u *fakeard.User) { u.Limits = nil },
		func(u *fakeard.User) { u.Limits[ard.FieldFresh.Name()] = 0 },
		func(u *fakeard.User) { u.Limits[ard.FieldTasking.Name()] = 0 },
	}).Draw(t, "edit"))
}

// truth is what the fake holds of someone, without a request.
func (s *simulation) truth(email string) reconcile.Record {
	records := s.fake.Records(email)
	if len(records) == 0 {
		return reconcile.Record{}
	}
	u := records[0]
	p := ard.Profile{Email: email, Name: u.Name, CountryCode: u.CountryCode, JobTitle: u.JobTitle, Admin: u.Admin, Active: u.Active}
	for name, amount := range u.Limits {
		field, _ := ard.FeeLimits.Named(name)
		*p.Limit(field) = ard.LimitOf(amount)
	}
	if s.quirks.HideTasking {
		p.Limits.Tasking = ard.Limit{} // no request shows it
	}
	if u.SqKmLimit != nil {
		p.SqKmLimit = ard.LimitOf(*u.SqKmLimit)
	}
	return reconcile.Found(ard.User{ID: u.ID, Profile: p.Normalized()})
}

// hidesLimits is where lists look like summaries and GET hides the inactive, so that no request shows their limits.
func (s *simulation) hidesLimits() bool {
	return s.quirks.HideInactive && (s.quirks.Summaries || s.quirks.Unset == fakeard.UnsetAbsent)
}

func (s *simulation) plan(t *rapid.T) ([]reconcile.Change, error) {
	d, err := connect(t.Context(), s.fake)
	if err != nil {
		return nil, err
	}
	var requests []reconcile.Request
	for _, email := range emails {
		entry, inState := s.state[email]
		if inState {
			entry.User, err = refresh(t.Context(), d, entry.User, s.isRoster)
			switch {
			case errors.Is(err, ErrNotFound):
				delete(s.state, email)
				inState = false
			case err != nil:
				return nil, err
			default:
				entry.Email = email
				s.state[email] = entry
			}
		}
		want, wanted := s.config[email]
		if inState && (!wanted || entry.tainted) {
			requests = append(requests, reconcile.Release(reconcile.Leaver, entry.User))
		}
		if wanted && inState && !entry.tainted {
			requests = append(requests, updating(entry.User, want))
		} else if wanted {
			requests = append(requests, joining(want, entry.tainted))
		}
	}
	if s.isRoster {
		if err := asARosterAsks(t.Context(), d, requests, true); err != nil {
			return nil, err
		}
	}
	plan, err := d.Plan(t.Context(), requests)
	if err == nil && len(s.guardrails().Check(plan, fakeard.AdminEmail)) > 0 {
		err = errors.New("a guardrail stops the plan")
	}
	return plan, err
}

// refresh reads one entry as its kind of resource does.
func refresh(ctx context.Context, d *Directory, entry ard.User, isRoster bool) (ard.User, error) {
	if !isRoster {
		return d.Refresh(ctx, entry)
	}
	records, err := d.RefreshAll(ctx, []ard.User{entry})
	switch {
	case err != nil:
		return entry, err
	case records[0].Exists:
		return records[0].User, nil
	case reconcile.HasNoAccount(entry):
		return entry, nil
	}
	return entry, ErrNotFound
}

func asARosterAsks(ctx context.Context, d *Directory, requests []reconcile.Request, rosterExists bool) (err error) {
	for i := range requests {
		requests[i] = requests[i].InRoster()
		if requests[i].Role == reconcile.Joiner && rosterExists {
			if requests[i].Snapshot, err = snapshotEntryOf(ctx, d, requests[i].Email()); err != nil {
				return err
			}
		}
	}
	return nil
}

// entryAfter is what a state holds of someone after an apply.
func entryAfter(o reconcile.Outcome) ard.User {
	if o.Kind == reconcile.NoAccount {
		return ard.User{Profile: o.Want}
	}
	return o.AfterApply.User
}

// snapshotEntryOf is what a roster's refresh notes of an outsider.
func snapshotEntryOf(ctx context.Context, d *Directory, email string) (*reconcile.SnapshotEntry, error) {
	user, err := d.findListed(ctx, email)
	if errors.Is(err, ErrNotFound) {
		return &reconcile.SnapshotEntry{}, nil
	}
	return new(reconcile.SnapshotEntryOf(user)), err
}

var everyRule = []reconcile.Rule{
	reconcile.MaxDeactivations, reconcile.AllowedReactivations, reconcile.AllowedAdmins, reconcile.AllowedEmailDomains, reconcile.RequiredLimits,
	reconcile.MaxInvitations,
}

func (s *simulation) guardrails() *reconcile.Guardrails {
	g := &reconcile.Guardrails{}
	for _, rule := range s.guarded {
		switch rule {
		case reconcile.MaxDeactivations:
			g.MaxDeactivations = new(1)
		case reconcile.AllowedReactivations:
			g.AllowedReactivations = reconcile.Allow(emails[0])
		case reconcile.AllowedAdmins:
			g.AllowedAdmins = reconcile.Allow(emails[0])
		case reconcile.AllowedEmailDomains:
			g.AllowedEmailDomains = reconcile.Allow("example.org")
		case reconcile.RequiredLimits:
			g.RequiredLimits = ard.FieldAnnual
		case reconcile.MaxInvitations:
			g.MaxInvitations = new(1)
		}
	}
	return g
}

// noWriteBreaksARule compares the fake before and after an apply. What the dashboard did is not a write of ours,
// and a failure that leaves someone in is rule 3's concern.
func (s *simulation) noWriteBreaksARule(t *rapid.T, plan []reconcile.Change, before map[string]reconcile.Record, faults bool) {
	broken, lostAccess, invited := map[reconcile.Rule]bool{}, 0, 0
	for _, email := range emails {
		was, is := before[email], s.truth(email)
		seenActive := slices.ContainsFunc(plan, func(c reconcile.Change) bool { return c.Email() == email && c.AtPlan.Active })
		if was.Active && !is.Active && seenActive {
			lostAccess++
		}
		if is.Exists && !was.Exists {
			invited++
			broken[reconcile.AllowedEmailDomains] = broken[reconcile.AllowedEmailDomains] || !strings.HasSuffix(email, "@example.org")
		}
		if !is.Active || !s.config[email].Active {
			continue
		}
		letIn, listed := !was.Active, email == emails[0]
		if letIn && was.Exists && !listed {
			broken[reconcile.AllowedReactivations] = true
		}
		if is.Admin && (letIn || !was.Admin) && !listed {
			broken[reconcile.AllowedAdmins] = true
		}
		if letIn && !strings.HasSuffix(email, "@example.org") {
			broken[reconcile.AllowedEmailDomains] = true
		}
		halfRestored := letIn && faults && s.hidesLimits() // it takes a second PATCH to put back a limit that was removed unseen
		if !is.Limits.Annual.Set && (letIn || was.Limits.Annual.Set) && !halfRestored {
			broken[reconcile.RequiredLimits] = true
		}
	}
	broken[reconcile.MaxDeactivations], broken[reconcile.MaxInvitations] = lostAccess > 1, invited > 1
	for _, rule := range s.guarded {
		if broken[rule] {
			t.Fatalf("a write broke %s: %+v became %+v", rule, before, s.fake.Users())
		}
	}
}

// apply gives each joiner what the plan saw, as found_as sees to, or for a roster only its outline.
func (s *simulation) apply(t *rapid.T, plan []reconcile.Change) (outcomes []reconcile.Outcome, err error) {
	d, err := connect(t.Context(), s.fake)
	if err != nil {
		return nil, err
	}
	var requests []reconcile.Request
	for _, change := range plan {
		change.NotReadAtPlan = change.Snapshot != nil
		if change.Role == reconcile.Forgotten {
			change.Role = reconcile.Leaver // the plan found no account for them, and apply looks again
		}
		requests = append(requests, change.Request)
	}
	if s.isRoster {
		outcomes = d.ApplyAll(t.Context(), requests, false)
	} else {
		notDestroyed := ""
		for _, request := range requests {
			if request.Email() != notDestroyed {
				outcomes = append(outcomes, d.Apply(t.Context(), request))
			}
			if outcomes[len(outcomes)-1].Err != nil {
				notDestroyed = request.Email()
			}
		}
	}

	for _, o := range outcomes {
		err = errors.Join(err, o.Err)
		switch {
		case !o.StaysInState():
			delete(s.state, o.Email())
		case o.AfterApply.Exists:
			tainted := s.state[o.Email()].tainted || o.Role == reconcile.Joiner && o.Err != nil && !s.isRoster
			s.state[o.Email()] = tracked{entryAfter(o), tainted}
		}
	}
	return outcomes, err
}

func injectFaults(t *rapid.T, fake *fakeard.Server) (count int) {
	count = rapid.IntRange(0, 3).Draw(t, "faults")
	if count == 3 { // the hardest case: a write goes through, and nothing can tell
		fake.Inject(fakeard.Fault{Match: "POST A|PATCH", Applied: true, Drop: true, Before: func() {
			fake.Inject(fakeard.Fault{Match: "GET A", Status: 503})
		}})
	}
	for range count {
		status := rapid.SampledFrom([]int{0, 504, 200, 500, 503, 400, 401, 403, 429}).Draw(t, "status")
		fake.Inject(fakeard.Fault{
			Match: rapid.SampledFrom([]string{"POST A", "PATCH", "DELETE", "GET A/user$", "GET A/user/", " A/"}).Draw(t, "match"),
			Skip:  rapid.IntRange(0, 2).Draw(t, "skip"), Times: rapid.IntRange(0, 3).Draw(t, "times"),
			Status: status, Drop: status == 0, Body: "<html>", Applied: status/100 != 4 && !rapid.Bool().Draw(t, "ignored"),
		})
	}
	return count
}

func (s *simulation) planAndApply(t *rapid.T) {
	s.configure(t)
	faults := injectFaults(t, s.fake)
	defer s.fake.Heal()
	plan, err := s.plan(t)
	if err != nil {
		return
	}
	for range rapid.IntRange(0, 4).Draw(t, "changes since the plan") {
		s.dashboard(t)
	}
	before := map[string]reconcile.Record{}
	for _, email := range emails {
		before[email] = s.truth(email)
	}
	wasManaged := maps.Clone(s.state)

	outcomes, _ := s.apply(t, plan)
	for _, email := range emails {
		if s.isRoster && !s.config[email].Active && !before[email].Exists && s.truth(email).Exists {
			t.Fatalf("the roster made an account for %s, who is to have no access", email)
		}
	}
	if s.quirks.StaleReads == 0 {
		s.noWriteBreaksARule(t, plan, before, faults > 0)
	}
	for _, outcome := range outcomes {
		email := outcome.Email()
		i := slices.IndexFunc(plan, func(c reconcile.Change) bool { return c.Email() == email && c.IsManaged() == outcome.IsManaged() })
		_, managed := wasManaged[email]
		s.nobodyIsLost(t, outcome, before[email], managed)
		if wasManaged[email].tainted || s.quirks.StaleReads > 0 {
			continue // two changes for one person, or a plan made from old news
		}
		s.onlyThePlanIsApplied(t, plan[i], before[email])
		s.theDriftedAreLeftAlone(t, plan[i], outcome, before[email], faults > 0)
	}
}

// Rule 1.
func (s *simulation) onlyThePlanIsApplied(t *rapid.T, planned reconcile.Change, before reconcile.Record) {
	after := s.truth(planned.Email())
	if !before.Exists {
		return
	}
	unplanned := ard.Mismatches(after.Profile, before.Profile) &^ planned.Fields &^ ard.FieldActive
	if s.hidesLimits() && !before.Active {
		unplanned &^= ard.AllLimits
	}
	if s.quirks.Unset == fakeard.UnsetAbsent {
		unplanned &^= planned.Want.LimitsSet() &^ before.LimitsSet() // a limit that a colleague has lifted looks like a key that ARD left out
	}
	if planned.Snapshot != nil {
		unplanned &^= planned.Want.LimitsSet() // the plan showed the new entry's amounts, and no old ones
	}
	if raised := reconcile.Looser(after.Profile, before.Profile) & reconcile.Looser(planned.AtPlan.Profile, planned.Want); raised != 0 && planned.Role == reconcile.Member && before.Active {
		t.Fatalf("a cut raised %s, from %+v to %+v", raised, before, after)
	}
	if unplanned != 0 {
		t.Fatalf("%s changed unplanned, from %+v to %+v", unplanned, before, after)
	}
}

// Rule 2.
func (s *simulation) theDriftedAreLeftAlone(t *rapid.T, planned reconcile.Change, outcome reconcile.Outcome, before reconcile.Record, faults bool) {
	after := s.truth(planned.Email())
	drifted := planned.AtPlan.Exists != before.Exists || planned.AtPlan.Active != before.Active
	switch {
	case planned.Kind == reconcile.Deactivate && after.Active && !faults:
		t.Fatalf("%s was not deactivated: %v", planned.Email(), outcome.Err)
	case planned.Kind == reconcile.Deactivate || planned.AtPlan.ID == "" && planned.AtPlan.Exists:
	case drifted && after != before:
		t.Fatalf("%+v became %+v, though the plan saw %+v", before, after, planned.AtPlan)
	case drifted && planned.Fields != 0 && outcome.Err == nil:
		t.Fatalf("no error for %+v, whom the plan saw as %+v", before, planned.AtPlan)
	case !drifted && !faults && !outcome.IsRefused() && outcome.Err != nil:
		t.Fatalf("the change to %s failed: %v", planned.Email(), outcome.Err)
	}
}

// Rule 3.
func (s *simulation) nobodyIsLost(t *rapid.T, outcome reconcile.Outcome, before reconcile.Record, wasManaged bool) {
	email := outcome.Email()
	after := s.truth(email)
	_, inState := s.state[email]
	gainedAccess := after.Active && !before.Active
	readAsActive := s.quirks.StaleReads > 0 && outcome.Before.Active // just before the write, so nothing could tell
	isReplaced := !outcome.IsManaged() && s.config[email] != ard.Profile{}
	switch {
	case isReplaced:
	case after.Active && !inState && (gainedAccess || wasManaged && outcome.Role != reconcile.Joiner):
		t.Fatalf("%s has access but is not in the state, after %v", email, outcome.Err)
	case gainedAccess && outcome.Err == nil && !outcome.Want.Active:
		t.Fatalf("%s was let in by a successful apply", email)
	case gainedAccess && outcome.Err != nil && outcome.AccessLeft() == reconcile.NothingToReport && !readAsActive:
		t.Fatalf("%s was let in without a word: %v", email, outcome.Err)
	case inState && !wasManaged && outcome.Err != nil && before.Active && after == before && s.quirks.StaleReads == 0:
		t.Fatalf("the outsider %s is recorded as managed, after %v", email, outcome.Err)
	}
}

func (s *simulation) nobodyIsInvitedTwice(t *rapid.T) {
	for _, email := range emails {
		if records := s.fake.Records(email); len(records) > 1 || len(records) == 1 && records[0].Invitations != 1 {
			t.Fatalf("%s: %+v", email, records)
		}
	}
}

func (s *simulation) theNextApplyFinishes(t *rapid.T) {
	s.guarded = nil
	for _, email := range emails {
		if _, managed := s.state[email]; !managed && s.truth(email).Active {
			s.fake.Edit(email, func(u *fakeard.User) { u.Active = false }) // the dashboard's, whom an ard_user would refuse
		}
	}
	// A plan made from a stale read may be refused, and limits that were hidden show only after a reactivation.
	var err error
	for range s.quirks.StaleReads + 2 {
		var plan []reconcile.Change
		if plan, err = s.plan(t); err == nil {
			_, err = s.apply(t, plan)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	s.nobodyIsInvitedTwice(t)
	for _, email := range emails {
		want, wanted := s.config[email]
		got := s.truth(email)
		if got.Active != want.Active {
			t.Fatalf("%s: access is %t", email, got.Active)
		}
		if entry, inState := s.state[email]; wanted && !got.Exists && s.isRoster && inState && reconcile.HasNoAccount(entry.User) {
			continue
		}
		if !wanted || !want.Active && s.hidesLimits() {
			continue
		}
		if s.quirks.SqKm != fakeard.SqKmStored {
			want.SqKmLimit = ard.Limit{}
		}
		if got.ID != s.state[email].ID || ard.Mismatches(got.Profile, want) != 0 {
			t.Fatalf("%s: got %+v, want %+v", email, got, want)
		}
	}
}
