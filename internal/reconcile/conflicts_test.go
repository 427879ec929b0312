package reconcile

import "testing"

func TestPlansConflictInEitherOrder(t *testing.T) {
	user := func(change Change) ResourcePlan { return ResourcePlan{Changes: []Change{change}, Exit: UserDestroyed} }
	roster := func(change Change) ResourcePlan {
		return ResourcePlan{Changes: []Change{change}, Exit: NotInRoster, IsRoster: true}
	}
	exclusive := func(evicts bool) ResourcePlan { return ResourcePlan{Evicts: func(string) bool { return evicts }} }
	keeps, drops := planned(member(person(), person())), planned(leaver(person()))
	joins := func(traits ...trait) Change { return decide(newEntry(person(traits...)), person()) }
	secondRecord := person()
	secondRecord.ID = "second"

	for title, c := range map[string]struct {
		a, b     ResourcePlan
		conflict *Conflict
	}{
		"two owners":            {user(keeps), roster(joins(at("ADA@example.org"), inactive)), &Conflict{}},
		"an import":             {user(drops), user(keeps), &Conflict{Exit: UserDestroyed}},
		"a rename":              {user(drops), user(joins()), &Conflict{Exit: UserDestroyed}},
		"a reused email":        {user(drops), user(joins(renamed)), &Conflict{Exit: UserDestroyed, HasOtherNames: true}},
		"an unknown name":       {user(drops), user(decide(unknown(name, newUser(person())), person())), &Conflict{Exit: UserDestroyed}},
		"unknown access":        {user(drops), user(decide(unknown(active, newUser(person())), person())), &Conflict{Exit: UserDestroyed}},
		"a named returner":      {user(planned(leaver(person(inactive)))), user(decide(allowed(newUser(person())), person(inactive))), &Conflict{Exit: UserDestroyed}},
		"to a roster":           {user(drops), roster(joins()), &Conflict{Exit: UserDestroyed, IsKeptInRoster: true}},
		"from a roster":         {roster(drops), user(joins()), &Conflict{Exit: NotInRoster}},
		"an exclusive roster":   {user(joins()), exclusive(true), &Conflict{Exit: NotInRoster}},
		"exempt from that":      {user(joins()), exclusive(false), nil},
		"inactive beside that":  {user(joins(inactive)), exclusive(true), nil},
		"shut out by both":      {roster(drops), roster(joins(inactive)), nil},
		"left alone by the old": {roster(planned(Release(Forgotten, person()))), user(joins()), nil},
		"two records":           {user(drops), user(planned(member(secondRecord, person()))), nil},
	} {
		for _, order := range [][2]ResourcePlan{{c.a, c.b}, {c.b, c.a}} {
			ledger := NewLedger()
			first, second := ledger.Conflicts(order[0]), ledger.Conflicts(order[1])
			isRight := c.conflict == nil && len(second) == 0 || c.conflict != nil && len(second) == 1 && len(second[*c.conflict]) == 1
			if len(first) > 0 || !isRight {
				t.Errorf("%s: got %v, then %v", title, first, second)
			}
		}
	}
}
