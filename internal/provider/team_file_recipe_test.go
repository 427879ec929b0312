package provider_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

func TestTeamFromAnExportThatNeedsReshaping(t *testing.T) {
	w := example(NewWorld(t), "team-from-export")
	w.Run("apply")
	Want(t, "name", w.Record(Ada).Name, "Ada Example")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 4000, Tasking: 0})
	Want(t, "limits", w.Record(Ben).Limits, map[string]float64{Annual: 0, Tasking: 0})

	staff := w.File("staff.csv")
	w.Must(w.Work.Write("staff.csv", strings.Replace(staff, "Canada,No", "Canada,Pending", 1)))
	w.Fails("apply").Has("Invalid index", "Pending")
	w.WantWrites()

	w.Must(w.Work.Write("staff.csv", "\ufeff"+strings.Replace(staff, "Canada,No", "Canada,YES", 1)))
	w.Run("apply")
	w.WantAccess(Ada, true, 1)
	w.WantAccess(Ben, false, 1)
	edit(w, "staff.csv", "Canada,YES", "Canada,TRUE").WantEmptyPlan()
}

func TestAnExportLiftsNoLimitAndDemotesNobody(t *testing.T) {
	const guide = "docs/guides/team-from-a-file.md"
	w := pasteSection(NewWorld(t), guide, "An export with other columns")
	w.AddUser(fakeard.User{
		Email: Ada, Name: "Ada Example", CountryCode: "DNK", JobTitle: "Team lead", Active: true, Admin: true,
		Limits: map[string]float64{Annual: 4000, Tasking: 0},
	})
	w.Must(w.Work.Write("versions.tf", tfrun.Requirement))
	paste(w, "guardrails/guardrails.tf").Run("apply").Has("The roster takes over "+Ada).Lacks("overwrites", "lifts a limit")
	w.WantRequests("PATCH|DELETE", 0)
	w.WantEmptyPlan()
}

func TestBudgetsByDepartment(t *testing.T) {
	const dee = "dee@example.org"
	w := example(NewWorld(t), "departments")
	team := strings.Replace(w.File("team.csv"), "31-Mar-2030", "2999-03-31", 1)
	w.Must(w.Work.Write("team.csv", team))
	w.Run("apply")
	for email, annual := range map[string]float64{Ada: 2000, Ben: 3500, Cy: 500} {
		Want(t, email, w.Record(email).Limits, map[string]float64{Annual: annual, Tasking: 0})
		w.WantAccess(email, true, 1)
	}
	Want(t, "records of Dee, who is suspended", w.Records(dee), nil)
	w.WantEmptyPlan()

	lastDay := func(date string) *World {
		w.Must(w.Work.Write("team.csv", strings.Replace(team, "2999-03-31", date, 1)))
		return w
	}
	for _, date := range []string{"3/31/2999", "31.03.2999", "9999-12-31"} {
		lastDay(date).WantEmptyPlan()
	}
	for date, problem := range map[string]string{"3/4/2999": "4 March 2999 or 3 April 2999", "2999-02-30": "not a date", "0299-03-31": "not a date"} {
		lastDay(date).Fails("apply").Has(`Row 4 has "`+date+`" for Last day`, problem)
		w.WantWrites()
	}
	w.Must(w.Work.Write("team.csv", strings.NewReplacer("Denmark,Survey", "Denmark,Surveys", "yes", "true").Replace(team)))
	w.Fails("apply").Has("department of "+Ada+" (Surveys)", "cell of "+dee+" (true)")
	w.WantWrites()

	lastDay("31-Mar-20")
	w.Run("apply")
	w.WantWrites("DELETE A/user/" + Cy)

	w.Must(w.Work.Write("team.csv", "email;name;country_code;department;last day;suspended\n"+Ada+";Ada;DK;Lab;;No\n"))
	w.Fails("apply").Has("leaves out a limit of " + Ada) // the export has lost the tasking limits
	w.WantWrites()
}

func TestANewBudgetEditsNobodyWhoIsWithoutAccess(t *testing.T) {
	w := example(NewWorld(t, fakeard.Quirks{IgnoreInactive: true}), "departments")
	team := strings.Replace(w.File("team.csv"), "31-Mar-2030", "", 1)
	w.Must(w.Work.Write("team.csv", team))
	w.Run("apply")
	w.Must(w.Work.Write("team.csv", strings.NewReplacer("Survey,,0,,", "Survey,,0,,yes", "France,Lab,,0,,", "France,Lab,,0,2020-03-31,").Replace(team)))
	w.Run("apply")
	w.WantEmptyPlan()

	edit(w, "team.tf", "Survey = 2000, Lab = 500", "Survey = 3000, Lab = 700")
	w.Run("apply").Lacks("Warning")
	w.WantWrites()

	w.Reactivate(Ada)
	w.Run("apply").Has("This plan deactivates " + Ada)
	w.WantAccess(Ada, false, 1)
	w.WantEmptyPlan()

	w.Must(w.Work.Write("team.csv", team))
	w.Must(w.Work.Write("provider.tf", Allowing(Cy)))
	w.Run("apply")
	w.WantAccess(Cy, true, 1)
	Want(t, "the limits of someone who comes back", w.Record(Cy).Limits, map[string]float64{Annual: 700, Tasking: 0})
}
