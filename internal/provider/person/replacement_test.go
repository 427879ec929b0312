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
		isRefused            bool
		described            string // empty if the plan has no line
		amount               float64
	}{
		"a new email":                    {user(""), tasking("1000"), Ben, "", false, joins + "$1,000", 1000},
		"a new email, an ignored limit":  {user(ignoresTasking), tasking("1000"), Ben, "", true, joins + "$100", 100},
		"a new email, no limits written": {user(ignoresLimits), "", Ben, "", true, joins + "$100", 100},
		"a user":                         {user(""), tasking("1000"), Ada, replaceUser, false, raise, 1000},
		"a user, an ignored limit":       {user(ignoresTasking), tasking("1000"), Ada, replaceUser, true, "", 100},
		"a roster":                       {roster(""), tasking("1000"), Ada, ReplaceRoster, false, raise, 1000},
		"a roster, an ignored limit":     {roster(ignoresEntry), tasking("1000"), Ada, ReplaceRoster, true, "", 100},
	} {
		t.Run(name, func(t *testing.T) {
			w := describingWorld(t)
			w.Config(c.declare(Ada, c.limits)).Run("apply")
			w.SetLimit(Ada, Tasking, 100)
			w.Config(c.declare(c.email, c.limits))
			if c.isRefused {
				w.Fails(strings.Fields("apply "+c.flags)...).
					Has("Error: ", c.email+": limits."+Tasking)
				w.WantWrites()
				w.Config(strings.Replace(c.declare(c.email, tasking("100")), ignoresLimits, "", 1)) // as the error advises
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

func TestWhatARDTidiesOrHidesStopsNoDescribedReplacement(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Tidy: true, Summaries: true, HideInactive: true})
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

func TestAReplacementUnderTheSameEmailWritesOnlyWhatDiffers(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 1})
		none, address := Guardrails("max_deactivations = 0"), strings.TrimPrefix(Replacing(t), "-replace=")
		w.Config(none, declare()).Run("apply")

		w.Run("apply", Replacing(t)).Lacks("already an active user")
		w.WantWrites()
		w.Run("taint", address)
		w.Config(none, declare(`name = "Edited"`)).Run("apply")
		w.WantWrites(PatchAda + `{"name":"Edited"}`)
		yes, waitedFor := Late("true")
		w.Config(none, declare("active = "+yes), waitedFor).Run("apply", Replacing(t))
		w.WantWrites(PatchAda + `{"name":"Sample User"}`)
		w.WantEmptyPlan()

		w.Run("taint", address)
		w.Config(declare("active = false")).Run("apply")
		w.WantWrites(DeleteAda)
		w.WantEmptyPlan()
	})
}

func TestAReplacementThatARDRefusesLocksNobodyOut(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare(AnnualLimit(900))).Run("apply")
		w.SetAnnualLimit(500)

		late, waitedFor := Late("1")
		w.Config(declare("limits = { "+Annual+" = 900, "+Fresh+" = "+late+" }"), waitedFor).Fails("apply", Replacing(t)).
			Has("This plan may set an annual limit above the account's for "+Ada, "exceeds that of the account")
		w.Config(declare(AnnualLimit(500))).Run("apply")
		w.WantEmptyPlan()
		Want(t, "deactivations", w.Record(Ada).Deactivations, 0)
	})
}

func TestCreateBeforeDestroyUnderTheSameEmailDeactivatesNobody(t *testing.T) {
	w := NewWorld(t)
	both := User("ada", Ada, CreateFirst) + Roster(CreateFirst, Entry(Ben))
	w.Config(both).Run("apply")
	w.Fails("apply", "-replace=ard_user.ada", ReplaceRoster).Has("take out create_before_destroy")
	w.WantWrites()

	w.Deactivate(Ada)
	w.Config(Allowing(Ada), both).Run("apply", "-replace=ard_user.ada")
	w.WantWrites(PatchAda + `{"active":true}`)
	w.WantEmptyPlan()
}
