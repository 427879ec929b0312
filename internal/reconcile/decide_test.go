package reconcile

import (
	"testing"

	"terraform-provider-ard/internal/ard"
)

const ada = "ada@example.org"

// A trait sets one thing about a sample person, who is otherwise active and has no limits.
type trait func(*ard.User)

func inactive(u *ard.User) { u.Active = false }
func admin(u *ard.User)    { u.Admin = true }
func summary(u *ard.User)  { u.Summary = true }

func unshown(u *ard.User) { u.Unshown = ard.FeeLimits }

func named(name string) trait { return func(u *ard.User) { u.Name = name } }
func at(email string) trait   { return func(u *ard.User) { u.Email, u.ID = email, email } }
func limit(field ard.Fields, amount float64) trait {
	return func(u *ard.User) { *u.Limit(field) = ard.LimitOf(amount) }
}

func person(traits ...trait) Record {
	user := ard.User{ID: "ada", Profile: ard.Profile{Email: ada, Name: "Ada", CountryCode: "DNK", Active: true}}
	for _, set := range traits {
		set(&user)
	}
	return Found(user)
}

func deactivatedThisRun(traits ...trait) Record {
	record := person(append(traits, inactive)...)
	record.DeactivatedThisRun = true
	return record
}

var nobody Record

// noAccount is how a roster's state holds someone whom it has not invited.
var noAccount = person(inactive, func(u *ard.User) { u.ID = "" })

func member(atPlan, want Record) Request {
	return Request{Role: Member, AtPlan: atPlan, Want: want.Profile}
}
func joiner(atPlan, want Record) Request {
	return Request{Role: Joiner, AtPlan: atPlan, Want: want.Profile, MayTakeOver: true}
}

// fromSnapshot is a joiner of a roster that exists, whose plan saw them as seen.
func fromSnapshot(atPlan, want Record) Request {
	outline := SnapshotEntryOf(atPlan.User)
	outline.Exists = atPlan.Exists
	return Request{Role: Joiner, NotReadAtPlan: true, Snapshot: &outline, Want: want.Profile, MayTakeOver: true}
}

func leaver(atPlan Record) Request { return Release(Leaver, atPlan.User) }

func unknown(fields ard.Fields, r Request) Request {
	r.Unknown = fields
	return r
}

// planned is the decision when nothing has happened since the plan.
func planned(r Request) Change { return changeFor(r, r.AtPlan) }

var (
	fresh5, fresh9 = limit(ard.FieldFresh, 5), limit(ard.FieldFresh, 9)
	noTasking      = limit(ard.FieldTasking, 0)
)

func TestDecide(t *testing.T) {
	const active, name, fresh = ard.FieldActive, ard.FieldName, ard.FieldFresh
	renamed := named("Edited")
	for title, c := range map[string]struct {
		request Request
		now     Record
		kind    Kind
		fields  ard.Fields
		after   Record
	}{
		"listed without access":       {joiner(nobody, person(inactive)).InRoster(), nobody, NoAccount, 0, nobody},
		"an edit without an account":  {member(noAccount, person(inactive, renamed)).InRoster(), nobody, NoAccount, 0, nobody},
		"a first day":                 {member(noAccount, person()).InRoster(), nobody, Invite, ard.AllFields, person()},
		"no change":                   {member(person(), person()), person(), Nothing, 0, person()},
		"drift alone is not undone":   {member(person(), person()), person(inactive, admin), Nothing, 0, person(inactive, admin)},
		"an edit":                     {member(person(), person(renamed)), person(), Edit, name, person(renamed)},
		"spacing is an edit":          {member(person(named("A  B")), person(named("A B"))), person(named("A  B")), Edit, name, person(named("A B"))},
		"an edit made meanwhile":      {member(person(), person(renamed)), person(renamed), Nothing, 0, person(renamed)},
		"other limits stay":           {member(person(fresh5), person(fresh9)), person(fresh5, noTasking), Edit, fresh, person(fresh9, noTasking)},
		"other fields stay":           {member(person(), person(fresh9)), person(admin, renamed), Edit, fresh, person(admin, renamed, fresh9)},
		"an edit of the inactive":     {member(person(inactive), person(inactive, renamed)), person(inactive), Edit, name, person(inactive, renamed)},
		"a reactivation":              {member(person(inactive), person()), person(inactive, noTasking), Reactivate, active, person(noTasking)},
		"unread limits stay":          {member(person(inactive, fresh5), person(fresh5)), person(inactive, summary), Reactivate, active, person(fresh5)},
		"a missing key lifts nothing": {member(person(fresh9, noTasking), person(fresh5, noTasking)), person(unshown), Edit, fresh, person(fresh5, noTasking)},
		"a missing key adds no write": {member(person(fresh5), person(fresh5, renamed)), person(unshown), Edit, name, person(fresh5, renamed)},
		"a missing key hides no lift": {member(person(fresh5), person()), person(unshown), Edit, fresh, person()},
		"a returner's missing key":    {member(person(inactive, fresh5), person(fresh5)), person(inactive, unshown), Reactivate, active | fresh, person(fresh5)},
		"a deactivation":              {member(person(), person(inactive)), person(), Deactivate, active, person(inactive)},
		"a second deactivation":       {member(person(), person(inactive)), person(inactive), Deactivate, active, person(inactive)},
		"a deactivation and an edit":  {member(person(), person(inactive, renamed)), person(), Deactivate, active | name, person(inactive, renamed)},
		"a leaver":                    {leaver(person()), person(admin), Deactivate, active, person(admin, inactive)},
		"a leaver who came back":      {leaver(person(inactive)), person(), Deactivate, active, person(inactive)},
		"the spared":                  {Release(Forgotten, person().User), person(), Forget, 0, person()},
		"a newcomer":                  {joiner(nobody, person(fresh5)), nobody, Invite, ard.AllFields, person(fresh5)},
		"a returner":                  {joiner(person(inactive, admin), person()), person(inactive, admin), Reactivate, active | ard.FieldAdmin, person()},
		"a returner's unread limits":  {joiner(person(inactive, summary), person()), person(inactive, summary), Reactivate, active | ard.AllLimits, person()},
		"the inactive join as such":   {joiner(person(inactive), person(inactive)), person(inactive), Nothing, 0, person(inactive)},
		"a takeover":                  {joiner(person(fresh5), person()), person(fresh5, noTasking), TakeOver, fresh, person(noTasking)},
		"a summary lifts nothing":     {fromSnapshot(person(summary), person()), person(fresh5), TakeOver, 0, person(fresh5)},
		"a summary raises nothing":    {fromSnapshot(person(summary), person(fresh9)), person(fresh5), TakeOver, 0, person(fresh5)},
		"an outline's limits":         {fromSnapshot(person(fresh5), person()), person(fresh9, noTasking), TakeOver, fresh, person(noTasking)},
		"an outline's role":           {fromSnapshot(person(admin), person(admin)), person(renamed), TakeOver, name, person()},
		"an outline's raise":          {fromSnapshot(person(fresh5), person(fresh9)), person(fresh5), TakeOver, fresh, person(fresh9)},
		"hidden, and not let in":      {fromSnapshot(person(inactive, summary), person(inactive, fresh5)), person(inactive, summary), Nothing, 0, person(inactive)},
		"a cut":                       {member(person(fresh9), person(fresh5)), person(limit(fresh, 7)), Edit, fresh, person(fresh5)},
		"a cut that was overtaken":    {member(person(fresh9), person(fresh5)), person(limit(fresh, 0)), Nothing, 0, person(limit(fresh, 0))},
		"the same, from no limit":     {member(person(), person(fresh9, renamed)), person(fresh5), Edit, name, person(fresh5, renamed)},
		"a raise":                     {member(person(fresh5), person(fresh9)), person(limit(fresh, 0)), Edit, fresh, person(fresh9)},
		"a takeover of the tidied":    {joiner(person(named("A B")), person(named("A  B"))), person(named("A B")), TakeOver, 0, person(named("A B"))},
		"a takeover that shuts out":   {joiner(person(), person(inactive)), person(), Deactivate, active, person(inactive)},
		"the same, edited meanwhile":  {fromSnapshot(person(summary), person(inactive)), person(admin), Deactivate, active, person(inactive, admin)},
		"the same, done meanwhile":    {joiner(person(), person(inactive)), person(inactive), Deactivate, active, person(inactive)},
		"a move":                      {joiner(person(), person()), deactivatedThisRun(noTasking), TakeOver, active, person(noTasking)},
		"a move of a new admin":       {joiner(person(), person()), deactivatedThisRun(admin), TakeOver, active, person(admin)},
		"no takeover by ard_user":     {Request{Role: Joiner, AtPlan: person(), Want: person().Profile}, person(), AlreadyActive, 0, person()},
		"the unknown waits":           {unknown(active|fresh, member(person(inactive, fresh5), person())), person(inactive, fresh5), Nothing, 0, person(inactive, fresh5)},
	} {
		got := NewLedger().Decide(c.request, c.now)
		if got.Kind != c.kind || got.Fields != c.fields || got.After != c.after.Profile {
			t.Errorf("%s: got kind %d, fields %q and %+v", title, got.Kind, got.Fields, got.After)
		}
	}
}

func TestWhoeverIsNotAsThePlanSawThemIsLeftAlone(t *testing.T) {
	renamed := named("Edited")
	for _, c := range []struct {
		request Request
		now     Record
		drift   string
	}{
		{member(person(), person(renamed)), person(inactive), "deactivated"},
		{member(person(), person(inactive, renamed)), person(inactive), "deactivated"},
		{member(person(inactive), person(inactive, renamed)), person(), "reactivated"},
		{member(person(inactive), person()), person(), "reactivated"},
		{member(person(), person(renamed)), nobody, "erased"},
		{member(person(inactive), person()), person(inactive, admin), "made an admin"},
		{member(person(inactive, fresh5), person(fresh5)), person(inactive), "left without limits.fresh_imagery_fee_limit"},
		{member(person(inactive, fresh5), person(fresh5)), person(inactive, fresh9), "given a higher limits.fresh_imagery_fee_limit"},
		{joiner(nobody, person()), person(fresh5), "added to the account"},
		{joiner(nobody, person()), person(inactive), "added to the account"},
		{joiner(person(), person()), person(inactive), "deactivated"},
		{joiner(person(inactive), person(inactive)), person(), "reactivated"},
		{joiner(person(inactive), person()), nobody, "erased"},
		{fromSnapshot(nobody, person()), person(), "added to the account"},
		{fromSnapshot(person(), person()), person(inactive), "deactivated"},
		{fromSnapshot(person(inactive), person()), person(), "reactivated"},
		{fromSnapshot(person(inactive), person()), person(inactive, admin), "made an admin"},
		{fromSnapshot(person(), person()), nobody, "erased"},
	} {
		got := NewLedger().Decide(c.request, c.now)
		if got.Kind != OutOfDate || got.Drift != c.drift || got.Fields != 0 || got.After != c.now.Profile {
			t.Errorf("%s: got %+v", c.drift, got)
		}
	}
}

func TestACutThatComesWithAMoveRaisesNothing(t *testing.T) {
	ledger, released := NewLedger(), leaver(person(fresh9))
	ledger.BeginApply([]Request{released})
	lowered := person(limit(ard.FieldFresh, 0))
	if got := ledger.Decide(fromSnapshot(person(fresh9), person(fresh5)), lowered); got.Kind != TakeOver || got.After != lowered.Profile {
		t.Errorf("got %+v", got)
	}
}

func TestRisks(t *testing.T) {
	type risks struct {
		restores, ends, promotes, lifts Chance
		briefly                         bool
	}
	for title, c := range map[string]struct {
		change Change
		risks  risks
	}{
		"an invitation":           {planned(joiner(nobody, person())), risks{}},
		"an invited admin":        {planned(joiner(nobody, person(admin))), risks{promotes: Yes}},
		"an invited admin, maybe": {planned(unknown(ard.FieldAdmin, joiner(nobody, person()))), risks{promotes: Maybe}},
		"a lowered limit":         {planned(member(person(fresh9), person(fresh5))), risks{}},
		"a limit of zero":         {planned(member(person(fresh9), person(limit(ard.FieldFresh, 0)))), risks{}},
		"a lifted limit":          {planned(member(person(fresh5), person())), risks{lifts: Yes}},
		"a promotion":             {planned(member(person(), person(admin))), risks{promotes: Yes}},
		"a takeover":              {planned(joiner(person(fresh5), person(admin))), risks{lifts: Yes, promotes: Yes}},
		"a returner":              {planned(joiner(person(inactive, fresh5), person(admin))), risks{restores: Yes, lifts: Yes, promotes: Yes}},
		"a returning admin":       {planned(member(person(inactive, admin), person(admin))), risks{restores: Yes, promotes: Yes}},
		"an admin who may return": {planned(unknown(ard.FieldActive, member(person(inactive, admin), person(admin)))), risks{restores: Maybe, promotes: Maybe}},
		"a demoted returner":      {planned(joiner(person(inactive, admin), person())), risks{restores: Yes}},
		"an admin who stays out":  {planned(joiner(person(inactive, admin), person(inactive, admin))), risks{}},
		"unread limits":           {planned(joiner(person(inactive, summary), person())), risks{restores: Yes, lifts: Maybe}},
		"a move":                  {changeFor(joiner(person(), person()), deactivatedThisRun()), risks{}},
		"a move to an ard_user":   {planned(Request{Role: Joiner, AtPlan: person(fresh5), Want: person(admin).Profile}), risks{lifts: Maybe, promotes: Maybe}},
		"a leaver":                {planned(leaver(person(fresh5))), risks{ends: Yes}},
		"an inactive leaver":      {planned(leaver(person(inactive))), risks{}},
		"a leaver who may stay":   {planned(unknown(ard.FieldActive, leaver(person()))), risks{ends: Maybe}},
		"an inactive newcomer":    {planned(joiner(nobody, person(inactive))), risks{briefly: true}},
		"an edit of the inactive": {planned(member(person(inactive), person(inactive, fresh5))), risks{briefly: true}},
		"unknown, and inactive":   {planned(unknown(ard.FieldActive, member(person(inactive), person()))), risks{restores: Maybe}},
		"all unknown":             {planned(unknown(ard.AllFields, member(person(fresh5), person()))), risks{ends: Maybe, promotes: Maybe, lifts: Maybe}},
		"nothing left to lose":    {planned(unknown(ard.AllLimits|ard.FieldAdmin, member(person(admin), person()))), risks{}},
		"stale":                   {changeFor(joiner(nobody, person(admin)), person(inactive, fresh5)), risks{}},
	} {
		change := c.change
		got := risks{change.RestoresAccess(), change.EndsAccess(), change.Promotes(), change.Lifts(ard.FieldFresh), change.LetsInBriefly()}
		if got != c.risks {
			t.Errorf("%s: got %+v, want %+v", title, got, c.risks)
		}
	}
}

func TestStateAndExposureFollowFromTheOutcome(t *testing.T) {
	returner, takeover := planned(joiner(person(inactive), person())), planned(joiner(person(fresh5), person()))
	quietEdit := planned(member(person(inactive), person(inactive, fresh5)))
	for title, c := range map[string]struct {
		change   Change
		result   Result
		held     Record
		stays    bool
		exposure AccessLeft
	}{
		"a returner":               {returner, Done, person(), true, NothingToReport},
		"a refused returner":       {returner, NotDone, person(inactive), false, NothingToReport},
		"an interrupted returner":  {returner, MayHaveHappened, person(), true, MayHaveAccess},
		"a doubtful invitation":    {planned(joiner(nobody, person())), MayHaveHappened, person(), true, MayHaveAccess},
		"a refused takeover":       {takeover, NotDone, person(), false, NothingToReport},
		"an interrupted takeover":  {takeover, MayHaveHappened, person(), false, NothingToReport},
		"a leaver":                 {planned(leaver(person())), Done, person(inactive), false, NothingToReport},
		"a leaver who stays":       {planned(leaver(person())), NotDone, person(), true, StillHasAccess},
		"a failed eviction":        {planned(Release(Unlisted, person().User)), NotDone, person(), false, StillHasAccess},
		"an edit that let them in": {quietEdit, MayHaveHappened, person(), true, NowHasAccess},
		"half a move":              {changeFor(joiner(person(), person()), deactivatedThisRun()), NotDone, deactivatedThisRun(), false, LostAccess},
		"a stale member":           {changeFor(quietEdit.Request, person()), NotDone, person(), true, NothingToReport},
	} {
		outcome := Outcome{Change: c.change, Result: c.result, AfterApply: c.held}
		if outcome.StaysInState() != c.stays || outcome.AccessLeft() != c.exposure {
			t.Errorf("%s: got %t and exposure %d", title, outcome.StaysInState(), outcome.AccessLeft())
		}
	}
}

func TestAFailedCreateHoldsOnlyThoseWhoLeftAnotherState(t *testing.T) {
	for title, c := range map[string]struct {
		change         Change
		held           Record
		stays, unsaved bool
	}{
		"invited":          {planned(joiner(nobody, person())), person(), false, true},
		"refused":          {planned(joiner(nobody, person())), nobody, false, false},
		"taken over":       {planned(joiner(person(), person())), person(), false, true},
		"not looked up":    {Change{Request: joiner(nobody, person())}, nobody, false, true},
		"moved":            {changeFor(joiner(person(), person()), deactivatedThisRun()), person(), true, false},
		"not moved wholly": {changeFor(joiner(person(), person()), deactivatedThisRun()), deactivatedThisRun(), false, false},
	} {
		outcome := Outcome{Change: c.change, AfterApply: c.held, FailedCreate: true}
		if outcome.StaysInState() != c.stays || outcome.IsUnsaved() != c.unsaved {
			t.Errorf("%s: stays %t, unsaved %t", title, outcome.StaysInState(), outcome.IsUnsaved())
		}
	}
}

func TestPlansConflictInEitherOrder(t *testing.T) {
	of := func(r Request) ResourcePlan { return ResourcePlan{Changes: []Change{planned(r)}} }
	keeps, joins, drops := of(member(person(), person())), of(joiner(person(), person(at("ADA@example.org")))), of(leaver(person()))
	exclusive := ResourcePlan{Evicts: func(string) bool { return true }}
	for title, c := range map[string]struct {
		a, b     ResourcePlan
		conflict Conflict
	}{
		"two owners":                  {keeps, joins, TwoOwners},
		"kept and dropped":            {keeps, drops, KeptAndDropped},
		"kept and destroyed":          {keeps, ResourcePlan{Changes: drops.Changes, Destroys: true}, KeptAndDestroyed},
		"shut out by both":            {of(member(person(), person(inactive))), of(Release(Unlisted, person().User)), noConflict},
		"a move":                      {joins, drops, noConflict},
		"beside an exclusive roster":  {joins, exclusive, KeptAndDropped},
		"inactive beside the same":    {of(joiner(nobody, person(inactive))), exclusive, noConflict},
		"exempt from the same roster": {joins, ResourcePlan{Evicts: func(string) bool { return false }}, noConflict},
	} {
		for _, order := range [][2]ResourcePlan{{c.a, c.b}, {c.b, c.a}} {
			ledger := NewLedger()
			first, second := ledger.Conflicts(order[0]), ledger.Conflicts(order[1])
			if len(first) > 0 || (len(second) == 0) != (c.conflict == noConflict) || len(second) != len(second[c.conflict]) {
				t.Errorf("%s: got %v, then %v", title, first, second)
			}
		}
	}
}
