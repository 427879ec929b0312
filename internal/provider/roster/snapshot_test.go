package roster_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestAnEditOfAnOutsiderIsNoChangeOfState(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ben, Active: true, Limits: map[string]float64{Annual: 9}})
	w.Config(Roster("", Entry(Ada))).Run("apply")
	w.Edit(Ben, func(u *fakeard.User) { u.JobTitle, u.Limits[Annual] = "Deputy", 7 })
	w.Run("plan", "-refresh-only", "-detailed-exitcode")
}

func TestSomeoneInUndatedSummariesCanJoin(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{Summaries: true, UndatedLists: true})
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.AddUser(fakeard.User{Email: Ben})
	w.Config(Roster("")).Run("apply")
	w.Config(Roster("", Entry(Ada), Entry(Ben, "limits = { "+Fresh+" = 5 }"))).SavePlan()
	w.SetLimit(Ada, Tasking, 0)
	w.Run("apply", "saved")
	w.WantMembers(Ada, Ben)
	w.WantWrites("PATCH A/user/" + Ben + ` {"active":true,` + LimitsBody("-1", "5") + "}")
	w.Run("plan").Has("This plan lifts a limit for " + Ada)
}

func TestFoundAsListsOnlyHarmAndOnlyMembers(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada})
	w.AddUser(fakeard.User{Email: Ben, Active: true, Limits: map[string]float64{Annual: 5}})
	w.AddUser(fakeard.User{Email: Cy, Active: true, JobTitle: "Chief"})
	w.Config(Roster("", Entry(Ada), Entry(Ben), Entry(Cy))).Run("apply")
	Want(t, "found_as", w.Attributes("terraform.tfstate", "team")["found_as"], `{"`+Ada+`":"inactive","`+Ben+`":"active; lifts limits.`+Annual+`"}`)

	w.Config(Roster("", Entry(Ada), Entry(Cy))).Run("apply")
	Want(t, "found_as", w.Attributes("terraform.tfstate", "team")["found_as"], `{"`+Ada+`":"inactive"}`)
	w.Config(UnknownRoster("", Entry(Cy))).Run("apply")
	Want(t, "found_as", w.Attributes("terraform.tfstate", "team")["found_as"], "null")
	w.WantEmptyPlan()
}

func TestAnAdminWhoDropsTheirOwnEntryIsLeftActiveWhoeverApplies(t *testing.T) {
	w := NewWorld(t)
	const asAda, asPipeline = "ARD_USERNAME=" + Ada, "ARD_USERNAME=" + fakeard.AdminEmail
	w.Config(Roster("", Entry(Ada, "admin = true"), Entry(Ben))).Run("apply")
	w.Setenv(asAda)
	w.Config(Roster("")).SavePlan().Has(Ada + " is left active")
	w.Setenv(asPipeline)
	w.Fails("apply", "saved").Has("Cannot deactivate "+Ada, "Plan again as the admin who will apply")
	w.WantWrites("DELETE A/user/" + Ben)
	w.WantMembers(Ada)

	w.Setenv(asAda)
	w.SavePlan("-destroy", "-refresh=false").Has(Ada + " is left active")
	w.Setenv(asPipeline)
	w.Run("apply", "saved")
	w.WantWrites()
	w.WantState()
}

func TestTheAdminOfTheLastRefreshCannotStayUnnoticed(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada, "admin = true"))).Run("apply")
	w.Setenv("ARD_USERNAME=" + Ada)
	w.Run("apply", "-refresh-only")
	w.Setenv("ARD_USERNAME=" + fakeard.AdminEmail)
	w.Config(Roster("")).Fails("apply", "-refresh=false").Has("This plan is out of date for " + Ada).Lacks("left active")
	w.WantMembers(Ada)

	w.Run("apply", "-refresh=false").Has("This plan deactivates " + Ada)
	w.WantWrites(DeleteAda)
}

func TestAnAdminWhoAppliesTheirOwnRemovalStaysInTheState(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada, "admin = true"), Entry(Ben))).Run("apply")
	w.SavePlan("-destroy")
	w.Setenv("ARD_USERNAME=" + Ada)
	w.Fails("apply", "saved").Has("Cannot deactivate "+Ada, "Plan again as the admin who will apply")
	w.WantWrites("DELETE A/user/" + Ben)
	w.WantMembers(Ada)
}
