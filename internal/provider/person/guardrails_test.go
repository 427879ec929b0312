package person_test

import (
	"fmt"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestGuardrailsOnWhoSomeoneIs(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		strict := Guardrails(`allowed_admins = []`, `allowed_email_domains = ["example.com"]`, `required_limits = ["`+Fresh+`", "sqkm_limit"]`)
		w.Config(strict, declare("admin = true", AnnualLimit(5), "sqkm_limit = -1"))
		w.Stopped("allowed_admins", "apply").Has("allowed_email_domains stops", "required_limits stops", Ada+": limits."+Fresh+", sqkm_limit")

		allowed := declare("admin = true", "limits = { "+Fresh+" = 0 }", "sqkm_limit = 1")
		w.Config(Guardrails(`allowed_admins = ["ADA@example.org"]`, `allowed_email_domains = ["Example.ORG"]`, `required_limits = ["`+Fresh+`"]`), allowed)
		w.Run("apply")
		w.WantAccess(Ada, true, 1)
		w.WantEmptyPlan()
		guarded := len(w.Requests(""))
		w.Config(allowed).WantEmptyPlan()
		w.WantRequests("", guarded)

		w.Config(strict, declare("admin = true", "active = false")).Run("apply")
		w.WantAccess(Ada, false, 1)
	})
}

func TestAdviceOnAnIgnoredValueNamesIgnoreChanges(t *testing.T) {
	w := NewWorld(t)
	nobody := Guardrails("allowed_admins = []")
	w.Config(nobody, User("ada", Ada, "admin = true")).Stopped("allowed_admins", "apply").Lacks("ignore_changes")
	w.Config(nobody, User("ada", Ada, "lifecycle { ignore_changes = [admin] }")).Run("apply")
	w.Edit(Ada, func(u *fakeard.User) { u.Admin = true })
	w.Stopped("allowed_admins", "apply").Has("take that value out of ignore_changes")
}

func TestMaxDeactivationsCoversEveryWayOut(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		const rule = "max_deactivations"
		none := Guardrails(rule + " = 0")
		w.Config(none, declare()).Run("apply")
		out := w.Stopped(rule, "destroy").Has(Ada, "removed block that has destroy = false", "on purpose, raise max_deactivations")
		if !IsRoster(t) {
			out.Lacks("exempt_emails", "roster")
		} else {
			out.Has("exempt_emails")
		}
		w.Config(none, declare("active = false")).Stopped(rule, "apply")
		w.Config(none, strings.ReplaceAll(declare(), Ada, Ben)).Stopped(rule, "apply")
		no, waitedFor := Late("false")
		w.Config(none, declare("active = "+no), waitedFor).Stopped(rule, "apply")

		w.Config(Guardrails(rule+" = 1"), declare()).Run("apply", Replacing(t))
		w.Run("destroy")
		w.WantAccess(Ada, false, 1)
	})
}

func TestMaxDeactivationsCountsAcrossResources(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada), Roster("", Entry(Ben))).Run("apply")
	w.AddUser(fakeard.User{Email: Cy, Active: true})
	w.Config(Guardrails("max_deactivations = 2"), Roster("exclusive = true")).Stopped("max_deactivations", "apply").Has("has reached 3", Ada, Ben, Cy)
}

func TestOneRuleBrokenByAWholeRosterIsOneError(t *testing.T) {
	w := NewWorld(t)
	var entries []string
	for i := range 200 {
		entries = append(entries, Entry(fmt.Sprintf("user%d@example.com", i)))
	}
	out := w.Config(Guardrails(`allowed_email_domains = ["example.org"]`), Roster("", entries...)).Stopped("allowed_email_domains", "plan")
	out.Has("user0@example.com", "user199@example.com")
	Want(t, "errors", strings.Count(out.Text, "Error:"), 1)
}

func manyUsers(count int, email string) string {
	return fmt.Sprintf("resource \"ard_user\" \"many\" {\ncount = %d\nemail = \"%s${count.index}@example.org\"\n%s\n}\n", count, email, WithDefaults(nil))
}

func TestMaxInvitationsCountsOnlyNewPeopleAcrossResources(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Active: true})
	w.AddUser(fakeard.User{Email: Returner})
	team := User("ada", Ada) + Roster("", Entry(Ben), Entry(Returner), Entry(Cy))
	w.Config(Guardrails("max_invitations = 1"), team).Stopped("max_invitations", "apply").Has("has reached 2")
	w.Config(Guardrails("max_invitations = 2", `allowed_reactivations = ["`+Returner+`"]`), team).Run("apply")
	w.WantRequests("^POST A/user", 2)
	w.WantAccess(Returner, true, 0)
}

func TestMaxLimitsStopsAnExtraZero(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		rule := Guardrails("max_limits = { " + Fresh + " = 500, sqkm_limit = 9 }")
		w.Config(rule, declare("limits = { "+Fresh+" = 5000 }")).Stopped("max_limits", "apply").Has(Ada+": limits."+Fresh+", sqkm_limit", Fresh+" = 500 and sqkm_limit = 9")
		w.Config(rule, declare("limits = { "+Fresh+" = 500 }", "sqkm_limit = 0")).Run("apply")
		Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Fresh: 500})

		amount, waitedFor := Late("5000")
		w.Config(rule, declare("limits = { "+Fresh+" = "+amount+" }", "sqkm_limit = 0"), waitedFor).SavePlan()
		w.Stopped("max_limits", "apply", "saved")
	})
}

func TestACapStopsManyUsersWithOneError(t *testing.T) {
	w := NewWorld(t)
	out := w.Config(Guardrails("max_invitations = 2"), manyUsers(30, "user")).Stopped("max_invitations", "apply")
	Want(t, "errors", strings.Count(out.Text, "Error:"), 1)
	w.Config(manyUsers(30, "user")).Run("apply")
	out = w.Config(Guardrails("max_deactivations = 2"), manyUsers(0, "user")).Stopped("max_deactivations", "apply")
	Want(t, "errors", strings.Count(out.Text, "Error:"), 1)
}

func TestACapHoldsForEveryResourceOfAnApply(t *testing.T) {
	w := NewWorld(t)
	prefix, waitedFor := Late(`"user"`)
	rosters := `resource "ard_roster" "many" {
		count = 3
		users = { "${` + prefix + `}-of-${count.index}@example.org" = { name = "Listed", country_code = "USA", active = true, admin = false } }
	}`
	w.Config(Guardrails("max_invitations = 1"), manyUsers(4, "${"+prefix+"}"), rosters, waitedFor).Fails("apply").Has("max_invitations stops this run")
	Want(t, "users, with the admin", len(w.Users()), 2)
}

func TestACapHoldsForEveryRosterThatAnApplyUpdates(t *testing.T) {
	w := NewWorld(t)
	rosters := func(users string) string {
		return `resource "ard_roster" "many" {` + "\ncount = 3\nusers = " + users + "\n}"
	}
	w.Config(rosters("{}")).Run("apply")

	prefix, waitedFor := Late(`"user"`)
	joiner := `{ "${` + prefix + `}${count.index}@example.org" = { name = "Listed", country_code = "USA", active = true, admin = false } }`
	w.Config(Guardrails("max_invitations = 1"), rosters(joiner), waitedFor).Fails("apply").Has("Other resources had reached the cap")
	Want(t, "users, with the admin", len(w.Users()), 2)
}
