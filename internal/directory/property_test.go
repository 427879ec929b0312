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
// what the plan showed, let in only someone who is named, lift only what -1 lifts, break no guardrail, lose nobody
// and invite nobody twice. Someone who is to be inactive must get no write but a DELETE.
func TestPromisesHoldUnderRandomFaults(t *testing.T) {
	check(t, func(t *rapid.T, quirks fakeard.Quirks) {
		s := &simulation{
			fake: fakeard.Start(quirks), quirks: quirks, isRoster: rapid.Bool().Draw(t, "roster"),
			config: map[string]configured{}, state: map[string]tracked{},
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
	config   map[string]configured
	allowed  reconcile.Allowlist
	state    map[string]tracked
}

type configured struct {
	ard.Profile
	limits ard.Fields // that are written, as an amount or as -1
}

type tracked struct {
	configured
	id      string
	tainted bool // an ard_user whose create failed
}

func (e tracked) record() reconcile.Record {
	return reconcile.InState(ard.User{ID: e.id, Profile: e.Profile}, e.limits)
}

// withValuesOf is what a state holds after a refresh or a failure.
func (e tracked) withValuesOf(user ard.User) tracked {
	if user.Active || e.Active {
		e.Profile = e.With(ard.AllFields&^ard.AllLimits|e.limits, user.Profile)
	}
	e.id = user.ID
	return e
}

var (
	emails   = []string{"Ada@example.org", "ben@example.org", "cy@example.com"}
	anyEmail = rapid.SampledFrom(emails)
	anyLimit = rapid.SampledFrom([]ard.Limit{{}, ard.LimitOf(0), ard.LimitOf(50), ard.LimitOf(100.0 / 3)})
)

// configure keeps, drops or rewrites each person. Most are active and have an annual limit, so that guardrails let plans through.
func (s *simulation) configure(t *rapid.T) {
	s.allowed = reconcile.Allow(rapid.SliceOfN(anyEmail, 0, 3).Draw(t, "allowed_reactivations")...)
	mostly := rapid.SampledFrom([]bool{true, true, true, false})
	for _, email := range emails {
		switch rapid.SampledFrom([]string{"rewrite", "drop", "rewrite", "keep"}).Draw(t, email) {
		case "drop":
			delete(s.config, email)
		case "rewrite":
			p := person(email)
			p.Name = rapid.SampledFrom([]string{"Sample User", "Zoë  Example"}).Draw(t, "name")
			p.Active, p.Admin = mostly.Draw(t, "active"), !mostly.Draw(t, "no admin")
			p.Limits.Fresh = anyLimit.Draw(t, "fresh")
			if s.quirks.SqKm == fakeard.SqKmStored {
				p.SqKmLimit = anyLimit.Draw(t, "sqkm")
			}
			if mostly.Draw(t, "annual") {
				p.Limits.Annual = ard.LimitOf(50)
			}
			lifted := rapid.SampledFrom([]ard.Fields{0, ard.FieldFresh, ard.FieldAnnual | ard.FieldSqKmLimit}).Draw(t, "-1")
			s.config[email] = configured{p, p.LimitsSet() | lifted}
		}
	}
}

func (s *simulation) dashboard(t *rapid.T) {
	email := anyEmail.Draw(t, "email")
	if len(s.fake.Records(email)) == 0 {
		if entry, inState := s.state[email]; inState && entry.record().Exists {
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
		if err := s.refresh(t.Context(), d, email); err != nil {
			return nil, err
		}
		if request, isNeeded := s.request(email); isNeeded {
			requests = append(requests, request)
		}
	}
	plan, err := d.Plan(t.Context(), requests)
	isNotAllowedIn := func(c reconcile.Change) bool { return c.Kind == reconcile.NotAllowedIn }
	if err == nil && (len(s.guardrails().Check(plan, fakeard.AdminEmail)) > 0 || slices.ContainsFunc(plan, isNotAllowedIn)) {
		err = errors.New("the plan is refused")
	}
	return plan, err
}

func (s *simulation) refresh(ctx context.Context, d *Directory, email string) error {
	entry, inState := s.state[email]
	if !inState {
		return nil
	}
	if s.isRoster {
		if err := d.Load(ctx); err != nil {
			return err
		}
	}
	user, err := d.Refresh(ctx, entry.record())
	switch {
	case err == nil:
		s.state[email] = entry.withValuesOf(user)
	case !errors.Is(err, ErrNotFound):
		return err
	case entry.record().Exists:
		delete(s.state, email)
	}
	return nil
}

func (s *simulation) request(email string) (request reconcile.Request, isNeeded bool) {
	entry, inState := s.state[email]
	want, isWanted := s.config[email]
	if !isWanted {
		return reconcile.Release(reconcile.Leaver, entry.record()), inState
	}
	request = joining(want.Profile, s.isRoster || entry.tainted)
	request.WrittenLimits = want.limits | entry.limits // a plan fails until someone writes -1 for a limit that was deleted
	request.MayReactivate, request.IsReplacement = s.allowed.Names(email), entry.tainted
	if inState && !entry.tainted && (entry.record().Exists || !want.Active) {
		request.Role, request.AtPlan = reconcile.Member, entry.record()
	}
	return request, true
}

var everyRule = []reconcile.Rule{
	reconcile.MaxDeactivations, reconcile.AllowedAdmins, reconcile.AllowedEmailDomains, reconcile.RequiredLimits,
	reconcile.MaxInvitations,
}

func (s *simulation) guardrails() *reconcile.Guardrails {
	g := &reconcile.Guardrails{}
	for _, rule := range s.guarded {
		switch rule {
		case reconcile.MaxDeactivations:
			g.MaxDeactivations = new(1)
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
// and a failure that leaves someone in is the concern of nobodyIsLost.
func (s *simulation) noWriteBreaksARule(t *rapid.T, plan []reconcile.Change, before map[string]reconcile.Record, faults bool) {
	broken, lostAccess, invited := map[reconcile.Rule]bool{}, 0, 0
	for _, email := range emails {
		was, is := before[email], s.truth(email)
		seenActive := slices.ContainsFunc(plan, func(c reconcile.Change) bool { return c.Email() == email && c.Before.Active })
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

func (s *simulation) apply(t *rapid.T, plan []reconcile.Change) (outcomes []reconcile.Outcome, err error) {
	d, err := connect(t.Context(), s.fake)
	if err != nil {
		return nil, err
	}
	var requests []reconcile.Request
	for _, change := range plan {
		request, _ := s.request(change.Email())
		request.Want.Active = change.Want.Active // the plan may have kept them inactive
		requests = append(requests, request)
	}
	if s.isRoster {
		outcomes = d.ApplyAll(t.Context(), requests)
	} else {
		for _, request := range requests {
			outcomes = append(outcomes, d.Apply(t.Context(), request))
		}
	}
	for _, o := range outcomes {
		err = errors.Join(err, o.Err)
		s.record(o)
	}
	return outcomes, err
}

func (s *simulation) record(o reconcile.Outcome) {
	email := o.Email()
	planned := tracked{configured: configured{o.Want, o.WrittenLimits}, id: o.AfterApply.ID}
	switch {
	case !o.StaysInState():
		if !o.IsReplacement {
			delete(s.state, email)
		}
	case o.Result == reconcile.Done:
		s.state[email] = planned
	case o.Role == reconcile.Joiner:
		planned.tainted = !s.isRoster
		s.state[email] = planned.withValuesOf(o.AfterApply.User)
	case o.AfterApply.Exists:
		s.state[email] = s.state[email].withValuesOf(o.AfterApply.User)
	}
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
	s.fake.ClearLog()
	outcomes, _ := s.apply(t, plan)

	isCurrent := s.quirks.StaleReads == 0 // otherwise the plan, or the read before a write, may go by old news
	if isCurrent {
		s.noWriteBreaksARule(t, plan, before, faults > 0)
	}
	for _, outcome := range outcomes {
		email := outcome.Email()
		planned := plan[slices.IndexFunc(plan, func(c reconcile.Change) bool { return c.Email() == email })]
		_, managed := wasManaged[email]
		s.nobodyIsLost(t, outcome, before[email], managed)
		s.theInactiveGetNoWrite(t, planned, before[email])
		if isCurrent {
			s.onlyThePlanIsApplied(t, planned, before[email])
			s.accessIsAsAsked(t, planned, outcome, before[email], faults > 0)
		}
	}
}

func (s *simulation) theInactiveGetNoWrite(t *rapid.T, planned reconcile.Change, before reconcile.Record) {
	wasEdited := before.Exists && len(s.fake.Requests("PATCH A/user/"+before.ID)) > 0
	wasInvited := !before.Exists && s.truth(planned.Email()).Exists
	if !planned.Want.Active && (wasEdited || wasInvited) {
		t.Fatalf("%s is to be inactive, and got %v", planned.Email(), s.fake.Writes())
	}
}

func (s *simulation) onlyThePlanIsApplied(t *rapid.T, planned reconcile.Change, before reconcile.Record) {
	after := s.truth(planned.Email())
	if !before.Exists {
		return
	}
	unplanned := ard.Mismatches(after.Profile, before.Profile) &^ planned.Planned() &^ ard.FieldActive
	if s.quirks.Unset == fakeard.UnsetAbsent {
		unplanned &^= planned.Want.LimitsSet() &^ before.LimitsSet() // a limit that a colleague has lifted looks like a key that ARD left out
	}
	if unplanned != 0 {
		t.Fatalf("%s changed unplanned, from %+v to %+v", unplanned, before, after)
	}
	if lifted := before.LimitsSet() &^ after.LimitsSet(); lifted&^planned.WrittenLimits != 0 || lifted.HasAny(planned.Want.LimitsSet()) {
		t.Fatalf("%s went without a -1, from %+v to %+v", lifted, before, after)
	}
	lowered := planned.AtPlan.Tracked & reconcile.Looser(planned.AtPlan.Profile, planned.Want)
	if raised := reconcile.Looser(after.Profile, before.Profile) & lowered; raised != 0 {
		t.Fatalf("a cut raised %s, from %+v to %+v", raised, before, after)
	}
}

func (s *simulation) accessIsAsAsked(t *rapid.T, planned reconcile.Change, outcome reconcile.Outcome, before reconcile.Record, faults bool) {
	email := planned.Email()
	after := s.truth(email)
	switch {
	case before.IsInactive() && after.Active && (!s.allowed.Names(email) || planned.AtPlan.Active):
		t.Fatalf("%s was let back in, by %+v", email, planned)
	case before.Active && !after.Active && s.config[email].Active:
		t.Fatalf("%s is to stay active, and was deactivated", email)
	case faults:
	case planned.Kind == reconcile.Deactivate && after.Active:
		t.Fatalf("%s was not deactivated: %v", email, outcome.Err)
	case !outcome.IsRefused() && outcome.Err != nil && planned.Before.ID == before.ID:
		t.Fatalf("the change to %s failed: %v", email, outcome.Err)
	}
}

func (s *simulation) nobodyIsLost(t *rapid.T, outcome reconcile.Outcome, before reconcile.Record, wasManaged bool) {
	email := outcome.Email()
	after := s.truth(email)
	_, inState := s.state[email]
	gainedAccess := after.Active && !before.Active
	readAsActive := s.quirks.StaleReads > 0 && outcome.Before.Active // just before the write, so nothing could tell
	switch {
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
	s.guarded, s.allowed = nil, reconcile.Allow(emails...)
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
		leftAlone := ard.AllLimits &^ want.limits
		if got.ID != s.state[email].id && wanted || want.Active && ard.Mismatches(got.Profile, want.Profile)&^leftAlone != 0 {
			t.Fatalf("%s: got %+v, want %+v", email, got, want)
		}
	}
}
