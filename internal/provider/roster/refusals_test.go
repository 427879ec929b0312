package roster_test

import (
	"fmt"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func numbered(count int, extra ...string) (entries []string) {
	for i := range count {
		entries = append(entries, Entry(fmt.Sprintf("user%02d@example.org", i), extra...))
	}
	return entries
}

func TestHowManyRowsARosterMayLose(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		before, after int
		isRefused     bool
	}{{6, 1, false}, {7, 1, true}, {24, 18, false}, {23, 17, true}, {2, 0, true}, {1, 0, false}} {
		t.Run(fmt.Sprint(c.before, " to ", c.after), func(t *testing.T) {
			w := NewWorld(t)
			w.Config(Roster("", numbered(c.before)...)).Run("apply")
			cut, lost := Roster("", numbered(c.after)...), c.before-c.after

			if w.Config(cut); c.isRefused {
				w.Fails("apply").Has(fmt.Sprintf("would lose %d of its %d active people", lost, c.before), fmt.Sprintf("max_deactivations = %d }", lost))
				w.WantWrites()
				w.Config(Guardrails(fmt.Sprint("max_deactivations = ", lost)), cut)
			}
			w.Run("apply")
			w.WantRequests("DELETE", lost)
		})
	}
}

func TestACutFileIsRefusedHoweverItComes(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", numbered(8)...)).Run("apply")
	const refusal = "would lose 7 of its 8 active people"

	w.Config(Roster("", numbered(1, "active = false")...)).Fails("plan").Has(refusal, "max_deactivations = 8")
	w.Config(Roster("", numbered(1)...)).Fails("plan", ReplaceRoster).Has(refusal)
	w.Config(UnknownRoster("", numbered(1)...)).Fails("apply").Has(refusal)
	w.WantWrites()
	w.Run("taint", "ard_roster.team")
	w.Config(Roster("", numbered(1)...)).Fails("apply").Has(refusal)
	w.WantWrites()
}

func TestWhatIsDeliberateIsNoCutFile(t *testing.T) {
	t.Parallel()
	for name, config := range map[string]string{"active = false": Roster("", numbered(8, "active = false")...), "a destroy": ""} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(Roster("", numbered(8)...)).Run("apply")
			w.Config(config).Run("apply")
			w.WantRequests("DELETE", 8)
		})
	}
}

func TestOnlyANewRosterTakesOverSomeoneWithAnotherName(t *testing.T) {
	const jane, belongsTo = `name = "Jane Smith"`, Ada + ": in ARD, this email belongs to John Smith"
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Name: "John Smith", Active: true})
	w.Config(Roster("", Entry(Ada, jane))).Run("plan").Has("The roster takes over "+Ada, Ada+": overwrites name", belongsTo)
	w.Config(Roster("")).Run("apply")

	for _, line := range []string{"admin = true", "active = false"} {
		w.Config(Roster("", Entry(Ada, jane, line))).Fails("apply").Has("Cannot add "+Ada+" to the roster", belongsTo, "correct the email")
		w.WantWrites()
	}
	name, waitedFor := Late(`"John Smith"`)
	w.Config(Roster("", Entry(Ada, "name = "+name)), waitedFor).Run("apply").Has("The roster takes over " + Ada).Lacks("belongs to")
	w.WantWrites()
	w.WantMembers(Ada)
}

func TestABareEntryIsSentToCheckRosterWhichFindsItsMisspeltKey(t *testing.T) {
	const team = `{ "` + Ada + `" = { name = "Ada", country_code = "USA", admin = false, actve = false }, "` + Ben + `" = { name = "Ben", country_code = "USA", active = true } }`
	w := NewWorld(t)
	out := w.Config(RosterOf(team)).Fails("validate").Has("Pass the team through check_roster")
	Want(t, "errors", strings.Count(out.Text, "Error:"), 1)

	w.Config(RosterOf("provider::ard::check_roster("+team+")")).Fails("validate").Has("actve", "did you mean active?")
	w.Config(RosterOf("provider::ard::check_roster(" + strings.Replace(team, "actve", "active", 1) + ")")).Run("apply")
	Want(t, "Ada's records", w.Records(Ada), nil)
	w.WantAccess(Ben, true, 1)
}

func TestARowsNewEmailLetsNobodyBackInAndLosesNoLimit(t *testing.T) {
	const newEmail, named = "ada@example.net", `name = "Ada Example"`
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada, named, AnnualLimit(5)), Entry(Ben))).Run("apply")
	w.SetLimit(Ada, Tasking, 0)
	w.Config(Roster("", Entry(newEmail, named, AnnualLimit(5)), Entry(Ben))).Fails("apply").Has("leaves out a limit of "+newEmail, "limits."+Tasking)

	renamed := Roster("", Entry(newEmail, named, "limits = { "+Annual+" = 5, "+Tasking+" = 0 }"), Entry(Ben))
	w.Deactivate(Ada)
	w.Config(renamed).Fails("apply").Has("Cannot give a new email to " + Ada)
	w.Config(Roster("", Entry(Cy, `name = "Someone Else"`), Entry(Ben))).Run("plan")
	w.WantWrites()

	w.Config(Allowing(newEmail), renamed).Run("apply").Has("This plan restores access for " + newEmail)
	Want(t, "limits", w.Record(newEmail).Limits, map[string]float64{Annual: 5, Tasking: 0})
}
