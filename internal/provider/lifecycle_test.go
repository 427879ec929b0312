package provider_test

import (
	"fmt"
	"maps"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp/cmpopts"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestLifecycleOnEveryPlausibleARD(t *testing.T) {
	t.Parallel()
	variants := fakeard.Variants()
	variants["the guide"] = fakeard.Quirks{GuideOnly: true}
	variants["the guide, hiding the inactive"] = fakeard.Quirks{GuideOnly: true, HideInactive: true}
	for name, quirks := range variants {
		t.Run(name, func(t *testing.T) { testLifecycle(NewWorld(t, quirks), quirks) })
	}
}

func testLifecycle(w *World, quirks fakeard.Quirks) {
	const single, listed, dormant = "Ada@Example.org", "Ben@Example.org", "dormant@example.org"
	// An ARD that follows the guide to the letter has no fee limits, so there the same life goes without them.
	fees := func(limits map[string]float64) map[string]float64 {
		if quirks.GuideOnly {
			return nil
		}
		return limits
	}
	limits := func(amounts string) string {
		if quirks.GuideOnly {
			return "limits = null"
		}
		return "limits = { " + amounts + " }"
	}
	for i := range 7 { // enough that refreshes go through the listing too
		w.AddUser(fakeard.User{Email: fmt.Sprintf("filler%d@example.org", i), Active: true})
	}
	w.AddUser(fakeard.User{Email: Returner, Admin: true, JobTitle: "Chief", Limits: fees(map[string]float64{Annual: 9})})

	sqKm, setSqKm, liftSqKm := new(12.5), "sqkm_limit = 12.5", "sqkm_limit = -1"
	if quirks.SqKm != fakeard.SqKmStored {
		sqKm, setSqKm, liftSqKm = nil, "", ""
	}
	wantBoth := func(expected fakeard.User) {
		expected.CountryCode, expected.Invitations = "USA", 1
		for _, email := range []string{single, listed} {
			Want(w.T, email, w.Record(email), expected,
				cmpopts.IgnoreFields(expected, "ID", "Email", "Created", "Modified", "Reactivations", "Deactivations"))
		}
	}
	// Not w.Steps, because terraform-plugin-testing runs many more commands for a step.
	settle := func(config ...string) {
		w.Config(append(config, Allowing(single, listed, Returner))...).Run("apply")
		w.Run("plan", "-detailed-exitcode", "-refresh=false")
		w.WantEmptyPlan()
	}
	others := User("returner", Returner) + User("dormant", dormant, "active = false")
	both := func(lines ...string) string {
		return others + User("ada", single, lines...) + Roster("", Entry(listed, lines...), Entry(Cy))
	}
	full := []string{`job_title = "Analyst"`, "admin = true", setSqKm, limits(Annual + " = 500, " + Fresh + " = 0")}
	fullRecord := fakeard.User{
		Name: "Sample User", JobTitle: "Analyst", Admin: true, Active: true, SqKmLimit: sqKm,
		Limits: fees(map[string]float64{Annual: 500, Fresh: 0}),
	}

	settle(both(full...), `data "ard_users" "all" { depends_on = [ard_user.ada, ard_user.returner, ard_user.dormant, ard_roster.team] }`)
	Want(w.T, "users listed", strings.Count(w.Attributes("terraform.tfstate", "all")["users"], `"email"`), 12)
	Want(w.T, "the email's spelling", w.Attributes("terraform.tfstate", "ada")["email"], strconv.Quote(single))
	wantBoth(fullRecord)
	Want(w.T, "the dormant user's records", w.Records(dormant), nil)
	w.WantAccess(Returner, true, 0)
	if r := w.Record(Returner); r.Admin || r.JobTitle != "" || !maps.Equal(r.Limits, fees(map[string]float64{Annual: 9})) {
		w.T.Errorf("the returner must keep only their limit: %+v", r)
	}

	w.Edit(single, func(u *fakeard.User) { u.Limits = nil })
	w.Edit(listed, func(u *fakeard.User) { u.Active, u.Name = false, "Gone" })
	settle(both(full...))
	wantBoth(fullRecord)

	settle(both(`name = "Renamed"`, liftSqKm, limits(Annual+" = -1, "+Fresh+" = 0")))
	wantBoth(fakeard.User{Name: "Renamed", Active: true, Limits: fees(map[string]float64{Fresh: 0})})

	settle(User("dormant", dormant, "active = false", `name = "Edited"`, limits(Annual+" = 1")),
		User("ada", single, "active = false"), Roster("", Entry(Cy)))
	for _, email := range []string{single, listed} {
		w.WantAccess(email, false, 1)
	}
	w.WantAccess(Returner, false, 0)

	w.Run("import", "-state=imported.tfstate", "ard_user.ada", "ADA@example.org")
	imported := w.Attributes("imported.tfstate", "ada")
	Want(w.T, "the imported user", []string{imported["id"], imported["active"], imported["name"]}, []string{strconv.Quote(w.Record(single).ID), "false", `"Renamed"`})

	settle(both(full...))
	wantBoth(fullRecord)
	w.Run("destroy")
	for _, email := range []string{single, listed, Cy} {
		w.WantAccess(email, false, 1)
	}
}

func TestNobodyIsInvitedWithoutTheLimitsThatARDRefuses(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t, fakeard.Quirks{GuideOnly: true})
		w.Config(declare("limits = { " + Annual + " = 5 }")).Fails("apply").Has("unknown field limits")
		Want(t, "records", w.Records(Ada), nil)
		w.WantState()
	})
}

func TestOneBadEntryStopsNobodyElseOnTheGuidesARD(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{GuideOnly: true})
	w.Config(Roster("")).Run("apply")
	w.Config(Roster("", Entry(Ada), Entry("bad@example.invalid"), Entry(Cy))).Fails("apply").Has("bad@example.invalid")
	w.WantRequests("^POST A/users$", 4)
	w.WantMembers(Ada, Cy)
}

func TestLimitsThatOnlyAGetShows(t *testing.T) {
	t.Parallel()
	for name, rosterExists := range map[string]bool{"a new roster": false, "an existing roster": true} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Summaries: true, SummarySqKm: true, Unset: fakeard.UnsetNull})
			w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Annual: 100, Fresh: 7}})
			if rosterExists {
				w.Config(Roster("")).Run("apply")
			}
			w.Config(Roster("", Entry(Ada, AnnualLimit(-1)))).Run("apply").Has("This plan lifts a limit for " + Ada)
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Fresh: 7})
			w.WantEmptyPlan()
		})
	}
}
