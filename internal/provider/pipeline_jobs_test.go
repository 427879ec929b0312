//go:build unix

package provider_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

// These tests follow the steps of the guides in the pipeline's layout.

// withDepartments follows the guide on a repository whose team is in ARD. Dee has a last day, and Fay follows her budget.
func withDepartments(t *testing.T, deesLastDay string) *repository {
	t.Helper()
	r := appliedOnMerge(t)
	paste(r.World, "departments/team.tf")
	r.merge("team.csv", strings.NewReplacer(
		"_limit\n", "_limit,Department,Last day,Suspended\n",
		`Canada,,"$2,000",0`+"\n", "Canada,,,0,Survey,"+deesLastDay+",\n",
		"$750,0\n", ",0,Lab,,\n",
		",0\n", ",0,Survey,,\n",
	).Replace(r.File("team.csv")))
	return r
}

func TestDepartmentsFitThePipeline(t *testing.T) {
	r := withDepartments(t, "31-Mar-2999")
	lowered := "Fay Example, " + fay + " | Annual limit lowered from $750 to $500"
	r.start("validate.yml").job("validate", "passed").wantTable("**1 changes**", lowered)
	plan := r.planAndApply()
	plan.wantTable("**1 changes**", lowered)
	plan.summary.Lacks(cannotDescribe)
	Want(t, "limits", r.Record(fay).Limits, map[string]float64{Annual: 500, Tasking: 0})
	r.start("drift.yml").job("drift", "passed")

	r.merge("terraform.tfvars", `last_days = { "`+eli+`" = "2020-01-01" }`+"\n"+`resends = { "`+Cy+`" = "today" }`)
	r.start("validate.yml").job("validate", "passed").
		wantTable("**1 loses access, 1 changes**", "Eli Example, "+eli+" | **Loses access**", "Cy Example, "+Cy+" | Gets a new invitation")
	r.planAndApply()
	r.WantWrites("DELETE A/user/"+eli, "POST A/user/"+Cy+"/resend_verification {}")

	r.merge("team.csv", strings.Replace(r.File("team.csv"), ",Lab", ",Labs", 1))
	r.start("ard.yml").job("plan", "failed").summary.Has("The department of " + fay + " (Labs) has no budget")
}

func TestRenewingTheContractLetsNoLeaverIn(t *testing.T) {
	r := withDepartments(t, "31-Mar-2020")
	r.planAndApply()
	r.merge("team.tf", strings.Replace(r.File("team.tf"), "Survey = 2000, Lab = 500", "Survey = 3000, Lab = 20000", 1))
	r.merge("guardrails.tf", strings.Replace(r.File("guardrails.tf"), "5000", "20000", 1))
	r.start("ard.yml").job("plan", "passed").summary.Has("above the account's for " + fay)

	r.SetAnnualLimit(50000)
	r.merge("team.csv", r.File("team.csv")+gus+",Gus Example,USA,,,0,Lab,,\n")
	r.start("validate.yml").job("validate", "passed").summary.Lacks("did not apply")
	r.planAndApply().summary.Lacks("above the account's")
	Want(t, "limits", r.Record(fay).Limits, map[string]float64{Annual: 20000, Tasking: 0})
	r.WantRequests("PATCH A/user/"+r.Record(dee).ID, 0)
	r.WantAccess(dee, false, 1)
}

func TestOnePullRequestUndoesABadMerge(t *testing.T) {
	r := appliedOnMerge(t)
	r.merge("terraform.tfvars", `resends = { "`+eli+`" = "today" }`)
	r.planAndApply()
	team := r.File("team.csv")
	r.merge("team.csv", withoutRow(withoutRow(team, eli), fay)+teamRow(gus))
	r.planAndApply()
	badMerge := r.commits[len(r.commits)-1]

	team += teamRow(gus) // he has really joined
	r.merge("team.csv", team)
	r.start("ard.yml").job("plan", "failed").summary.Has("Cannot restore access for " + eli + " and 1 more")

	r.commits = append(r.commits, badMerge)
	r.merge("terraform.tfvars", "resends = {}")
	r.start("validate.yml").job("validate", "passed").summary.Has("**2 join**")
	r.approveWith("allowed_reactivations= "+eli+", "+fay).summary.Has("**2 get access back**", "Gets access back")
	r.WantRequests("^POST A", 0)
	r.WantAccess(eli, true, 2)
	r.WantAccess(fay, true, 1)
	r.WantAccess(gus, true, 1)
}

func TestAnEarlierStateIsRestored(t *testing.T) {
	r := appliedOnMerge(t)
	backup, team := r.storedState(), r.File("team.csv")
	r.Must(r.Work.Write("terraform.tfvars", `resends = { "`+eli+`" = "today" }`))
	r.merge("team.csv", team+teamRow(gus)+teamRow(Ada))
	r.planAndApply()

	// Gus leaves, and the state is lost before that is applied.
	r.Must(r.Work.Write("terraform.tfvars", "resends = {}"))
	r.merge("team.csv", team+teamRow(Ada))
	r.Must(os.WriteFile(r.statePath, []byte(backup), 0o600))
	r.planAndApply().summary.Has("The roster takes over " + Ada)
	r.WantWrites()
	r.WantAccess(gus, true, 1)

	r.start("drift.yml").job("drift", "failed").summary.Has("are not in team.csv: " + gus + ".")
	r.Deactivate(gus)
	r.start("drift.yml").job("drift", "passed")
}

func TestAJoinerIsListedBeforeTheirFirstDay(t *testing.T) {
	r := withDepartments(t, "")
	r.planAndApply()
	team := r.File("team.csv") + gus + ",Gus Example,USA,,,0,Lab,,"
	r.merge("team.csv", team+"yes\n")
	listed := r.planAndApply()
	listed.wantTable("**1 changes**", "Gus Example, "+gus+" | Is listed without access, so no account is made for them")
	listed.summary.Lacks(cannotDescribe)
	r.WantWrites()
	r.start("drift.yml").job("drift", "passed")

	r.merge("team.csv", team+"\n")
	r.planAndApply().wantTable("**1 joins**", "Gus Example, "+gus+" | Joins, with an annual limit of $500 and a tasking limit of $0")
	r.WantAccess(gus, true, 1)
}

func TestAPullRequestThatDeletesAFutureLastDayPointsToIt(t *testing.T) {
	const pointer = "This pull request changes `team.csv`.** Read that change too, because the table does not show a last day"
	r := withDepartments(t, "31-Mar-2999")
	r.merge("team.csv", strings.Replace(r.File("team.csv"), "31-Mar-2999", "", 1))
	r.start("validate.yml").job("validate", "passed").summary.Has("**Nobody changes**", pointer).Lacks("also changes")

	r.merge("team.tf", strings.Replace(r.File("team.tf"), "T23:59:59Z", "T12:00:00Z", 1))
	r.start("validate.yml").job("validate", "passed").summary.Has("also changes `team.tf`").Lacks(pointer)
}

func TestSomeoneWithoutAccessFollowsTheBudgetOnlyWhenTheyReturn(t *testing.T) {
	r := withDepartments(t, "")
	team := r.File("team.csv")
	r.Deactivate(eli)
	r.merge("team.csv", strings.Replace(team, `France,,"$2,000",0,Survey,,`, `France,,,0,Survey,,yes`, 1))
	r.merge("team.tf", strings.Replace(r.File("team.tf"), "Survey = 2000", "Survey = 3000", 1))
	r.planAndApply()
	r.WantRequests(r.Record(eli).ID, 0)

	r.merge("team.csv", strings.Replace(team, `France,,"$2,000"`, "France,,", 1))
	r.approveWith("allowed_reactivations=" + eli)
	r.WantAccess(eli, true, 1)
	Want(t, "limits", r.Record(eli).Limits, map[string]float64{Annual: 3000, Tasking: 0})
}

func TestAFileForEachDepartment(t *testing.T) {
	r := appliedOnMerge(t)
	team := r.File("team.csv")
	survey, lab := withoutRow(withoutRow(team, eli), fay), withoutRow(withoutRow(team, Cy), dee)
	r.Must(os.Remove(filepath.Join(r.Work.Dir, "team.csv")))
	r.Must(os.Mkdir(filepath.Join(r.Work.Dir, "teams"), 0o700))
	r.Must(paste(r.World, "file-per-department/team.tf").Work.Write("teams/survey.csv", survey))
	r.merge("teams/lab.csv", lab)
	r.start("validate.yml").job("validate", "passed").wantTable("**Nobody changes**")
	r.start("drift.yml").job("drift", "passed")

	r.merge("teams/survey.csv", survey+teamRow("ELI@example.org"))
	r.start("validate.yml").job("validate", "failed").summary.Has("repeats " + eli)

	r.Must(r.Work.Write("teams/survey.csv", survey+eli+`,Eli Example,France,,"$2,000",0`+"\n"))
	r.merge("teams/lab.csv", withoutRow(lab, eli))
	r.planAndApply().wantTable("**Nobody changes**")
	r.merge("teams/survey.csv", survey)
	r.planAndApply()
	r.WantWrites("DELETE A/user/" + eli)
}

func TestMovingSomeoneToAnotherRepositoryWritesNothing(t *testing.T) {
	const lastDay = `last_days = { "` + eli + `" = "2999-01-01" }` + "\n"
	old := appliedOnMerge(t)
	team, roster := old.File("team.csv"), old.File("main.tf")
	old.merge("terraform.tfvars", lastDay)

	next := newRepository(old.InAnotherFolder())
	next.settings = old.settings
	next.Must(next.Work.Write("terraform.tfvars", lastDay+`drift_exemptions = ["`+Cy+`", "`+dee+`", "`+fay+`"]`))
	next.merge("team.csv", withoutRow(withoutRow(withoutRow(team, Cy), dee), fay))
	next.planAndApply().summary.Has("The roster takes over " + eli)
	next.WantWrites()

	old.Must(old.Work.Write("team.csv", withoutRow(team, eli)))
	old.Must(old.Work.Write("terraform.tfvars", `drift_exemptions = ["`+eli+`"]`))
	old.merge("main.tf", strings.Replace(roster, "exclusive = false", "exclusive = false\nexempt_emails = [\""+eli+"\"]", 1))
	old.planAndApply().wantTable("**1 changes**", "Eli Example, "+eli+" | **Keeps access**, but Terraform stops managing them")
	old.WantWrites()

	old.merge("main.tf", roster)
	old.planAndApply()
	old.WantWrites()
	old.start("drift.yml").job("drift", "passed")
	next.start("drift.yml").job("drift", "passed")
	Want(t, "Eli's deactivations", old.Record(eli).Deactivations, 0)

	// The steps leave no exemption for him in the new repository, so he loses his access when he leaves.
	next.Must(next.Work.Write("terraform.tfvars", ""))
	next.merge("team.csv", withoutRow(next.File("team.csv"), eli)+teamRow(gus))
	next.planAndApply()
	next.WantAccess(eli, false, 1)
}

func TestSomeoneWhoIsKeptInactiveIsReportedAndHoldsUpNoLeaver(t *testing.T) {
	r := appliedOnMerge(t)
	r.Deactivate(eli)
	r.start("drift.yml").job("drift", "failed").summary.Has("active in team.csv, but inactive in ARD: " + eli + ".")

	r.merge("team.csv", withoutRow(r.File("team.csv"), fay))
	r.planAndApply().summary.Has("**1 loses access**", "**Someone who is listed as active stays without access.**", "does not restore access for "+eli)
	r.WantWrites("DELETE A/user/" + fay)

	r.approveWith("allowed_reactivations=" + eli).summary.Has("**1 gets access back**").Lacks("stays without access")
	r.WantAccess(eli, true, 1)
	r.start("drift.yml").job("drift", "passed")
}
