package provider_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

func TestTeamFromAnExportThatNeedsReshaping(t *testing.T) {
	w := example(NewWorld(t), "team-from-export")
	w.Run("apply")
	Want(t, "name", w.Record(Ada).Name, "Ada Example")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 12000})
	Want(t, "limits", w.Record(Ben).Limits, map[string]float64{Annual: 0})

	staff := w.File("staff.csv")
	w.Must(w.Work.Write("staff.csv", strings.Replace(staff, "Canada,No", "Canada,Pending", 1)))
	w.Fails("apply").Has("Invalid index", "Pending")
	w.WantWrites()

	w.Must(w.Work.Write("staff.csv", "\ufeff"+strings.Replace(staff, "Canada,No", "Canada,YES", 1)))
	w.Run("apply")
	w.WantAccess(Ada, true, 1)
	w.WantAccess(Ben, false, 1)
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
	w.Run("apply")
	Want(t, "limits from a file without any", w.Record(Ada).Limits, map[string]float64{Annual: 500})
}
