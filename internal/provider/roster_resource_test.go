package provider

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-ard/internal/fakeard"
)

const batches = "^POST A/users$"

func (w *world) wantMembers(emails ...string) {
	w.t.Helper()
	ids := map[string]string{}
	for _, email := range emails {
		ids[email] = w.record(email).ID
	}
	want(w.t, "user_ids", w.state()["team"].UserIDs, ids)
}

func TestRosterBatchesByEqualLimits(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Reversed: true, Wrapped: true, LowerEmails: true})
	emails := []string{"Capped@example.org", ben}
	entries := []string{entry(emails[0], "limits = { "+fresh+" = 0 }", "admin = true"), entry(ben, "sqkm_limit = 7")}
	for i := range 30 {
		emails = append(emails, fmt.Sprintf("user%d@example.org", i))
		entries = append(entries, entry(emails[len(emails)-1], []string{"", "limits = { " + annual + " = -1 }"}[i%2]))
	}
	w.config(roster("", entries...)).run("apply")

	var sizes []int
	for _, request := range w.Writes() {
		var body struct{ Users []json.RawMessage }
		w.must(json.Unmarshal([]byte(request.Body), &body))
		sizes = append(sizes, len(body.Users))
	}
	want(t, "batch sizes", slices.Sorted(slices.Values(sizes)), []int{1, 1, 5, 25})
	want(t, "limits", w.record(emails[0]).Limits, map[string]float64{fresh: 0})
	want(t, "sqkm_limit", w.record(ben).SqKmLimit, new(7.0))
	w.wantMembers(emails...)
	w.wantEmptyPlan()
}

func TestRosterReactivatesAndTakesOverWithWarnings(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada, Admin: true})
	w.AddUser(fakeard.User{Email: ben, Active: true, Limits: map[string]float64{annual: 5}})
	w.AddUser(fakeard.User{Email: cy, Active: true})

	w.config(roster("", entry(ada), entry(ben), entry(cy))).run("plan").
		has("restores access for "+ada, "takes over "+ben+" and 1 more", ben+": overwrites limits", cy)
	w.run("apply")
	w.wantRequests("PATCH", 2)
	w.wantMembers(ada, ben, cy)
	w.wantAccess(ada, true, 0)
	want(t, "the former admin's role", w.record(ada).Admin, false)
}

func TestRosterKeyCaseWritesNothing(t *testing.T) {
	w := newWorld(t)
	w.steps(
		resource.TestStep{Config: roster("", entry(ada), entry(ben))},
		resource.TestStep{
			Config: roster("", entry("ADA@example.org"), entry(ben, `country_code = "usa"`)),
			Check:  resource.ComposeTestCheckFunc(w.writes(), resource.TestCheckResourceAttrSet("ard_roster.team", "user_ids.ADA@example.org")),
		},
		resource.TestStep{Config: roster("", entry(ben)), Check: w.writes(deleteAda)},
		resource.TestStep{Config: roster(""), Check: w.writes("DELETE A/user/" + ben)},
	)
}

func TestRosterBadEntryFailsOnlyItself(t *testing.T) {
	const bad, dee, worse = "bad@example.invalid", "dee@example.org", "dz@example.invalid"
	for name, quirks := range map[string]fakeard.Quirks{
		"atomic":  {},
		"partial": {PartialBatch: true, Duplicate: fakeard.SecondRecord, StaleReads: 2},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, quirks)
			w.config(roster("", entry(ada), entry(bad), entry(ben))).fails("apply").
				has("Cannot apply the roster entry "+bad, "mail cannot be delivered", "does not hold them: "+ada+" "+ben).lacks("roster entry " + ben)
			w.wantState()
			w.config(roster("", entry(ada), entry(ben))).run("apply")
			w.wantWrites()

			w.config(roster("", entry(ada), entry(ben, "limits = { "+annual+" = 1000000 }"), entry(dee), entry(worse))).
				fails("apply").has("roster entry "+worse, "roster entry "+ben)
			w.wantMembers(ada, ben, dee)
			w.config(roster("", entry(ada), entry(ben), entry(dee))).wantEmptyPlan()
			for _, email := range []string{ada, ben, dee} {
				w.wantAccess(email, true, 1)
				want(t, "deactivations", w.record(email).Deactivations, 0)
			}
		})
	}
}

func TestRosterBatchOfUnknownOutcomeInvitesNobodyTwice(t *testing.T) {
	for name, applied := range map[string]bool{"it had worked": true, "it had not": false} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord, StaleReads: 2})
			w.Inject(fakeard.Fault{Match: batches, Applied: applied, Status: http.StatusBadGateway})
			w.config(roster("", entry(ada), entry(ben))).run("apply")
			w.wantAccess(ada, true, 1)
			w.wantAccess(ben, true, 1)
			w.wantMembers(ada, ben)
		})
	}
}

func TestRosterKeepsALeaverUntilTheyAreDeactivated(t *testing.T) {
	w := newWorld(t)
	w.config(roster("", entry(ada), entry(ben), entry(cy))).run("apply")
	w.Inject(fakeard.Fault{Match: "DELETE .*" + w.record(ada).ID, Status: http.StatusInternalServerError})

	w.config(roster("", entry(cy))).fails("apply").has("Cannot deactivate " + ada)
	w.wantMembers(ada, cy)
	w.fails("destroy")
	w.wantMembers(ada)
	w.Heal()
	w.run("destroy")
	for _, email := range []string{ada, ben, cy} {
		w.wantAccess(email, false, 1)
	}
}

func TestExclusiveRosterDeactivatesOnlyWhomThePlanNamed(t *testing.T) {
	const late, support = "late@example.org", "support@example.org"
	w := newWorld(t)
	for _, email := range []string{"BEN@example.org", cy, support} {
		w.AddUser(fakeard.User{Email: email, Active: true})
	}
	const exempt = `exempt_emails = ["SUPPORT@example.org"]` + "\n"
	w.config(roster(exempt+"exclusive = true", entry(ada))).run("apply")
	w.wantRequests("DELETE", 0)
	want(t, "unlisted", w.state()["team"].Unlisted, []string{ben, cy})
	w.config(roster(exempt, entry(ada))).run("apply")
	w.wantWrites()
	w.wantEmptyPlan()

	w.config(roster(exempt+"exclusive = true", entry(ada), entry(cy))).run("plan", "-out=saved").
		has(`- "`+ben+`"`, "deactivates the unlisted "+ben+" ")
	w.AddUser(fakeard.User{Email: late, Active: true})
	w.run("apply", "saved")
	w.wantWrites("DELETE A/user/BEN@example.org")
	want(t, "unlisted", w.state()["team"].Unlisted, nil)

	// An exemption that ends shows in the next plan, so this one spares its holder.
	w.config(roster("exclusive = true", entry(ada), entry(cy))).run("apply").has(late)
	w.wantWrites("DELETE A/user/" + late)
	w.run("plan").has("deactivates the unlisted " + support)
}

func TestExclusiveRosterRefusesWhatThePlanCannotName(t *testing.T) {
	w := newWorld(t)
	w.config(roster("exclusive = true", entry(ada)), user("ben", ben)).fails("apply").has("Conflict over "+ben, "exempt_emails")
	w.wantWrites()
	w.config(roster(`exclusive = true`+"\nexempt_emails = [ard_user.ben.email]", entry(ada)), user("ben", ben)).run("apply")
	w.config(roster("exclusive = terraform_data.yes.output", entry(ada)), user("ben", ben), `resource "terraform_data" "yes" { input = true }`).
		fails("apply").has("must be known at plan time")
	w.config(unknownRoster("exclusive = true", entry(cy)), user("ben", ben)).fails("apply").has("must be known at plan time")
	w.wantAccess(ben, true, 1)
}

func TestRosterSparesTheCallerAndTheExempt(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ben, Admin: true, Active: true})
	me := entry(fakeard.AdminEmail, "admin = true")
	w.config(roster("", entry(fakeard.AdminEmail))).fails("plan").has("Cannot demote " + fakeard.AdminEmail)

	w.config(roster("", me, entry(ada))).run("apply")
	w.config(roster(`exempt_emails = ["`+ada+`"]`)).fails("apply", "-replace=ard_roster.team").has("Apply once without -replace")
	w.run("apply").has(fakeard.AdminEmail+" is left active", ada+" is left active")
	w.wantWrites()
	w.wantMembers()

	w.config(roster("", me)).run("apply")
	w.run("destroy").has(fakeard.AdminEmail + " is left active")
	w.wantWrites()
}

func TestRosterImportsTheActiveUsers(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{Summaries: true})
	w.AddUser(fakeard.User{Email: ada, Active: true, Limits: map[string]float64{fresh: 0}})
	w.AddUser(fakeard.User{Email: ben})
	w.config(roster(""), importing("ard_roster.team", "team")).fails("plan").has("the account id, here")

	imported := importing("ard_roster.team", fakeard.AccountID)
	if isOpenTofu() { // it leaves the keys of a generated map without quotes
		w.config(imported, roster("", entry(ada, "limits = { "+fresh+" = 0 }"), entry(fakeard.AdminEmail, `name = "Account Admin"`, "admin = true")))
	} else {
		w.config(imported, `provider "ard" {}`).run("plan", "-generate-config-out=generated.tf")
	}
	w.run("apply").has("1 to import, 0 to add, 0 to change", fresh+" = 0")
	w.wantWrites()
	want(t, "members", slices.Sorted(maps.Keys(w.state()["team"].UserIDs)), []string{ada, fakeard.AdminEmail})
	w.wantEmptyPlan()
}

func unknownRoster(settings string, entries ...string) string {
	return fmt.Sprintf("resource \"terraform_data\" \"people\" {\ninput = {\n%s}\n}\n", strings.Join(entries, "")) +
		"resource \"ard_roster\" \"team\" {\nusers = terraform_data.people.output\n" + settings + "\n}\n"
}

func TestUnknownPeopleAreWarnedOf(t *testing.T) {
	w := newWorld(t)
	const warning = "cannot say whose access it changes"
	w.config(unknownRoster("", entry(ada))).run("apply").has(warning)
	w.config(unknownRoster("", entry(ben))).run("apply").has(warning)
	w.wantMembers(ben)
	w.wantAccess(ada, false, 1)
	w.wantEmptyPlan()

	delayed := strings.Replace(user("late", "EMAIL"), `"EMAIL"`, "terraform_data.email.output", 1)
	w.config(delayed, `resource "terraform_data" "email" { input = "`+ada+`" }`).run("plan").has(warning)
}

func TestRosterEntryMayBeUnknownOnUpdate(t *testing.T) {
	w := newWorld(t)
	for i, admin := range []bool{false, true, true, false} {
		w.config(roster("", `"`+ada+`" = terraform_data.entry.output`+"\n"),
			fmt.Sprintf(`resource "terraform_data" "entry" { input = { name = "Ada %d", country_code = "USA", admin = %t } }`, i, admin)).run("apply")
		want(t, "admin", w.record(ada).Admin, admin)
	}
}

func TestSavedTakeoverDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ben, Active: true})
	w.config(roster("", entry(ben))).run("plan", "-out=saved").has("takes over " + ben)
	w.deactivate(ben)

	out, _ := w.try("apply", "saved")
	out.has("inconsistent final plan", "restores access for "+ben)
	w.wantWrites()
}

func TestRosterKeepsTrackOfAnUnconfirmedJoiner(t *testing.T) {
	for _, command := range []string{"apply", "destroy", "destroy -refresh=false"} {
		t.Run(command, func(t *testing.T) {
			w := newWorld(t, fakeard.Quirks{Duplicate: fakeard.SecondRecord})
			w.config(roster("", entry(ada))).run("apply")
			w.loseTrackOf(fakeard.Fault{Match: batches, Applied: true})
			w.config(roster("", entry(ada), entry(ben))).fails("apply").has(ben + " may have access")

			w.Heal()
			w.run(strings.Fields(command)...)
			w.wantAccess(ben, command == "apply", 1)
			if command == "apply" {
				w.wantMembers(ada, ben)
			}
		})
	}
}
