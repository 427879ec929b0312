package person_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAReplacementIsAsDescribedOrRefused(t *testing.T) {
	const ignoresTasking, ignoresLimits = "ignore_changes = [limits." + Tasking + "]", "ignore_changes = [limits]"
	const ignoresEntry = `ignore_changes = [users["` + Ada + `"].limits]`
	tasking := func(amount string) string { return "limits = { " + Tasking + " = " + amount + " }" }
	user := func(lifecycle string) func(email, limits string) string {
		return func(email, limits string) string { return User("ada", email, limits, "lifecycle { "+lifecycle+" }") }
	}
	roster := func(lifecycle string) func(email, limits string) string {
		return func(email, limits string) string { return Roster("lifecycle { "+lifecycle+" }", Entry(email, limits)) }
	}
	const replaceUser, raise, joins = "-replace=ard_user.ada", "Tasking limit raised from $100 to $1,000", "Joins, with a tasking limit of "

	t.Parallel()
	// In each case the dashboard sets Ada's tasking limit to 100 before the replacement.
	for name, c := range map[string]struct {
		declare              func(email, limits string) string
		limits, email, flags string
		refusedValue         string // empty if the replacement goes ahead at once
		described            string // empty if the plan has no line
		amount               float64
	}{
		"a new email":                    {user(""), tasking("1000"), Ben, "", "", joins + "$1,000", 1000},
		"a new email, an ignored limit":  {user(ignoresTasking), tasking("1000"), Ben, "", "1000", joins + "$100", 100},
		"a new email, no limits written": {user(ignoresLimits), "", Ben, "", "none", joins + "$100", 100},
		"a user":                         {user(""), tasking("1000"), Ada, replaceUser, "", raise, 1000},
		"a user, an ignored limit":       {user(ignoresTasking), tasking("1000"), Ada, replaceUser, "1000", "", 100},
		"a roster":                       {roster(""), tasking("1000"), Ada, ReplaceRoster, "", raise, 1000},
		"a roster, an ignored limit":     {roster(ignoresEntry), tasking("1000"), Ada, ReplaceRoster, "1000", "", 100},
	} {
		t.Run(name, func(t *testing.T) {
			w := describingWorld(t)
			w.Config(c.declare(Ada, c.limits)).Run("apply")
			w.SetLimit(Ada, Tasking, 100)
			w.Config(c.declare(c.email, c.limits))
			if c.refusedValue != "" {
				w.Fails(strings.Fields("apply "+c.flags)...).
					Has("Cannot replace this resource", c.email+" would get limits."+Tasking+" = "+c.refusedValue+" instead of 100", "does not follow ignore_changes").
					Lacks("without -replace")
				w.WantWrites()
				w.Config(c.declare(c.email, tasking("100"))) // as the error advises
			}

			plan := w.SavePlan(strings.Fields(c.flags)...).Has("1 to add", "1 to destroy")
			if c.described == "" {
				plan.Lacks(changes)
			} else {
				plan.Has(c.email + " (Sample User): " + c.described)
			}
			w.Run("apply", "saved")
			w.WantAccess(c.email, true, 1)
			Want(t, "limits", w.Record(c.email).Limits, map[string]float64{Tasking: c.amount})
			w.WantEmptyPlan()
		})
	}
}

func TestOnlyADescribedReplacementIsHeldToARDsAmounts(t *testing.T) {
	w := describingWorld(t)
	w.Config(Roster("", Entry(Ada, "limits = { "+Annual+" = 9000 }"))).Run("apply")
	w.SetLimit(Ada, Annual, 100)
	w.Fails("apply", ReplaceRoster, "-refresh=false").Has(Annual+" = 9000 instead of 100", "and with a refresh").Lacks("ignore_changes")
	w.WantWrites()

	w.Setenv("ARD_DESCRIBE_CHANGES=false")
	w.Run("apply", ReplaceRoster, "-refresh=false")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 9000})
}

// Both plans end with no limit, so the description holds. But the warning has named another limit than the one that is lifted.
func TestADescribedReplacementIsAlsoHeldToItsWarnings(t *testing.T) {
	w := describingWorld(t)
	w.Config(Roster("", Entry(Ada, "limits = { "+Annual+" = 9000 }"))).Run("apply")
	w.SetLimit(Ada, Annual, 0)
	w.Config(Roster("", Entry(Ada))).Fails("apply", ReplaceRoster, "-refresh=false").
		Has(Annual+" 9000 -> none", "Cannot replace this resource", Annual+" 0 -> none").Lacks("would get")
	w.WantWrites()
}

func TestAReplacementThatARDItselfStopsWorksAfterOneApply(t *testing.T) {
	const third, five = "limits = { " + Annual + " = 1000 / 3 }", "limits = { " + Annual + " = 5 }"
	t.Parallel()
	for name, c := range map[string]struct {
		quirks        fakeard.Quirks
		before, after []string
		says          string
		limits        map[string]float64
	}{
		"a rounded limit": {fakeard.Quirks{Tidy: true}, []string{third}, nil, Annual + " 333.33 -> none", nil},
		"hidden limits": {
			fakeard.Quirks{Summaries: true, HideInactive: true}, []string{five, "active = false"}, []string{five},
			"This plan may lift a limit for " + Ada + ": ARD does not show the limits that they had", map[string]float64{Annual: 5},
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, c.quirks)
			w.Setenv("ARD_DESCRIBE_CHANGES=true")
			w.AddUser(fakeard.User{Email: Ada, Active: true})
			w.Config(Roster("", Entry(Ada, c.before...))).Run("apply")
			w.Config(Roster("", Entry(Ada, c.after...))).Fails("apply", ReplaceRoster).
				Has("Cannot replace this resource", c.says, "Apply once without -replace").Lacks("ignore_changes", "instead of")
			w.WantWrites()

			w.Run("apply")
			w.Run("apply", ReplaceRoster)
			w.WantWrites()
			w.WantAccess(Ada, true, 0)
			Want(t, "limits", w.Record(Ada).Limits, c.limits)
		})
	}
}

func TestWhatARDDropsTidiesOrHidesStopsNoDescribedReplacement(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped, Tidy: true, Summaries: true, HideInactive: true})
	w.Setenv("ARD_DESCRIBE_CHANGES=true")
	lines := []string{`name = "Zoë  E"`, "sqkm_limit = 5", "limits = { " + Annual + " = 1000 / 3 }"}
	w.AddUser(fakeard.User{Email: Cy, Active: true, Invitations: 1})
	inactive := Entry(Cy, "active = false", "limits = { "+Fresh+" = 5 }")
	w.Config(User("ada", Ada, lines...), Roster("", Entry(Ben, lines...), inactive)).Run("apply")
	w.SavePlan(ReplaceRoster, "-replace=ard_user.ada").Lacks(changes)
	w.Run("apply", "saved")
	for _, email := range []string{Ada, Ben} {
		w.WantAccess(email, true, 1)
		Want(t, "limits", w.Record(email).Limits, map[string]float64{Annual: 333.33})
	}
	w.WantAccess(Cy, false, 1)
}
