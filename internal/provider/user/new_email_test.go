package user_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const refused, hasDeactivated = "ada@example.invalid", "This apply has deactivated "

func TestAFailedNewEmailSaysHowToGetTheOldLoginBack(t *testing.T) {
	const limits = "limits = { " + Annual + " = 5 }"
	t.Parallel()
	for name, c := range map[string]struct {
		newEmail  string
		sincePlan func(*World)
	}{
		"ARD refuses it":              {refused, func(*World) {}},
		"it is active already":        {Ben, func(*World) {}},
		"a guardrail stops the apply": {Cy, func(w *World) { w.AddUser(fakeard.User{Email: Cy}) }},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.AddUser(fakeard.User{Email: Ben, Active: true})
			w.Config(User("ada", Ada, limits), User("leaver", Returner)).Run("apply")
			w.Config(Guardrails("allowed_reactivations = []"), User("ada", c.newEmail, limits)).SavePlan()
			c.sincePlan(w)
			w.Fails("apply", "saved").Lacks(hasDeactivated+Returner).
				Has("Error: "+hasDeactivated+Ada, "the change to "+c.newEmail+" has not finished", "put "+Ada+" back", "allowed_reactivations, add that email")
			w.WantAccess(Ada, false, 1)

			w.Config(Guardrails(`allowed_reactivations = ["`+Ada+`"]`), User("ada", Ada, limits)).Run("apply")
			w.WantWrites(PatchAda + `{"active":true}`)
			w.WantAccess(Ada, true, 1)
			w.WantAccess(Returner, false, 1)
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 5})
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
		"an old email without access":    {User("ada", Ada, "active = false"), User("ada", refused), false},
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

func TestANewEmailThatIsActiveAlreadyCanBeImported(t *testing.T) {
	t.Parallel()
	for name, order := range map[string]string{"destroy first": "", "create first": CreateFirst} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.AddUser(fakeard.User{Email: Ben, Active: true})
			w.Config(User("ada", Ada, order)).Run("apply")
			w.Config(User("ada", Ben, order)).SavePlan().Has(Ada+" (Sample User), who would lose access", "give the resource a new name")
			w.Fails("apply", "saved").Lacks("nothing was changed").Has("its email is the same, remove create_before_destroy")
			w.WantAccess(Ada, order == CreateFirst, 1)

			w.Config(User("ben", Ben, order), Importing("ard_user.ben", Ben)).Run("apply")
			w.WantAccess(Ada, false, 1)
			w.WantAccess(Ben, true, 0)
			w.WantState("ben")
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
		"a new email":      {User("ada", Ben), ""},
		"an unknown email": {withLateEmail(), ""},
		"the same email":   {User("ada", Ada), "-replace=ard_user.ada"},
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
			w.SavePlan("-replace=ard_user.ada")
			w.Inject(fakeard.Fault{Match: read, Status: http.StatusInternalServerError})
			w.Fails("apply", "saved").Has("Cannot replace "+Ada, "stopped before it changed anything").Lacks("dashboard")
			w.WantWrites()

			w.Run("destroy", "-refresh=false")
			w.WantAccess(Ada, false, 1)
		})
	}
}

// Terraform starts the destroys of a list together. With this latency, none of them ends before all have begun.
const timeToStartEveryDestroy = 300 * time.Millisecond

// counted is an ard_user with count. Each person is a name, and any more attributes.
func counted(people ...string) string {
	var entries []string
	for _, person := range people {
		name, more, _ := strings.Cut(person, ", ")
		entries = append(entries, fmt.Sprintf("{ name = %q, %s }", name, more))
	}
	return `locals { people = [` + strings.Join(entries, ", ") + `] }
		resource "ard_user" "listed" {
		  count        = length(local.people)
		  email        = "${lower(local.people[count.index].name)}@example.org"
		  name         = local.people[count.index].name
		  country_code = "USA"
		  active       = try(local.people[count.index].active, true)
		  limits       = try({ ` + Tasking + ` = local.people[count.index].tasking }, null)
		}`
}

func TestSomeoneDeactivatedSinceThePlanLocksNobodyElseOutOfAShiftedList(t *testing.T) {
	w := NewWorld(t)
	w.Config(counted("Ada", "Ben", "Cy", "Dee")).Run("apply")
	w.Config(counted("Ben", "Cy", "Dee")).SavePlan()
	w.SetLatency(timeToStartEveryDestroy)
	w.Deactivate(Cy)
	w.Fails("apply", "saved").Has("Cannot create "+Cy, "deactivated "+PlanAgain)
	for email, hasAccess := range map[string]bool{Ada: false, Ben: true, Cy: false, "dee@example.org": true} {
		w.WantAccess(email, hasAccess, 1)
	}
}

func TestANewEmailLiftsNoLimitUnannounced(t *testing.T) {
	const both, annualOnly = "limits = { " + Annual + " = 5, " + Tasking + " = 0 }", "limits = { " + Annual + " = 5 }"
	const lifts, oldEmailHas = "This plan lifts a limit for ", "This resource's old email, " + Ada + ", has a limit that its new one "
	t.Parallel()
	for name, c := range map[string]struct {
		oldName, newName, email string
		quirks                  fakeard.Quirks
	}{
		"a new domain":       {oldName: "Ada Example", newName: "Ada Example", email: "ada@example.net"},
		"nothing in common":  {oldName: "Bob Smith", newName: "Robert Jones", email: Ben},
		"another script":     {oldName: "王芳", newName: "Fang Wang", email: Ben},
		"a word in common":   {oldName: "Maria de Vries", newName: "Jan de Wit", email: Ben},
		"an inactive record": {oldName: "Ada Example", newName: "Sample User", email: Returner},
		"a hidden record":    {"Ada Example", "Sample User", Returner, fakeard.Quirks{Summaries: true, HideInactive: true}},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, c.quirks)
			w.AddUser(fakeard.User{Email: Returner})
			newName := fmt.Sprintf("name = %q", c.newName)
			w.Config(User("ada", Ada, fmt.Sprintf("name = %q", c.oldName), both)).Run("apply")
			w.Config(`provider "ard" { describe_changes = true }`, User("ada", c.email, newName, annualOnly)).Run("plan").
				Has(lifts+c.email, c.email+": "+Tasking+" 0 -> none", oldEmailHas+"lacks", "Tasking limit of $0 is lifted, compared with this resource's old email")
			w.Config(User("ada", c.email, newName, both)).Run("plan").Lacks(lifts, oldEmailHas)

			late, source := Late("0")
			w.Config(User("ada", c.email, newName, strings.Replace(both, "= 0", "= "+late, 1)), source).Run("plan").
				Has("This plan may lift a limit for "+c.email, oldEmailHas+"may lack")

			w.Config(User("ada", c.email, newName, annualOnly, "lifecycle { ignore_changes = [limits."+Tasking+"] }")).Fails("apply").
				Has("Cannot replace this resource", lifts+c.email, "does not follow ignore_changes")
			w.WantWrites()
		})
	}
}

func TestACountListThatShiftsIsToldOnlyWhatHappens(t *testing.T) {
	const ada, ben, dee = "Ada, tasking = 0", "Ben, active = false", "Dee, tasking = 7"
	w := NewWorld(t)
	nobody := Guardrails("allowed_reactivations = []")
	untrue := []string{"lifts a limit", "lift a limit", "restore", "as inactive"}
	w.Config(nobody, counted(ada, ben, "Cy", dee)).Run("apply")
	for _, people := range [][]string{{ben, "Cy", dee}, {"Cy", dee}, {dee}} {
		w.SetLatency(0)
		w.Config(nobody, counted(people...)).SavePlan().Lacks(untrue...)
		w.SetLatency(timeToStartEveryDestroy)
		w.Run("apply", "saved")
		w.WantAccess("dee@example.org", true, 1)
		Want(t, "limits", w.Record("dee@example.org").Limits, map[string]float64{Tasking: 7})
	}
	w.Config(nobody, counted("Eli", dee)).Run("plan").Has("This resource's old email, dee@example.org, has a limit that its new one lacks")
}

func TestAColleaguesEmailFailsThePlan(t *testing.T) {
	const adasName = `name = "Ada Example"`
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", Active: true})
	w.Config(User("ada", Ada, adasName)).Run("apply")
	w.Config(User("ada", Ben, adasName)).Fails("apply").Has("Error: "+Ben+" belongs to Ben Example", "Correct the email", "give the resource a new name")
	w.WantWrites()

	w.Config(User("meant", Ben, adasName), Importing("ard_user.meant", Ben)).Run("apply")
	w.WantAccess(Ada, false, 1)
	w.WantAccess(Ben, true, 0)
	w.WantState("meant")
}

func TestAWrongImportIsUndoneWithoutALockOut(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Name: "Ada Example", Active: true})
	w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", Active: true})
	w.Config(User("ada", Ada, `name = "Ada Example"`)).Run("import", "ard_user.ada", Ben)
	w.Run("plan").Has(Ben+" (Ben Example), who would lose access", "If "+Ben+" is in this resource by mistake, as after a wrong import, run `terraform state rm`", "Use for_each instead")

	w.Run("state", "rm", "ard_user.ada")
	w.Run("import", "ard_user.ada", Ada)
	w.WantEmptyPlan()
	w.WantAccess(Ben, true, 0)
}

func TestALimitThatARDWouldRefuseCostsNoLogin(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada), User("cy", Cy, "active = false")).Run("apply")
	for email, flags := range map[string]string{Ben: "", Ada: "-replace=ard_user.ada"} {
		w.Config(User("ada", email, TooMuch), User("cy", Cy, "active = false")).Fails(strings.Fields("apply "+flags)...).
			Has("Error: Cannot replace "+Ada, "the annual limit of 1000000, because the account's is 15000")
		w.WantWrites()
	}
	w.Config(withLateEmail(TooMuch)).Fails("plan").Has("Error: Cannot replace " + Ada)
	w.Config(User("ada", Ada), User("cy", Ben, "active = false", TooMuch)).Run("plan").Has("above the account's for " + Ben)
}

func TestALimitAboveTheAccountsMattersOnlyIfItIsSent(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, AnnualLimit(900))).Run("apply")
	w.SetAnnualLimit(500)
	w.Run("apply", "-replace=ard_user.ada").Lacks("the account's")
	w.WantWrites(DeleteAda, PatchAda+`{"active":true}`)
	w.WantAccess(Ada, true, 1)

	w.Config(User("ada", Ada, "limits = { "+Annual+" = 900, "+Fresh+" = 1 }")).Run("plan").Has("above the account's for " + Ada)
	w.Fails("apply", "-replace=ard_user.ada").Has("Error: Cannot replace " + Ada)
	w.WantWrites()
}

func TestAnUnknownValueIsNoWayBackIn(t *testing.T) {
	active, activeSource := Late("true")
	t.Parallel()
	for name, config := range map[string]string{
		"the email": withLateEmail(),
		"active":    User("ada", Ben, "active = "+active) + activeSource,
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			nobody := Guardrails("allowed_reactivations = []")
			w.Config(User("ada", Ada, "active = false")).Run("apply")
			w.Config(config).Run("plan").Has("Warning: This plan")
			w.Config(nobody, config).Fails("apply").Has("Cannot change the email of "+Ada+" yet", "-target")
			w.WantWrites()

			w.Run("apply", "-target=terraform_data.late")
			w.Stopped("allowed_reactivations", "apply")
			w.Config(Guardrails(`allowed_reactivations = ["`+Ben+`"]`), config).Run("apply")
			w.WantAccess(Ben, true, 1)
		})
	}
}

func TestGoingBackAfterAFailedCreateBeforeDestroy(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada, CreateFirst)).Run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE", Times: 1, Status: http.StatusForbidden})
	w.Config(User("ada", Ben, CreateFirst)).Fails("apply")
	w.Config(User("ada", Ada, CreateFirst)).Fails("apply").Has("write the other email again, and apply. Then write this email")

	w.Config(User("ada", Ben, CreateFirst)).Run("apply")
	w.Config(User("ada", Ada, CreateFirst)).Run("apply")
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
			w.Config(User("ada", Ben, CreateFirst)).Interrupt(fault).Has("The resource of "+Ben+" is saved as tainted", untaint)
			w.WantAccess(Ada, true, 1)
			if len(w.Records(Ben)) > 0 {
				_, failure, _ := strings.Cut(w.Fails("apply").Text, "Error: Cannot create")
				beforeImport, _, _ := strings.Cut(failure, "import {")
				OutputOf(t, beforeImport).Has(untaint)
			}

			w.Run("untaint", "ard_user.ada")
			w.Run("apply")
			w.WantAccess(Ada, false, 1)
			w.WantAccess(Ben, true, 1)
			w.WantEmptyPlan()
		})
	}
}

func TestACountListThatIgnoresNamesCanStillShift(t *testing.T) {
	w := NewWorld(t)
	ignoring := func(config string) string {
		return strings.Replace(config, "country_code", "lifecycle { ignore_changes = [name] }\ncountry_code", 1)
	}
	w.Config(ignoring(counted("Ada", "Ben"))).Run("apply")
	w.Config(ignoring(counted("Ben"))).Run("plan").Has(Ben+" is already an active user", "1 to add, 0 to change, 2 to destroy")
}

func TestAWarningSaysWhoseEmailItIs(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", Active: true})
	w.AddUser(fakeard.User{Email: Returner, Name: "Former Staff"})
	w.Config(User("ada", Ada)).Run("apply")
	w.Config(User("ada", Ada), User("joiner", Ben)).Run("plan").Has("this email belongs to Ben Example. If that is someone else, correct the email")
	w.Config(User("ada", Ben, `name = "Ada Married"`)).Run("plan").Has(Ben + " (Ben Example) first. If the new email is a mistake, correct it")
	w.Config(User("ada", Returner)).Run("plan").Has("This plan restores access for "+Returner, "this email belongs to Former Staff")
	w.WantWrites()
}
