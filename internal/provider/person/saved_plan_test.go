package person_test

import (
	"net/http"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestALimitSetSinceThePlanStays(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{ReplaceLimits: true})
		w.Config(declare("limits = { " + Fresh + " = 5 }")).Run("apply")
		w.Config(declare("limits = { " + Fresh + " = 9 }")).SavePlan()
		w.SetLimit(Ada, Tasking, 0)
		w.Run("apply", "saved")
		Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Fresh: 9, Tasking: 0})

		w.Config(declare("limits = { " + Fresh + " = 7, " + Tasking + " = 0 }")).SavePlan()
		w.SetLimit(Ada, Fresh, 0)
		w.Run("apply", "saved")
		Want(t, "limits after a cut", w.Record(Ada).Limits, map[string]float64{Fresh: 0, Tasking: 0})
		w.Run("plan").Has(Fresh + " = 0 -> 7")
	})
}

func TestAMoveOrReplacementDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ before, after, flag string }{
		"roster to roster": {Roster("", Entry(Ada)) + OtherRoster(Entry(Ben)), Roster("") + OtherRoster(Entry(Ada), Entry(Ben)), ""},
		"user to roster":   {User("ada", Ada) + OtherRoster(Entry(Ben)), OtherRoster(Entry(Ada), Entry(Ben)), ""},
		"replaced user":    {User("ada", Ada) + OtherRoster(Entry(Ben)), "", "-replace=ard_user.ada"},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(c.before).Run("apply")
			if c.after != "" {
				w.Config(c.after)
			}
			w.SavePlan(strings.Fields(c.flag)...)
			w.Deactivate(Ada)
			w.Fails("apply", "saved").Has(Ada, "deactivated "+PlanAgain)
			w.WantAccess(Ada, false, 1)
			w.WantAccess(Ben, true, 1)
		})
	}
}

func TestJoinersWhoChangedSinceThePlanAreLeftAlone(t *testing.T) {
	const stays, leaves, taken, dee = "stays@example.org", "leaves@example.org", "taken@example.org", "dee@example.org"
	t.Parallel()
	for name, flag := range map[string]string{"update": "", "no refresh": "-refresh=false"} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.AddUser(fakeard.User{Email: taken, Active: true})
			w.Config(Roster("", Entry(stays), Entry(leaves))).Run("apply")
			w.Config(Roster("", Entry(stays), Entry(Ada), Entry(Cy), Entry(taken), Entry(dee))).SavePlan(strings.Fields(flag)...)
			w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Annual: 5}})
			w.AddUser(fakeard.User{Email: Cy})
			w.Deactivate(taken)

			w.Fails("apply", "saved").Has("roster entry "+Ada+" and 1 more", "added to the account "+PlanAgain, "deactivated "+PlanAgain)
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 5})
			w.WantAccess(Cy, false, 0)
			w.WantAccess(taken, false, 0)
			w.WantAccess(leaves, false, 1)
			w.WantMembers(dee, stays)
			Want(t, "unlisted", w.State()["team"].Unlisted, []string{Ada})
		})
	}
}

func TestACreateStopsWhenItsPeopleHaveChanged(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare()).SavePlan()
		w.AddUser(fakeard.User{Email: Ada})
		out, _ := w.Try("apply", "saved")
		out.Has("inconsistent final plan", "found_as")
		w.WantWrites()

		w.SavePlan()
		w.SetLimit(Ada, Tasking, 0)
		out, _ = w.Try("apply", "saved")
		out.Has("inconsistent final plan", "lifts limits."+Tasking)
		w.WantWrites()
		w.WantState()
	})
}

func TestAnEditDoesNotLockOutSomeoneReactivatedSince(t *testing.T) {
	w := NewWorld(t)
	const ignoring = "lifecycle { ignore_changes = [active] }"
	w.Config(User("ada", Ada, ignoring)).Run("apply")
	w.Deactivate(Ada)
	w.Fails("apply", "-replace=ard_user.ada").Has("restores access for "+Ada, "does not follow ignore_changes")
	w.WantWrites()

	w.Config(User("ada", Ada, ignoring, `name = "Edited"`)).SavePlan()
	w.Reactivate(Ada)
	w.Fails("apply", "saved").Has("reactivated " + PlanAgain)
	w.WantWrites()
	Want(t, "active in the state", w.State()["ada"].Active, true)
}

func TestWhatARDTidiesSettles(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Tidy: true})
	for _, divisor := range []string{"3", "7"} {
		lines := []string{`name = "Zoë  ` + divisor + `"`, "sqkm_limit = 1 / " + divisor, "limits = { " + Annual + " = 10000 / " + divisor + " }"}
		w.Config(User("ada", Ada, lines...), Roster("", Entry(Ben, lines...)), Credentials("blob", `"x"`, `description = " é  `+divisor+`"`)).Run("apply")
		Want(t, "writes", len(w.Writes()), 3)
		w.WantEmptyPlan()
	}
	Want(t, "limits", w.Record(Ben).Limits, map[string]float64{Annual: 1428.57})
	w.SetLimit(Ben, Annual, 1428.6)
	w.Run("plan").Has("1428.6 -> 1428.57142857")
}

func TestADeactivationThatCannotBeReadBackSaysWhatIsKnown(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{WriteReply: fakeard.ReplyWithoutBody})
		w.Config(declare()).Run("apply")
		w.Config(declare("active = false")).SavePlan()
		w.Inject(fakeard.Fault{Match: "GET A/user/", Status: http.StatusServiceUnavailable})
		w.Fails("apply", "saved").Has("Cannot confirm the deactivation of "+Ada, "ARD answered the DELETE", Ada+" may have been deactivated").Lacks("still has access")
		w.WantAccess(Ada, false, 1)

		w.Heal()
		w.Run("apply", "-refresh=false")
		w.WantWrites(DeleteAda)
	})
}
