package reconcile

import (
	"testing"

	"terraform-provider-ard/internal/ard"
)

func TestRisks(t *testing.T) {
	type risks struct{ invites, restores, ends, promotes, lifts Chance }
	for title, c := range map[string]struct {
		change Change
		risks  risks
	}{
		"an invitation":             {decide(lifting(fresh, newUser(person())), nobody), risks{invites: Yes}},
		"an invited admin":          {decide(newUser(person(admin)), nobody), risks{invites: Yes, promotes: Yes}},
		"an invited admin, maybe":   {decide(unknown(role, newUser(person())), nobody), risks{invites: Yes, promotes: Maybe}},
		"an admin, maybe invited":   {decide(unknown(active, newUser(person(admin))), nobody), risks{invites: Maybe, promotes: Maybe}},
		"an inactive newcomer":      {decide(newUser(person(inactive, admin)), nobody), risks{}},
		"a limit of zero":           {planned(member(person(fresh9), person(limit(fresh, 0)))), risks{}},
		"an omitted limit":          {planned(member(person(fresh5), person())), risks{}},
		"a lifted limit":            {planned(lifting(fresh, member(person(fresh5), person()))), risks{lifts: Yes}},
		"the dashboard's limit":     {decide(lifting(fresh, member(person(), person())), person(fresh5)), risks{lifts: Yes}},
		"a promotion":               {planned(member(person(), person(admin))), risks{promotes: Yes}},
		"a takeover":                {decide(lifting(fresh, newEntry(person(admin))), person(fresh5)), risks{lifts: Yes, promotes: Yes}},
		"a tainted resource":        {decide(lifting(fresh, newUser(person(admin))), person(fresh5)), risks{lifts: Maybe, promotes: Maybe}},
		"a returning admin":         {planned(allowed(member(person(inactive, admin), person(admin)))), risks{restores: Yes, promotes: Yes}},
		"an admin who may return":   {planned(allowed(unknown(active, member(person(inactive, admin), person(admin))))), risks{restores: Maybe, promotes: Maybe}},
		"an admin who may not":      {planned(unknown(active, member(person(inactive, admin), person(admin)))), risks{}},
		"an admin who is kept out":  {planned(lifting(fresh, member(person(inactive, fresh5), person(admin)))), risks{}},
		"a demoted returner":        {decide(allowed(newUser(person())), person(inactive, admin)), risks{restores: Yes}},
		"unread limits":             {decide(allowed(newUser(person())), person(inactive, summary)), risks{restores: Yes}},
		"-1 for unread limits":      {decide(allowed(lifting(fresh, newUser(person()))), person(inactive, summary)), risks{restores: Yes, lifts: Maybe}},
		"a new email":               {decide(lifting(fresh, newEmail(person(fresh5), person())), nobody), risks{invites: Yes, lifts: Yes}},
		"a new email of the absent": {decide(allowed(newEmail(person(inactive), person())), nobody), risks{invites: Yes, restores: Yes}},
		"a leaver":                  {planned(leaver(person(fresh5))), risks{ends: Yes}},
		"a deactivation":            {planned(lifting(fresh, member(person(fresh5), person(inactive, admin)))), risks{ends: Yes}},
		"an inactive leaver":        {planned(leaver(person(inactive))), risks{}},
		"a leaver who may stay":     {planned(unknown(active, leaver(person()))), risks{ends: Maybe}},
		"all unknown":               {planned(unknown(ard.AllFields, member(person(fresh5), person()))), risks{ends: Maybe, promotes: Maybe, lifts: Maybe}},
		"nothing left to lose":      {planned(unknown(ard.AllLimits|role, member(person(admin), person()))), risks{}},
		"a refusal":                 {decide(lifting(fresh, newUser(person(admin))), person(inactive, fresh5)), risks{}},
	} {
		change := c.change
		got := risks{change.Invites(), change.RestoresAccess(), change.EndsAccess(), change.Promotes(), change.Lifts(fresh)}
		if got != c.risks {
			t.Errorf("%s: got %+v, want %+v", title, got, c.risks)
		}
	}
}

func TestWhenTheAnnualLimitIsSent(t *testing.T) {
	annual := limit(ard.FieldAnnual, 7)
	for title, c := range map[string]struct {
		change   Change
		expected Chance
	}{
		"an invitation":                {decide(newUser(person(annual)), nobody), Yes},
		"the same, with an unknown":    {decide(unknown(fresh, newUser(person(annual))), nobody), Yes},
		"a new amount":                 {planned(member(person(), person(annual))), Yes},
		"another fee limit":            {planned(member(person(annual), person(annual, fresh5))), Yes},
		"the dashboard's amount":       {decide(member(person(), person(fresh5)), person(annual)), Yes},
		"another fee limit is unknown": {planned(unknown(fresh, member(person(annual), person(annual)))), Maybe},
		"access is unknown":            {planned(unknown(active, member(person(), person(annual)))), Maybe},
		"a tainted resource":           {decide(newUser(person(annual)), person()), Maybe},
		"it is unknown itself":         {planned(unknown(ard.FieldAnnual, member(person(annual), person(fresh5)))), No},
		"another field":                {planned(member(person(annual), person(annual, renamed))), No},
		"the area limit":               {planned(member(person(annual), person(annual, limit(ard.FieldSqKmLimit, 1)))), No},
		"no annual limit":              {planned(member(person(), person(fresh5))), No},
		"someone inactive":             {planned(member(person(annual), person(annual, fresh5, inactive))), No},
	} {
		if got := c.change.SendsAnnual(); got != c.expected {
			t.Errorf("%s: got %d", title, got)
		}
	}
}

func TestOmittedLimits(t *testing.T) {
	firstDay := newUser(person())
	firstDay.AtPlan = inState(person(inactive, fresh5, func(u *ard.User) { u.ID = "" }))
	for title, c := range map[string]struct {
		change   Change
		expected ard.Fields
	}{
		"a deleted line":          {planned(member(person(fresh5, noTasking), person(noTasking))), fresh},
		"on a first day":          {decide(firstDay, nobody), fresh},
		"on a return":             {planned(allowed(member(person(inactive, fresh5), person()))), fresh},
		"a new email":             {decide(newEmail(person(fresh5), person()), nobody), fresh},
		"the same, unknown":       {decide(unknown(fresh, newEmail(person(fresh5), person())), nobody), fresh},
		"the same, with -1":       {decide(lifting(fresh, newEmail(person(fresh5), person())), nobody), 0},
		"the same, hidden":        {decide(allowed(newEmail(person(inactive, summary), person(fresh5))), nobody), ard.AllLimits &^ fresh},
		"-1":                      {planned(lifting(fresh, member(person(fresh5), person()))), 0},
		"unknown":                 {planned(unknown(fresh, member(person(fresh5), person()))), 0},
		"only ARD has it":         {decide(member(person(), person()), person(fresh5)), 0},
		"a takeover":              {decide(newEntry(person()), person(fresh5)), 0},
		"someone who is leaving":  {planned(member(person(fresh5), person(inactive))), 0},
		"someone who is kept out": {planned(member(person(inactive, fresh5), person())), 0},
	} {
		if got := c.change.OmittedLimits(); got != c.expected {
			t.Errorf("%s: got %q", title, got)
		}
	}
}

func TestTakeoversDemotionsAndNames(t *testing.T) {
	type facts struct{ takesOver, demotes, hasAnotherName bool }
	replacement := newEntry(person())
	replacement.IsReplacement = true
	for title, c := range map[string]struct {
		change Change
		facts  facts
	}{
		"a takeover":      {decide(newEntry(person(renamed)), person(admin)), facts{true, true, true}},
		"a refused one":   {decide(newUser(person(renamed)), person(admin)), facts{hasAnotherName: true}},
		"a replacement":   {decide(replacement, person()), facts{}},
		"letter case":     {decide(newEntry(person(named("ADA"))), person()), facts{takesOver: true}},
		"an unknown name": {decide(unknown(name|role, newEntry(person())), person(admin)), facts{takesOver: true}},
		"no name in ARD":  {decide(newEntry(person()), person(named(""))), facts{takesOver: true}},
		"a demotion":      {planned(member(person(admin), person())), facts{demotes: true}},
		"a leaver":        {planned(leaver(person(admin))), facts{}},
	} {
		if got := (facts{c.change.TakesOver(), c.change.Demotes(), c.change.HasAnotherName()}); got != c.facts {
			t.Errorf("%s: got %+v", title, got)
		}
	}
}
