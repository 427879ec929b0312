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
		Want(t, "the plan has a total", strings.Contains(out.Text, total), strings.HasSuffix(t.Name(), "roster"))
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

func TestBothHalvesOfAMoveAreDescribed(t *testing.T) {
	w := describingWorld(t)
	w.Config(Roster("", Entry(Ada)), OtherRoster()).Run("apply")
	w.Config(Roster(""), OtherRoster(Entry(Ada))).SavePlan().Has(changes+Ada+" with", changes+Ada+" (part 2)", "): Loses access", "): Already has access")
	w.Run("apply", "saved")
	w.WantAccess(Ada, true, 1)
}

func TestTheDescriptionSaysWhatApplyDoes(t *testing.T) {
	const emile = "Émile@example.org"
	w := describingWorld(t)
	w.AddUser(fakeard.User{Email: emile, Name: "Émile\nWarning: planted", Active: true})
	const settings = "exclusive = true\nexempt_emails = [\"" + Ben + "\", \"" + Cy + "\", \"" + Returner + "\"]"
	w.Config(Roster(settings), User("ben", Ben), User("cy", Cy)).Run("apply")

	// Ben is exempt from the roster, but his own resource goes. Cy gets a new email.
	w.Config(Roster(settings, Entry(Ada)), User("cy", Returner)).SavePlan().
		Has("émile@example.org (Émile Warning: planted): Loses access", Ben+" (Sample User): Loses access",
			changes+Cy+" and 1 more", Cy+" (Sample User): Loses access "+Returner+" (Sample User): Joins")
	w.Run("apply", "saved")
	for email, isActive := range map[string]bool{emile: false, Ben: false, Cy: false, Returner: true, Ada: true} {
		Want(t, email+" is active", w.Record(email).Active, isActive)
	}
}
