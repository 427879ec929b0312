package reconcile

import (
	"testing"

	"terraform-provider-ard/internal/ard"
)

type decision struct {
	request Request
	now     Record
	kind    Kind
	fields  ard.Fields
	after   Record
}

func checkDecisions(t *testing.T, cases map[string]decision) {
	t.Helper()
	for title, c := range cases {
		got := decide(c.request, c.now)
		if got.Kind != c.kind || got.Fields != c.fields || got.After != c.after.Profile {
			t.Errorf("%s: got kind %d, fields %q and %+v", title, got.Kind, got.Fields, got.After)
		}
	}
}

const active, name, role, fresh = ard.FieldActive, ard.FieldName, ard.FieldAdmin, ard.FieldFresh

func TestAMemberGetsOnlyWhatThePlanShowed(t *testing.T) {
	checkDecisions(t, map[string]decision{
		"no change":                {member(person(), person()), person(admin), Nothing, 0, person(admin)},
		"an edit":                  {member(person(), person(renamed)), person(), Edit, name, person(renamed)},
		"spacing is an edit":       {member(person(named("A  B")), person(named("A B"))), person(named("A  B")), Edit, name, person(named("A B"))},
		"an edit made meanwhile":   {member(person(), person(renamed)), person(renamed), Nothing, 0, person(renamed)},
		"other fields stay":        {member(person(), person(fresh9)), person(admin, renamed), Edit, fresh, person(admin, renamed, fresh9)},
		"a cut":                    {member(person(fresh9), person(fresh5)), person(limit(fresh, 7)), Edit, fresh, person(fresh5)},
		"a cut that was overtaken": {member(person(fresh9), person(fresh5)), person(limit(fresh, 0)), Nothing, 0, person(limit(fresh, 0))},
		"a raise":                  {member(person(fresh5), person(fresh9)), person(limit(fresh, 0)), Edit, fresh, person(fresh9)},
		"the unknown waits":        {unknown(fresh, member(person(fresh5), person())), person(fresh5), Nothing, 0, person(fresh5)},
	})
}

func TestOnlyMinusOneLiftsALimit(t *testing.T) {
	checkDecisions(t, map[string]decision{
		"an edit of another limit":    {member(person(fresh5), person(fresh9)), person(fresh5, noTasking), Edit, fresh, person(fresh9, noTasking)},
		"a takeover":                  {newEntry(person()), person(fresh5), TakeOver, 0, person(fresh5)},
		"a return":                    {allowed(newUser(person())), person(inactive, fresh5), Reactivate, active, person(fresh5)},
		"-1":                          {lifting(fresh, member(person(fresh5), person())), person(fresh5, noTasking), Edit, fresh, person(noTasking)},
		"-1 for the dashboard's":      {lifting(fresh, member(person(), person())), person(fresh5), Edit, fresh, person()},
		"-1 for none":                 {lifting(fresh, member(person(), person())), person(), Nothing, 0, person()},
		"an amount for the same":      {member(person(), person(fresh9)), person(fresh5), Edit, fresh, person(fresh9)},
		"a missing key lifts nothing": {member(person(fresh9, noTasking), person(fresh5, noTasking)), person(unshown), Edit, fresh, person(fresh5, noTasking)},
		"a missing key adds no write": {member(person(fresh5), person(fresh5, renamed)), person(unshown), Edit, name, person(fresh5, renamed)},
		"a missing key hides no lift": {lifting(fresh, member(person(fresh5), person())), person(unshown), Edit, fresh, person()},
	})
}

func TestSomeoneWhoIsToBeInactiveGetsAtMostADelete(t *testing.T) {
	checkDecisions(t, map[string]decision{
		"a newcomer":            {newUser(person(inactive)), nobody, NoAccount, 0, nobody},
		"an edit, no account":   {member(noAccount, person(inactive, renamed)), nobody, NoAccount, 0, nobody},
		"an edit":               {member(person(inactive), person(inactive, renamed, fresh5)), person(inactive), Nothing, 0, person(inactive)},
		"a joiner":              {allowed(newUser(person(inactive, renamed))), person(inactive), Nothing, 0, person(inactive)},
		"a deactivation":        {member(person(admin), person(inactive, renamed)), person(admin), Deactivate, active, person(inactive, admin)},
		"a takeover":            {newEntry(person(inactive, fresh5)), person(), Deactivate, active, person(inactive)},
		"a leaver":              {leaver(person()), person(admin), Deactivate, active, person(admin, inactive)},
		"a leaver who was back": {leaver(person(inactive)), person(), Deactivate, active, person(inactive)},
		"the spared":            {Release(Forgotten, person()), person(), Forget, 0, person()},
	})
}

func TestOnlySomeoneWhoIsNamedComesBack(t *testing.T) {
	oldRole := person(inactive, admin, fresh9, noTasking)
	checkDecisions(t, map[string]decision{
		"a member":             {member(person(inactive), person(renamed)), person(inactive), KeepInactive, 0, person(inactive)},
		"a joiner":             {newUser(person()), person(inactive), NotAllowedIn, 0, person(inactive)},
		"an entry":             {newEntry(person()), person(inactive), NotAllowedIn, 0, person(inactive)},
		"a new email":          {newEmail(person(inactive), person()), nobody, NotAllowedIn, 0, nobody},
		"the same, for later":  {newEmail(person(inactive), person(inactive)), nobody, NotAllowedIn, 0, nobody},
		"unknown":              {unknown(active, member(person(inactive), person(renamed))), person(inactive), Nothing, 0, person(inactive)},
		"a named member":       {allowed(member(person(inactive, fresh5), person(fresh5))), oldRole, Reactivate, active | role | fresh, person(fresh5, noTasking)},
		"a named joiner":       {allowed(newUser(person(fresh5))), oldRole, Reactivate, active | role | fresh, person(fresh5, noTasking)},
		"back since the plan":  {allowed(member(person(inactive), person())), person(admin), Edit, role, person()},
		"with unread limits":   {allowed(member(person(inactive, fresh5), person(fresh5))), person(inactive, summary, fresh5), Reactivate, active | fresh, person(fresh5)},
		"-1 for unread limits": {allowed(lifting(fresh, newUser(person()))), person(inactive, summary), Reactivate, active | fresh, person()},
	})
}

func TestWhoMayBeTakenOver(t *testing.T) {
	checkDecisions(t, map[string]decision{
		"a newcomer":              {newUser(person(fresh5)), nobody, Invite, ard.AllFields, person(fresh5)},
		"nobody by an ard_user":   {newUser(person()), person(), AlreadyActive, 0, person()},
		"anyone by a new roster":  {newEntry(person(renamed)), person(), TakeOver, name, person(renamed)},
		"the tidied":              {newEntry(person(named("A  B"))), person(named("A B")), TakeOver, 0, person(named("A  B"))},
		"the same name":           {joiner(TakeOverSameName, person(named("ADA"))), person(), TakeOver, name, person(named("ADA"))},
		"another name":            {joiner(TakeOverSameName, person(renamed, admin)), person(), SomeoneElse, 0, person()},
		"the same, to deactivate": {joiner(TakeOverSameName, person(renamed, inactive)), person(), SomeoneElse, 0, person()},
		"an unknown name":         {unknown(name, joiner(TakeOverSameName, person())), person(), TakeOver, 0, person()},
	})
}

func TestWhoeverIsNotAsThePlanSawThemIsLeftAlone(t *testing.T) {
	seenActive := allowed(newEntry(person()))
	seenActive.AtPlan = person()
	for _, c := range []struct {
		request Request
		now     Record
		drift   string
	}{
		{member(person(), person(renamed)), person(inactive), "deactivated"},
		{allowed(member(person(), person(renamed))), person(inactive), "deactivated"},
		{seenActive, person(inactive), "deactivated"},
		{member(person(), person(renamed)), nobody, "erased"},
		{allowed(member(person(inactive), person())), nobody, "erased"},
	} {
		got := decide(c.request, c.now)
		if got.Kind != OutOfDate || got.Drift != c.drift || got.Fields != 0 || got.After != c.now.Profile {
			t.Errorf("%s: got %+v", c.drift, got)
		}
	}
}

func TestOnlyTheRecordThatANewResourceHasTakenIsSpared(t *testing.T) {
	ledger := NewLedger()
	ledger.NoteTaken("ada")
	ledger.NoteTaken("")
	otherRecord, withoutID := person(), person()
	otherRecord.ID, withoutID.ID = "other", ""
	for record, kind := range map[Record]Kind{person(): Forget, otherRecord: Deactivate, withoutID: Deactivate} {
		if got := ledger.Decide(leaver(record), record); got.Kind != kind {
			t.Errorf("the id %q got kind %d", record.ID, got.Kind)
		}
	}
}

func TestStateAndExposureFollowFromTheOutcome(t *testing.T) {
	returner, takeover := decide(allowed(newUser(person())), person(inactive)), decide(newEntry(person(fresh5)), person())
	replacement := takeover
	replacement.IsReplacement = true
	for title, c := range map[string]struct {
		change   Change
		result   Result
		held     Record
		stays    bool
		exposure AccessLeft
	}{
		"a returner":              {returner, Done, person(), true, NothingToReport},
		"a refused returner":      {returner, NotDone, person(inactive), false, NothingToReport},
		"an interrupted returner": {returner, MayHaveHappened, person(), true, MayHaveAccess},
		"a doubtful invitation":   {decide(newUser(person()), nobody), MayHaveHappened, person(), true, MayHaveAccess},
		"a refused takeover":      {takeover, NotDone, person(), false, NothingToReport},
		"an interrupted takeover": {takeover, MayHaveHappened, person(), false, NothingToReport},
		"a refused replacement":   {replacement, NotDone, person(), true, NothingToReport},
		"a leaver":                {planned(leaver(person())), Done, person(inactive), false, NothingToReport},
		"a leaver who stays":      {planned(leaver(person())), NotDone, person(), true, StillHasAccess},
		"a failed eviction":       {planned(Release(Unlisted, person())), NotDone, person(), false, StillHasAccess},
		"a stale member":          {decide(member(person(), person(renamed)), person(inactive)), NotDone, person(inactive), true, NothingToReport},
	} {
		outcome := Outcome{Change: c.change, Result: c.result, AfterApply: c.held}
		if outcome.StaysInState() != c.stays || outcome.AccessLeft() != c.exposure {
			t.Errorf("%s: got %t and exposure %d", title, outcome.StaysInState(), outcome.AccessLeft())
		}
	}
}

func TestWhoMayBeActiveAfterAFailure(t *testing.T) {
	invitation := decide(newUser(person()), nobody)
	for title, c := range map[string]struct {
		outcome  Outcome
		expected bool
	}{
		"invited":       {Outcome{Change: invitation, Result: Done, AfterApply: person()}, true},
		"refused":       {Outcome{Change: invitation}, false},
		"not looked up": {Outcome{Change: Change{Request: invitation.Request}}, true},
	} {
		if c.outcome.MayBeActiveNow() != c.expected {
			t.Errorf("%s: got %t", title, !c.expected)
		}
	}
}
