package user_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const refused, hasDeactivated = "ada@example.invalid", "This apply has deactivated "

func TestAFailedNewEmailSaysHowToGetTheOldLoginBack(t *testing.T) {
	tooHigh, waitedFor := Late("9")
	t.Parallel()
	for name, c := range map[string]struct{ newEmail, config string }{
		"ARD refuses it":              {refused, User("ada", refused, AnnualLimit(5))},
		"a guardrail stops the apply": {Cy, Guardrails("max_limits = { sqkm_limit = 1 }") + User("ada", Cy, AnnualLimit(5), "sqkm_limit = "+tooHigh) + waitedFor},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(User("ada", Ada, AnnualLimit(5)), User("leaver", Returner)).Run("apply")

			w.Config(c.config).Fails("apply").Lacks(hasDeactivated+Returner).
				Has("Error: "+hasDeactivated+Ada, "the change to "+c.newEmail+" has not finished", "put "+Ada+" back", "name it in allowed_reactivations")
			w.WantAccess(Ada, false, 1)

			w.Config(Allowing(Ada), User("ada", Ada, AnnualLimit(5))).Run("apply")
			w.WantWrites(PatchAda + `{"active":true}`)
			w.WantAccess(Returner, false, 1)
			w.WantState("ada")
		})
	}
}

func TestAFailedCreateThatCostNoLoginNamesNoOldEmail(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		before, after string
		adaHasAccess  bool
	}{
		"a first create beside a leaver": {User("leaver", Ada), User("new", refused) + User("ben", Ben), false},
		"create_before_destroy":          {User("ada", Ada, CreateFirst), User("ada", refused, CreateFirst), true},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.AddUser(fakeard.User{Email: Ben, Active: true})
			w.Config(c.before).Run("apply")
			w.Config(c.after).Fails("apply", "-parallelism=1").Has("Cannot create "+refused).Lacks(hasDeactivated, "old email")
			w.WantAccess(Ada, c.adaHasAccess, 1)
		})
	}
}

func TestANewEmailThatIsActiveAlreadyFailsThePlan(t *testing.T) {
	t.Parallel()
	for name, line := range map[string]string{"the same name": "", "its owner's name": `name = "Ben Example"`, "create first": CreateFirst} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", Active: true})
			w.Config(User("ada", Ada)).Run("apply")

			w.Config(User("ada", Ben, line)).Fails("apply").Has("Error: "+Ben+" is already an active user", "belongs to Ben Example", "use for_each", "give the resource a new name")
			w.WantWrites()

			w.Config(User("ben", Ben, line), Importing("ard_user.ben", Ben)).Run("apply")
			w.WantAccess(Ada, false, 1)
			w.WantAccess(Ben, true, 0)
			w.WantState("ben")
		})
	}
}

func TestAShiftedListFailsThePlanAndShrinksWithForEach(t *testing.T) {
	students := func(emails ...string) string {
		return `locals { emails = ["` + strings.Join(emails, `", "`) + `"] }
			resource "ard_user" "student" {
			  count        = length(local.emails)
			  email        = local.emails[count.index]
			  name         = "A Student"
			  country_code = "USA"
			}`
	}
	w := NewWorld(t)
	w.Config(students(Ada, Ben)).Run("apply")

	w.Config(students(Ben)).Fails("apply").Has("use for_each instead, with a moved block for each person who stays")
	w.WantWrites()

	w.Config(`
		resource "ard_user" "student" {
		  for_each     = toset(["` + Ben + `"])
		  email        = each.key
		  name         = "A Student"
		  country_code = "USA"
		}
		moved {
		  from = ard_user.student[1]
		  to   = ard_user.student["` + Ben + `"]
		}`).Run("apply")
	w.WantWrites(DeleteAda)
	w.WantEmptyPlan()
}

// Terraform shows a plan neither the old half of a tainted resource, nor what changes in ARD afterwards.
func TestANewEmailThatNoPlanCouldCheckFailsBeforeAnyWrite(t *testing.T) {
	t.Parallel()
	for says, prepare := range map[string]func(*World){
		"Cannot give a new email to " + Ada: func(w *World) { w.Deactivate(Ada) },
		"leaves out a limit":                func(w *World) { w.SetLimit(Ada, Tasking, 0) },
		"is already an active user":         func(w *World) { w.AddUser(fakeard.User{Email: Ben, Active: true}) },
		"Cannot restore access for " + Ben:  nil,
	} {
		t.Run(says, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(User("ada", Ada)).Run("apply")
			w.Run("taint", "ard_user.ada")
			if prepare != nil {
				prepare(w)
			}
			w.Config(User("ada", Ben)).SavePlan()
			if prepare == nil {
				w.AddUser(fakeard.User{Email: Ben})
			}

			w.Fails("apply", "saved").Has(says)
			w.WantWrites()
			Want(t, "the user in the state", w.State()["ada"].ID, w.Record(Ada).ID)
		})
	}
}

func TestCreateBeforeDestroyInvitesTheNewEmailFirst(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, CreateFirst)).Run("apply")
	w.Config(User("ada", Ben, CreateFirst)).Run("apply")
	w.WantWrites(`POST A/users {"users":[{"admin":false,"country_code":"USA","email":"ben@example.org","name":"Sample User"}]}`, DeleteAda)
}

func TestNoStateKeepsTheNewEmailOfAPlan(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	Private(w).Lacks(Ada)

	w.Inject(fakeard.Fault{Match: "DELETE", Status: http.StatusForbidden})
	w.Config(User("ada", Ben)).Fails("apply").Has("Cannot deactivate " + Ada).Lacks(hasDeactivated)
	Private(w).Lacks(Ben)
	w.WantAccess(Ada, true, 1)
}

// withLateEmail gives Ada's resource Ben's email, as a value that is unknown until apply.
func withLateEmail(extra ...string) string {
	const quoted = `"` + Ben + `"`
	email, waitedFor := Late(quoted)
	return strings.Replace(User("ada", Ben, extra...), quoted, email, 1) + waitedFor
}

func TestASavedReplacementLetsNobodyInWhoHasSinceLostAccess(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ config, flags string }{
		"a new email":    {User("ada", Ben), ""},
		"the same email": {User("ada", Ada), "-replace=ard_user.ada"},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{HideInactive: true})
			w.Config(User("ada", Ada)).Run("apply")
			w.Config(c.config).SavePlan(strings.Fields(c.flags)...)
			w.Deactivate(Ada)

			w.Fails("apply", "saved").Has("Cannot replace "+Ada, "deactivated "+PlanAgain).Lacks(hasDeactivated)
			w.WantWrites()
			Want(t, "the user in the state", w.State()["ada"].ID, w.Record(Ada).ID)
		})
	}
}

func TestAReplacementStopsBeforeItsDeleteIfAReadFails(t *testing.T) {
	t.Parallel()
	for name, read := range map[string]string{"the user": "GET A/user/", "the listing": "GET A/user$"} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(User("ada", Ada)).Run("apply")
			w.Config(User("ada", Ben)).SavePlan()
			w.Inject(fakeard.Fault{Match: read, Status: http.StatusInternalServerError})
			w.Fails("apply", "saved").Has("500").Lacks("dashboard")
			w.WantWrites()

			w.Run("destroy", "-refresh=false")
			w.WantAccess(Ada, false, 1)
		})
	}
}

func TestANewEmailMustWriteEveryLimitOfTheOld(t *testing.T) {
	const leavesOut, lifts = "Error: The configuration leaves out a limit of ", "This plan lifts a limit for "
	withTasking := func(amount string) string { return "limits = { " + Annual + " = 5, " + Tasking + " = " + amount + " }" }
	t.Parallel()
	for name, c := range map[string]struct {
		email  string
		quirks fakeard.Quirks
	}{
		"a new user":         {email: Ben},
		"an inactive record": {email: Returner},
		"a hidden record":    {Returner, fakeard.Quirks{Summaries: true, HideInactive: true}},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, c.quirks)
			w.Setenv("ARD_DESCRIBE_CHANGES=true")
			w.AddUser(fakeard.User{Email: Returner})
			w.Config(User("ada", Ada, AnnualLimit(5))).Run("apply")
			w.SetLimit(Ada, Tasking, 0)
			allowed := Allowing(Returner)

			w.Config(allowed, User("ada", c.email, AnnualLimit(5))).Fails("apply").Has(leavesOut+c.email, "which "+Ada+" has", c.email+": limits."+Tasking)
			late, waitedFor := Late("0")
			w.Config(allowed, User("ada", c.email, withTasking(late)), waitedFor).Fails("plan").Has(leavesOut + c.email)
			w.Config(allowed, User("ada", c.email, withTasking("-1"))).Run("plan").
				Has(lifts+c.email, "old email, "+Ada, "Tasking limit of $0 is lifted, compared with their old email")

			w.Config(allowed, User("ada", c.email, withTasking("0"))).Run("apply").Lacks(lifts)
			Want(t, "limits", w.Record(c.email).Limits, map[string]float64{Annual: 5, Tasking: 0})
		})
	}
}

func TestAWrongImportIsUndoneWithoutALockOut(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Name: "Ada Example", Active: true})
	w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", Active: true})
	w.Config(User("ada", Ada, `name = "Ada Example"`)).Run("import", "ard_user.ada", Ben)
	w.Fails("plan").Has("it cannot replace "+Ben, "If "+Ben+" is in this resource by mistake, as after a wrong import, run `terraform state rm`")

	w.Run("state", "rm", "ard_user.ada")
	w.Run("import", "ard_user.ada", Ada)
	w.WantEmptyPlan()
	w.WantAccess(Ben, true, 0)
}

func TestALimitThatARDWouldRefuseCostsNoLogin(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	w.Config(User("ada", Ben, TooMuch)).Fails("apply").Has("Error: Cannot replace "+Ada, "above the account's")
	w.WantWrites()
}

func TestAnUnknownEmailReplacesNobody(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")

	w.Config(withLateEmail()).Fails("plan").Has("Cannot replace "+Ada+" yet", "-target")
	w.Run("taint", "ard_user.ada")
	w.Fails("apply").Has("Cannot replace " + Ada + " yet")
	w.WantWrites()

	w.Run("apply", "-target=terraform_data.late")
	w.Run("apply")
	w.WantAccess(Ada, false, 1)
	w.WantAccess(Ben, true, 1)
}

func TestANewEmailIsNoWayBackIn(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("apply")
	w.Deactivate(Ada)
	active, waitedFor := Late("true")

	for _, line := range []string{"", "lifecycle { ignore_changes = [active] }", "active = false", "active = " + active} {
		w.Config(Allowing(Ada), User("ada", Ben, line), waitedFor).Fails("plan").Has("Cannot give a new email to "+Ada, `allowed_reactivations = ["`+Ben+`"]`)
	}
	w.Config(Allowing(Ben), User("ada", Ben)).Run("apply").Has("This plan restores access for " + Ben)
	w.WantAccess(Ada, false, 1)
	w.WantAccess(Ben, true, 1)
}

func TestGoingBackAfterAFailedCreateBeforeDestroy(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, CreateFirst)).Run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE", Times: 1, Status: http.StatusForbidden})
	w.Config(User("ada", Ben, CreateFirst)).Fails("apply")
	w.Config(User("ada", Ada, CreateFirst)).Fails("apply").Has("write the other email again, and apply. Then write this email")

	w.Config(User("ada", Ben, CreateFirst)).Run("apply")
	w.Config(Allowing(Ada), User("ada", Ada, CreateFirst)).Run("apply")
	w.WantAccess(Ada, true, 1)
	w.WantAccess(Ben, false, 1)
	w.WantEmptyPlan()
}

func TestUntaintingMendsAnInterruptedCreateBeforeDestroy(t *testing.T) {
	const untaint = "run `terraform untaint`"
	t.Parallel()
	for name, fault := range map[string]fakeard.Fault{
		"ARD has sent the invitation": {Match: "POST A/users", Delay: time.Hour},
		"ARD has not":                 {Match: "POST A/users", Delay: time.Hour, Status: http.StatusServiceUnavailable},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(User("ada", Ada, CreateFirst)).Run("apply")
			w.Config(User("ada", Ben, CreateFirst)).Interrupt(fault)
			w.WantAccess(Ada, true, 1)
			if len(w.Records(Ben)) > 0 {
				w.Fails("apply").Has(untaint)
			}

			w.Run("untaint", "ard_user.ada")
			w.Run("apply")
			w.WantAccess(Ada, false, 1)
			w.WantAccess(Ben, true, 1)
			w.WantEmptyPlan()
		})
	}
}
