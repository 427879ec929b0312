package roster_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const noAccess = "active = false"

var noRoom = Guardrails("max_deactivations = 0", "max_invitations = 0", "allowed_admins = []", `allowed_email_domains = ["example.com"]`)

func TestAnEntryWithoutAnAccountNeverWrites(t *testing.T) {
	w := NewWorld(t)
	w.Setenv("ARD_DESCRIBE_CHANGES=true")
	settle := func(config string, flags ...string) Output {
		t.Helper()
		out := w.Config(noRoom, config).Run(append([]string{"apply"}, flags...)...).Lacks("This plan deactivates", "admin of", "left active")
		w.WantWrites()
		w.Run("plan", "-detailed-exitcode").Lacks("Warning")
		return out
	}
	ada, ben, typo := Entry(Ada, noAccess, "admin = true"), Entry(Ben, noAccess), Entry("cy@exampleorg", noAccess)

	settle(Roster("", ada)).Has(Ada + " (Sample User): Is listed without access, so no account is made for them")
	Want(t, "user_ids", w.Attributes("terraform.tfstate", "team")["user_ids"], `{"ada@example.org":""}`)
	settle(Roster("", ada, ben, typo)).Has(Ben + " (Sample User): Is listed").Lacks(Ada + " (Sample User)")

	ada = Entry("ADA@example.org", noAccess, `name = "Edited"`, "limits = { "+Annual+" = 5 }")
	settle(Roster("", ada, ben, typo)).Has("0 added, 1 changed")
	settle(Roster("", ada, ben), ReplaceRoster).Has("cy@exampleorg (Sample User): Already has no access")
	settle(Roster("", ada) + OtherRoster(ben))
	w.Run("taint", "ard_roster.team")
	settle(Roster("") + OtherRoster(ben))
	settle(Roster("", ben))

	w.Run("destroy")
	w.WantWrites()
	w.WantState()
	Want(t, "users in ARD", len(w.Users()), 1)
}

func TestAnEntryWithoutAnAccountJoinsOnItsFirstDay(t *testing.T) {
	late, waitedFor := Late("true")
	t.Parallel()
	for name, c := range map[string]struct{ config, flags, described string }{
		"an update":        {Roster("", Entry(Ada)), "", "): Joins"},
		"without refresh":  {Roster("", Entry(Ada)), "-refresh=false", "): Joins"},
		"a replacement":    {Roster("", Entry(Ada)), ReplaceRoster, "): Joins"},
		"known at apply":   {Roster("", Entry(Ada, "active = "+late)) + waitedFor, "", "): May join"},
		"in another place": {Roster("") + OtherRoster(Entry(Ada)), "", "): Joins"},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Setenv("ARD_DESCRIBE_CHANGES=true")
			w.Config(Roster("", Entry(Ada, noAccess))).Run("apply")
			w.Config(c.config).SavePlan(strings.Fields(c.flags)...).Has(c.described).Lacks("restore")
			w.Run("apply", "saved")
			w.WantWrites(InviteAda)
			OutputOf(t, w.File("terraform.tfstate")).Has(w.Record(Ada).ID)
			w.WantEmptyPlan()
		})
	}
}

func TestAFirstDayIsStoppedLikeAnyInvitation(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada, noAccess))).Run("apply")
	late, waitedFor := Late("true")
	w.Config(noRoom, Roster("", Entry(Ada))).Stopped("max_invitations", "plan").Has("allowed_email_domains stops")
	w.Config(noRoom, Roster("", Entry(Ada, "active = "+late)), waitedFor).Stopped("max_invitations", "apply").Has("allowed_email_domains stops")
}

func TestAnEntryWhoseAccessTurnsOutFalseAtApplyGetsNoAccount(t *testing.T) {
	w := NewWorld(t)
	w.Setenv("ARD_DESCRIBE_CHANGES=true")
	late, waitedFor := Late("false")
	w.Config(Roster("", Entry(Ada, noAccess))).Run("apply")
	w.Config(noRoom, waitedFor, Roster("", Entry(Ada, "active = "+late), Entry(Ben, "active = "+late))).Run("apply").Has("): May join")
	w.WantWrites()
	w.WantEmptyPlan()
}

func TestSomeoneAddedInTheDashboardAgainstTheirEntryIsDeactivated(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Summaries: true})
	w.Config(Roster("", Entry(Ada, noAccess), Entry(Ben, noAccess))).Run("apply")
	w.Config(Roster("", Entry(Ada, noAccess), Entry(Ben, noAccess), Entry(Cy))).SavePlan()
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.AddUser(fakeard.User{Email: Ben, Active: true})
	w.Run("apply", "saved")
	w.WantAccess(Ada, true, 0) // that plan did not show her losing access

	w.Config(Roster("", Entry(Ada, noAccess), Entry(Cy))).Run("apply").Has("This plan deactivates " + Ben + " and 1 more")
	w.WantAccess(Ada, false, 0)
	w.WantAccess(Ben, false, 0)
	w.WantMembers(Ada, Cy)
	w.WantEmptyPlan()
}

func TestAnErasedLeaverIsNotInvitedAgain(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada))).Run("apply")
	w.Config(Roster("", Entry(Ada, noAccess))).Run("apply")
	w.Erase(Ada)
	w.Run("apply")
	w.WantWrites()
	w.WantEmptyPlan()
}

func TestEntriesWithoutAnAccountCostOnlyTheListing(t *testing.T) {
	w := NewWorld(t)
	var entries []string
	for i := range 200 {
		entries = append(entries, Entry(fmt.Sprintf("former%d@example.org", i), noAccess))
	}
	w.Config(Roster("", entries...)).Run("apply")
	w.WantWrites()
	w.WantEmptyPlan()
	w.WantRequests(" A", 1)

	w.Config(Roster("")).SavePlan()
	w.WantRequests(" A", 1)
	w.Run("apply", "saved")
	w.WantRequests(" A", 1)
	w.WantWrites()
}

func TestRemovingAnEntryDeactivatesSomeoneWhoWasInvitedMeanwhile(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ config, flags string }{
		"the row is deleted":   {Roster(""), ""},
		"the block is deleted": {"", ""},
		"a destroy":            {Roster("", Entry(Ben, noAccess)), "-destroy"},
		"a replacement":        {Roster(""), ReplaceRoster},
	} {
		for _, when := range []string{"before the plan", "after the plan"} {
			t.Run(name+", invited "+when, func(t *testing.T) {
				w := NewWorld(t)
				invite := func() { w.AddUser(fakeard.User{Email: Ben, Active: true}) }
				w.Config(Roster("", Entry(Ben, noAccess))).Run("apply")
				w.Config(c.config)
				if when == "before the plan" {
					invite()
					w.SavePlan(strings.Fields(c.flags)...).Has("This plan deactivates " + Ben)
				} else {
					w.SavePlan(strings.Fields(c.flags)...)
					invite()
				}
				w.Run("apply", "saved")
				w.WantWrites("DELETE A/user/" + Ben)
				w.WantAccess(Ben, false, 0)
				w.WantMembers()
			})
		}
	}
}

func TestSomeoneInvitedMeanwhileCountsTowardTheCapUnlessTheyAreExempt(t *testing.T) {
	w := NewWorld(t)
	none := Guardrails("max_deactivations = 0")
	w.Config(Roster("", Entry(Ada, noAccess), Entry(Ben, noAccess), Entry(Cy, noAccess))).Run("apply")
	w.Config(none, Roster(`exempt_emails = ["`+Ada+`"]`, Entry(Ben, noAccess))).SavePlan()
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.AddUser(fakeard.User{Email: Cy})
	w.Run("apply", "saved")
	w.WantWrites()

	w.Config(none).SavePlan()
	w.AddUser(fakeard.User{Email: Ben, Active: true})
	w.Stopped("max_deactivations", "apply", "saved")
	w.WantState("team")
}

func TestANewRosterDeactivatesSomeoneInvitedAgainstItsSavedPlan(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ben, noAccess))).SavePlan()
	w.AddUser(fakeard.User{Email: Ben, Active: true})
	w.Run("apply", "saved")
	w.WantWrites("DELETE A/user/" + Ben)
	w.WantMembers(Ben)
}

func TestALeaverWhoCannotBeLookedUpKeepsNobodyElseActive(t *testing.T) {
	t.Parallel()
	for name, config := range map[string]string{"the rows are deleted": Roster(""), "the block is deleted": ""} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(Roster("", Entry(Ada), Entry(Ben, noAccess))).Run("apply")
			w.Config(Guardrails("max_deactivations = 2"), config).SavePlan()
			w.Inject(fakeard.Fault{Match: "GET A/user$", Status: http.StatusInternalServerError})
			w.Fails("apply", "saved").Has("Cannot deactivate " + Ben)
			w.WantAccess(Ada, false, 1)
			ids := w.Attributes("terraform.tfstate", "team")["user_ids"]
			Want(t, "Ben is still in user_ids", strings.Contains(ids, `"ben@example.org":""`), true)
		})
	}
}

func TestAPlanThatCannotLookUpALeaverWarnsThatItMayDeactivateThem(t *testing.T) {
	t.Parallel()
	for name, config := range map[string]string{"the row is deleted": Roster(""), "the block is deleted": ""} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Setenv("ARD_DESCRIBE_CHANGES=true")
			w.Config(Roster("", Entry(Ben, noAccess))).Run("apply")
			w.AddUser(fakeard.User{Email: Ben, Active: true})
			w.Inject(fakeard.Fault{Match: "GET A/user$", Status: http.StatusInternalServerError})
			w.Config(config).SavePlan("-refresh=false").Has("This plan may deactivate "+Ben, Ben+" (Sample User): May lose access")

			w.Heal()
			w.Run("apply", "saved")
			w.WantWrites("DELETE A/user/" + Ben)
			w.WantAccess(Ben, false, 0)
		})
	}
}
