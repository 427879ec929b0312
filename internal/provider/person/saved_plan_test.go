package person_test

import (
	"net/http"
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

		w.Run("apply", "-refresh-only")
		w.Config(declare("limits = { " + Fresh + " = 7, " + Tasking + " = 0 }")).SavePlan()
		w.SetLimit(Ada, Fresh, 0)
		w.Run("apply", "saved")
		Want(t, "limits after a cut", w.Record(Ada).Limits, map[string]float64{Fresh: 0, Tasking: 0})
		w.Run("plan").Has(Fresh + " = 0 -> 7")
	})
}

func TestAReplacementDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(Allowing(Ada), declare()).Run("apply")
		w.SavePlan(Replacing(t))
		w.Deactivate(Ada)

		w.Fails("apply", "saved").Has(Ada, "deactivated "+PlanAgain)
		w.WantWrites()
		w.WantState("team")
	})
}

func TestAJoinerWhoWasActiveInThePlanIsLeftAloneEvenIfNamed(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Config(Roster("", Entry(Ben))).Run("apply")
	w.Config(Allowing(Ada), Roster("", Entry(Ada), Entry(Cy))).SavePlan().Has("still names " + Ada)
	w.Deactivate(Ada)

	w.Fails("apply", "saved").Has("roster entry "+Ada, "deactivated "+PlanAgain)
	w.WantAccess(Ada, false, 0)
	w.WantAccess(Ben, false, 1)
	w.WantMembers(Cy)
}

func TestASavedPlanLetsNobodyInWhoWasAddedAsInactiveSince(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		for _, before := range []string{"", declare("active = false")} { // a create, and a first day
			w.Config(before).Run("apply")
			w.Config(declare()).SavePlan()
			w.AddUser(fakeard.User{Email: Ada})

			w.Fails("apply", "saved").Has(cannotRestore)
			w.WantWrites()
			w.Erase(Ada)
		}
	})
}

func TestAnEditDoesNotLockOutSomeoneReactivatedSince(t *testing.T) {
	w := NewWorld(t)
	const ignoring = "lifecycle { ignore_changes = [active] }"
	w.Config(User("ada", Ada, ignoring)).Run("apply")
	w.Deactivate(Ada)
	w.Fails("apply", "-replace=ard_user.ada").Has(Ada+": active", "does not follow ignore_changes")
	w.WantWrites()

	w.Config(User("ada", Ada, ignoring, `name = "Edited"`)).SavePlan()
	w.Reactivate(Ada)
	w.Run("apply", "saved")
	w.WantWrites()
	w.Run("apply")
	w.WantWrites(PatchAda + `{"name":"Edited"}`)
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
