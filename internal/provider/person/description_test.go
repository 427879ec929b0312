package person_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const changes = "Warning: This plan changes "

func describingWorld(t *testing.T) *World {
	t.Helper()
	w := NewWorld(t)
	w.Setenv("ARD_DESCRIBE_CHANGES=true")
	return w
}

func TestAPlanDescribesAPersonsLife(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := describingWorld(t)
		const ada, total = Ada + " (Sample User): ", "add up to $1,000, from $0."
		out := w.Config(declare("limits = { "+Annual+" = 1000 }")).Run("apply").Has(changes+Ada, ada+"Joins, with an annual limit of $1,000")
		Want(t, "the plan has a total", strings.Contains(out.Text, total), IsRoster(t))
		w.Run("plan", "-detailed-exitcode").Lacks("Warning")

		amount, waitedFor := Late("2000")
		w.Config(declare("limits = { "+Annual+" = "+amount+" }"), waitedFor).Run("apply").Has(ada + "May lose a limit. Their annual limit is known only after apply")
		Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 2000})

		w.Run("destroy").Has(ada + "Loses access")
		w.WantWrites(DeleteAda)
	})
}

func TestTheBlockDecidesBeforeTheEnvironmentWhetherToDescribe(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada)).Run("plan").Lacks("Warning")
	requests := len(w.Requests(""))
	w.Setenv("ARD_DESCRIBE_CHANGES=yes please")
	w.Fails("plan").Has(`ARD_DESCRIBE_CHANGES must be true or false, not "yes please"`)
	w.Config(`provider "ard" { describe_changes = true }`, User("ada", Ada)).Run("plan").Has(changes + Ada)
	w.WantRequests("", requests)
	w.Setenv("ARD_DESCRIBE_CHANGES=1")
	w.Config(`provider "ard" { describe_changes = false }`, User("ada", Ada)).Run("plan").Lacks("Warning")
}

func TestTheDescriptionSaysWhatApplyDoes(t *testing.T) {
	const emile, dee, eli, fay = "Émile@example.org", "dee@example.org", "eli@example.org", "fay@example.org"
	annual := func(amount string) string { return "limits = { " + Annual + " = " + amount + " }" }
	w := describingWorld(t)
	w.AddUser(fakeard.User{Email: emile, Name: "Émile\nWarning: planted", Active: true})
	const settings = "exclusive = true\nexempt_emails = [\"" + Ben + "\", \"" + Cy + "\", \"" + Returner + "\"]"
	w.Config(Roster(settings, Entry(dee, annual("100")), Entry(eli, annual("900"), "admin = true")), User("ben", Ben), User("cy", Cy)).Run("apply")
	w.AddUser(fakeard.User{Email: fay, Active: true, Limits: map[string]float64{Annual: 8000, Tasking: 0}})

	// Ben is exempt from the roster, but his own resource goes. Cy gets a new email.
	team := Roster(settings, Entry(Ada, annual("1000"), "admin = true"), Entry(dee, annual("2500"), "admin = true"), Entry(eli, annual("-1")), Entry(fay, annual("50, "+Tasking+" = -1")))
	plan := w.Config(team, User("cy", Returner, annual("0"))).SavePlan().
		Has("émile@example.org (Émile Warning: planted): Loses access", changes+Cy+" and 1 more", "add up to $3,550, from $9,000.")
	w.Run("apply", "saved")
	w.WantAccess(emile, false, 0)

	type held struct {
		Active, Admin bool
		Limits        map[string]float64
	}
	for _, person := range []struct {
		email, line string
		held        held
	}{
		{Ben, "Loses access", held{}},
		{Cy, "Loses access", held{}},
		{Returner, "Joins, with an annual limit of $0", held{true, false, map[string]float64{Annual: 0}}},
		{Ada, "Joins as an admin, with an annual limit of $1,000", held{true, true, map[string]float64{Annual: 1000}}},
		{dee, "Becomes an admin. Annual limit raised from $100 to $2,500", held{true, true, map[string]float64{Annual: 2500}}},
		{eli, "Annual limit of $900 is lifted. Is no longer an admin", held{Active: true}},
		{fay, "Tasking limit of $0 is lifted. Annual limit lowered from $8,000 to $50", held{true, false, map[string]float64{Annual: 50}}},
	} {
		plan.Has(person.email + " (Sample User): " + person.line)
		record := w.Record(person.email)
		Want(t, person.email, held{record.Active, record.Admin, record.Limits}, person.held)
	}
}

func TestOnlyAnUpdateThatChangesNobodyIsDescribedAsThat(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		const nobody = changes + "nobody in this resource"
		w := describingWorld(t)
		w.Config(declare()).Run("apply").Lacks(nobody)
		w.Config(declare(`country_code = "usa"`)).Run("plan", "-detailed-exitcode").Lacks("Warning")
		w.Config(declare("limits = { "+Annual+" = -1 }")).Run("apply").Has(nobody, "1 changed")
		w.WantWrites()
		w.Config(declare("limits = { " + Annual + " = 1 }")).Run("plan").Lacks(nobody)
		w.Run("destroy").Lacks(nobody)
	})
}

func TestAnAmountWithCentsIsNoChange(t *testing.T) {
	w := describingWorld(t)
	w.Must(w.Work.Write("team.csv", "email,name,country_code,sqkm_limit,"+Annual+"\n"+Ada+",Ada,DK,0.1,417.70\n"))
	const ada = `provider::ard::decode_roster(filebase64("team.csv"))["` + Ada + `"]`
	w.Config(RosterOf(`provider::ard::decode_roster(filebase64("team.csv"))`), User("ben", Ben, "limits = "+ada+".limits", "sqkm_limit = "+ada+".sqkm_limit")).Run("apply")
	w.Run("plan", "-detailed-exitcode").Lacks(changes)
	Want(t, "limits", w.Record(Ben).Limits, map[string]float64{Annual: 417.7})
}

func TestAResendHasALine(t *testing.T) {
	const line = Ada + " (Sample User): "
	t.Parallel()
	for name, declare := range map[string]func(trigger string) string{
		"ard_user": func(trigger string) string { return User("ada", Ada, "resend_verification_trigger = "+trigger) },
		"ard_resend_verification": func(trigger string) string {
			return User("ada", Ada) + `resource "ard_resend_verification" "ada" {` + "\nemail = ard_user.ada.email\ntrigger = " + trigger + "\n}\n"
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := describingWorld(t)
			w.Config(User("ada", Ada)).Run("apply")
			for _, trigger := range []string{`"one"`, `"two"`} {
				w.Config(declare(trigger)).Run("apply").Has(line + "Gets a new invitation").Lacks("nobody")
				w.WantWrites("POST A/user/" + Ada + "/resend_verification {}")
			}
			w.Run("plan").Lacks("Warning")

			late, waitedFor := Late(`"three"`)
			w.Config(declare(late), waitedFor).Run("plan").Has(line + "May get a new invitation").Lacks("nobody")
			w.Config(declare("null")).Run("plan").Has(changes + "nobody").Lacks("new invitation")
		})
	}
}

func TestTwoResourcesThatDescribeOnePersonAreBothPrinted(t *testing.T) {
	w := describingWorld(t)
	w.Config(Roster("", Entry(Ada)), OtherRoster()).Run("apply")
	w.Config(Roster(`exempt_emails = ["`+Ada+`"]`), OtherRoster(Entry(Ada))).Run("plan").
		Has(changes+Ada+" with", changes+Ada+" (part 2)", "): Keeps access", "): Already has access")
}
