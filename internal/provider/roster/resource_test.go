package roster_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const batches = "^POST A/users$"

func TestRosterBatchesByEqualLimits(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Reversed: true, Wrapped: true, LowerEmails: true})
	emails := []string{"Capped@example.org", Ben}
	entries := []string{Entry(emails[0], "limits = { "+Fresh+" = 0 }", "admin = true"), Entry(Ben, "sqkm_limit = 7")}
	for i := range 30 {
		emails = append(emails, fmt.Sprintf("user%d@example.org", i))
		entries = append(entries, Entry(emails[len(emails)-1], []string{"", "limits = { " + Annual + " = -1 }"}[i%2]))
	}
	w.Config(Roster("", entries...)).Run("apply")

	var sizes []int
	for _, request := range w.Writes() {
		var body struct{ Users []json.RawMessage }
		w.Must(json.Unmarshal([]byte(request.Body), &body))
		sizes = append(sizes, len(body.Users))
	}
	Want(t, "batch sizes", slices.Sorted(slices.Values(sizes)), []int{1, 1, 5, 25})
	Want(t, "limits", w.Record(emails[0]).Limits, map[string]float64{Fresh: 0})
	Want(t, "sqkm_limit", w.Record(Ben).SqKmLimit, new(7.0))
	w.WantMembers(emails...)
	w.WantEmptyPlan()
}

func TestRosterReactivatesAndTakesOverWithWarnings(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Admin: true})
	w.AddUser(fakeard.User{Email: Ben, Active: true, Limits: map[string]float64{Annual: 5}})
	w.AddUser(fakeard.User{Email: Cy, Active: true})

	w.Config(Allowing(Ada), Roster("", Entry(Ada), Entry(Ben, AnnualLimit(6)), Entry(Cy))).Run("plan").
		Has("restores access for "+Ada, "takes over "+Ben+" and 1 more", Ben+": overwrites limits", Cy)
	w.Run("apply")
	w.WantRequests("PATCH", 2)
	w.WantMembers(Ada, Ben, Cy)
	w.WantAccess(Ada, true, 0)
	Want(t, "the former admin's role", w.Record(Ada).Admin, false)
}

func TestRosterBadEntryFailsOnlyItself(t *testing.T) {
	const bad, dee, worse = "bad@example.invalid", "dee@example.org", "dz@example.invalid"
	for name, quirks := range map[string]fakeard.Quirks{
		"atomic":  {},
		"partial": {PartialBatch: true, Duplicate: fakeard.SecondRecord, StaleReads: 2},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, quirks)
			w.Config(Roster("", Entry(Ada), Entry(bad), Entry(Ben))).Fails("apply").
				Has("Cannot apply the roster entry "+bad, "mail cannot be delivered", "not tracking them yet: "+Ada+" "+Ben).Lacks("roster entry " + Ben)
			w.WantState()
			w.Config(Roster("", Entry(Ada), Entry(Ben))).Run("apply")
			w.WantWrites()

			w.Config(Roster("", Entry(Ada), Entry(Ben, "limits = { "+Annual+" = 1000000 }"), Entry(dee), Entry(worse))).
				Fails("apply").Has("roster entry "+worse, "roster entry "+Ben)
			w.WantMembers(Ada, Ben, dee)
			w.Config(Roster("", Entry(Ada), Entry(Ben), Entry(dee))).WantEmptyPlan()
			for _, email := range []string{Ada, Ben, dee} {
				w.WantAccess(email, true, 1)
				Want(t, "deactivations", w.Record(email).Deactivations, 0)
			}
		})
	}
}

func TestRosterBatchOfUnknownOutcomeInvitesNobodyTwice(t *testing.T) {
	for name, applied := range map[string]bool{"it had worked": true, "it had not": false} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 2})
			w.Inject(fakeard.Fault{Match: batches, Times: 1, Applied: applied, Status: http.StatusBadGateway})
			w.Config(Roster("", Entry(Ada), Entry(Ben))).Run("apply")
			w.WantAccess(Ada, true, 1)
			w.WantAccess(Ben, true, 1)
			w.WantMembers(Ada, Ben)
		})
	}
}

func TestRosterKeepsALeaverUntilTheyAreDeactivated(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada), Entry(Ben), Entry(Cy))).Run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE .*" + w.Record(Ada).ID, Status: http.StatusInternalServerError})

	w.Config(Roster("", Entry(Cy))).Fails("apply").Has("Cannot deactivate " + Ada)
	w.WantMembers(Ada, Cy)
	w.Fails("destroy")
	w.WantAccess(Cy, false, 1)
	w.WantMembers(Ada, Cy)
	w.Heal()
	w.Run("destroy")
	for _, email := range []string{Ada, Ben, Cy} {
		w.WantAccess(email, false, 1)
	}
}

func TestExclusiveRosterDeactivatesOnlyWhomThePlanNamed(t *testing.T) {
	const late, support = "late@example.org", "support@example.org"
	w := NewWorld(t)
	for _, email := range []string{"BEN@example.org", Cy, support} {
		w.AddUser(fakeard.User{Email: email, Active: true})
	}
	const exempt = `exempt_emails = ["SUPPORT@example.org"]` + "\n"
	w.Config(Roster(exempt+"exclusive = true", Entry(Ada))).Run("apply")
	w.WantRequests("DELETE", 0)
	Want(t, "unlisted", w.State()["team"].Unlisted, []string{Ben, Cy})
	w.Config(Roster(exempt, Entry(Ada))).Run("apply")
	w.WantWrites()
	w.WantEmptyPlan()

	w.Config(Roster(exempt+"exclusive = true", Entry(Ada), Entry(Cy))).Run("plan", "-out=saved").
		Has(`- "`+Ben+`"`, "deactivates the unlisted "+Ben+" ")
	w.AddUser(fakeard.User{Email: late, Active: true})
	w.Run("apply", "saved")
	w.WantWrites("DELETE A/user/BEN@example.org")
	Want(t, "unlisted", w.State()["team"].Unlisted, nil)

	// An exemption that ends shows in the next plan, so this one spares its holder.
	w.Config(Roster("exclusive = true", Entry(Ada), Entry(Cy))).Run("apply").Has(late)
	w.WantWrites("DELETE A/user/" + late)
	w.Run("plan").Has("deactivates the unlisted " + support)
}

func TestExclusiveRosterRefusesWhatThePlanCannotName(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("exclusive = true", Entry(Ada)), User("ben", Ben)).Fails("apply").Has("Conflict over "+Ben, "exempt_emails")
	w.WantWrites()
	w.Config(Roster(`exclusive = true`+"\nexempt_emails = [ard_user.ben.email]", Entry(Ada)), User("ben", Ben)).Run("apply")
	w.Config(Roster("exclusive = terraform_data.yes.output", Entry(Ada)), User("ben", Ben), `resource "terraform_data" "yes" { input = true }`).
		Fails("apply").Has("must be known at plan time")
	w.Config(UnknownRoster("exclusive = true", Entry(Cy)), User("ben", Ben)).Fails("apply").Has("must be known at plan time")
	w.WantAccess(Ben, true, 1)
}

func TestRosterSparesTheCallerAndTheExempt(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Admin: true, Active: true})
	me := Entry(fakeard.AdminEmail, "admin = true")
	w.Config(Roster("", Entry(fakeard.AdminEmail))).Fails("plan").Has("Cannot demote " + fakeard.AdminEmail)

	w.Config(Roster("", me, Entry(Ada))).Run("apply")
	w.Config(Roster("", Entry(Ada))).Fails("plan").Has("Cannot deactivate "+fakeard.AdminEmail, "as another admin", "exempt_emails")
	w.Config(Roster(`exempt_emails = ["`+Ada+`", "`+fakeard.AdminEmail+`"]`)).Fails("apply", "-replace=ard_roster.team").Has("Apply once without -replace")
	w.Run("apply").Has(fakeard.AdminEmail+" is left active", Ada+" is left active")
	w.WantWrites()
	w.WantMembers()

	w.Config(Roster("", me)).Run("apply")
	w.Run("destroy").Has(fakeard.AdminEmail + " is left active")
	w.WantWrites()
}

func TestARosterCannotBeImported(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Config(Roster(""), Importing("ard_roster.team", fakeard.AccountID)).Fails("apply").Has("A roster needs no import", "Delete any import block")
	w.WantWrites()
}

func TestUnknownPeopleAreWarnedOf(t *testing.T) {
	w := NewWorld(t)
	const warning = "cannot say whose access it changes"
	w.Config(UnknownRoster("", Entry(Ada))).Run("apply").Has(warning)
	w.Config(UnknownRoster("", Entry(Ben))).Run("apply").Has(warning)
	w.WantMembers(Ben)
	w.WantAccess(Ada, false, 1)
	w.WantEmptyPlan()

	delayed := strings.Replace(User("late", "EMAIL"), `"EMAIL"`, "terraform_data.email.output", 1)
	w.Config(delayed, `resource "terraform_data" "email" { input = "`+Ada+`" }`).Run("plan").Has(warning)
}

func TestRosterEntryMayBeUnknownOnUpdate(t *testing.T) {
	w := NewWorld(t)
	for i, admin := range []bool{false, true, true, false} {
		w.Config(Roster("", `"`+Ada+`" = terraform_data.entry.output`+"\n"),
			fmt.Sprintf(`resource "terraform_data" "entry" { input = { name = "Ada %d", country_code = "USA", active = true, admin = %t } }`, i, admin)).Run("apply")
		Want(t, "admin", w.Record(Ada).Admin, admin)
	}
}

func TestSavedTakeoverDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Active: true})
	w.Config(Roster("", Entry(Ben))).Run("plan", "-out=saved").Has("takes over " + Ben)
	w.Deactivate(Ben)

	w.Fails("apply", "saved").Has("Cannot restore access for " + Ben)
	w.WantWrites()
}

func TestRosterKeepsTrackOfAnUnconfirmedJoiner(t *testing.T) {
	for _, command := range []string{"apply", "destroy", "destroy -refresh=false"} {
		t.Run(command, func(t *testing.T) {
			w := NewWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.Config(Roster("", Entry(Ada))).Run("apply")
			w.LoseTrackOf(fakeard.Fault{Match: batches, Applied: true})
			w.Config(Roster("", Entry(Ada), Entry(Ben))).Fails("apply").Has(Ben + " may have access")

			w.Heal()
			w.Run(strings.Fields(command)...)
			w.WantAccess(Ben, command == "apply", 1)
			if command == "apply" {
				w.WantMembers(Ada, Ben)
			}
		})
	}
}
