package person_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const leavesOut = "Error: The configuration leaves out a limit of " + Ada

func TestALimitThatIsLeftOutSurvivesEveryChange(t *testing.T) {
	t.Parallel()
	for name, quirks := range map[string]fakeard.Quirks{"merged": {}, "replaced": {ReplaceLimits: true}, "hidden": {ReplaceLimits: true, Summaries: true, HideInactive: true}} {
		t.Run(name, func(t *testing.T) {
			OnBothResources(t, func(t *testing.T, declare func(...string) string) {
				w := NewWorld(t, quirks)
				settle := func(annual int, config string, flags ...string) {
					t.Helper()
					w.Config(Allowing(Ada), config).Run(append([]string{"apply"}, flags...)...).Lacks("lift")
					Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: float64(annual), Tasking: 0})
					Want(t, "sqkm_limit", w.Record(Ada).SqKmLimit, new(7.0))
					w.WantEmptyPlan()
				}
				w.Config(declare(AnnualLimit(100))).Run("apply")
				w.Edit(Ada, func(u *fakeard.User) { u.Limits[Tasking], u.SqKmLimit = 0, new(7.0) })
				w.WantEmptyPlan()

				settle(200, declare(AnnualLimit(200)))
				settle(300, declare(AnnualLimit(300)), Replacing(t))
				w.Deactivate(Ada)
				settle(400, declare(AnnualLimit(400)))
				w.Run("destroy")
				settle(500, declare(AnnualLimit(500)))
			})
		})
	}
}

func TestADeletedLimitFailsThePlanAndOnlyMinusOneLiftsIt(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.Config(declare(AnnualLimit(4321), "sqkm_limit = 8765")).Run("apply")

		_, refusal, _ := strings.Cut(w.Config(declare()).Fails("apply").Text, leavesOut)
		OutputOf(t, refusal).Has(Ada+": limits."+Annual+", sqkm_limit", "Write the amount", "write -1").Lacks("4321", "8765")
		late, waitedFor := Late("null")
		w.Config(declare(AnnualLimit(4321), "sqkm_limit = "+late), waitedFor).Fails("apply").Has(leavesOut)
		w.WantWrites()

		_, warning, _ := strings.Cut(w.Config(declare(AnnualLimit(-1), "sqkm_limit = -1")).Run("apply").Text, "Warning: This plan lifts a limit for "+Ada)
		OutputOf(t, warning).Has(Ada+": limits."+Annual+", sqkm_limit").Lacks("4321", "8765")
		w.WantWrites(PatchAda + "{" + LimitsBody("-1", "-1") + `,"sqkm_limit":null}`)

		w.Config(declare()).Run("apply")
		w.WantWrites()
		w.SetLimit(Ada, Annual, 5)
		w.WantEmptyPlan()
		w.Config(declare(AnnualLimit(-1))).Run("apply", "-refresh=false").Has("This plan lifts a limit for " + Ada)
		Want(t, "limits", w.Record(Ada).Limits, nil)
	})
}

func TestAnImportMustWriteEveryLimit(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Annual: 5}})
	w.Config(User("ada", Ada), Importing("ard_user.ada", Ada)).Fails("apply").Has(leavesOut)
	w.Config(User("ada", Ada, AnnualLimit(5)), Importing("ard_user.ada", Ada)).Run("apply").Has("1 imported, 0 added, 0 changed")
	w.WantWrites()
}

func TestDescriptionsCountTheLimitsThatOnlyARDHolds(t *testing.T) {
	t.Parallel()
	for name, flags := range map[string]string{"with a refresh": "", "without": "-refresh=false"} {
		t.Run(name, func(t *testing.T) {
			w := describingWorld(t)
			w.Config(Roster("", Entry(Ada), Entry(Ben), Entry(Cy))).Run("apply")
			w.SetLimit(Ada, Annual, 1000)
			w.SetLimit(Ben, Annual, 200)
			w.SetLimit(Cy, Annual, 30)

			w.Config(Roster("", Entry(Ada), Entry(Ben, AnnualLimit(400)))).Run(strings.Fields("plan "+flags)...).
				Has(Ben+" (Sample User): Annual limit raised from $200 to $400", "add up to $1,400, from $1,230.").Lacks("no annual limit")
		})
	}
}

func TestASqKmLimitThatARDDoesNotStoreIsAnError(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{SqKm: fakeard.SqKmDropped})
		for range 2 {
			w.Config(declare("sqkm_limit = 5")).Fails("apply").Has("ARD does not show the sqkm_limit that it was sent", "remove it from your configuration")
			w.Run("plan").Lacks("No changes")
			w.Config(declare()).Run("apply")
			w.WantWrites()
			w.WantEmptyPlan()
		}
		w.WantAccess(Ada, true, 1)
	})
}
