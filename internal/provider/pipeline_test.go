//go:build unix

package provider_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

// The example's team also has cy, its admin.
const dee, eli, fay, gus = "dee@example.org", "eli@example.org", "fay@example.org", "gus@example.org"

func teamRow(email string) string { return email + ",Sample User,USA,,100,0\n" }

// approval is the input that approves the plan in a job's summary.
func (j jobResult) approval() string {
	j.t.Helper()
	match := regexp.MustCompile("code is `(\\w+)`").FindStringSubmatch(j.written)
	if match == nil {
		j.t.Fatalf("the summary has no code:\n%s", j.written)
	}
	return "approve=" + match[1]
}

// showsAsText wants a phrase in the log only while workflow commands are off, and in the summary only in a code block.
func (j jobResult) showsAsText(phrase string) {
	t := j.t
	t.Helper()
	j.log.Has(phrase)
	j.summary.Has(phrase)

	resume := ""
	for line := range strings.SplitSeq(j.printed, "\n") {
		if token, stops := strings.CutPrefix(line, "::stop-commands::"); stops && resume == "" {
			resume = "::" + token + "::"
		} else if line == resume {
			resume = ""
		} else if resume == "" && strings.Contains(line, phrase) {
			t.Errorf("GitHub would look for a command in %q", line)
		}
	}
	Want(t, "the line that would turn commands on again", resume, "")

	for _, line := range regexp.MustCompile(`[\r\n]`).Split(j.written, -1) {
		if strings.Contains(line, phrase) && !strings.HasPrefix(line, "    ") {
			t.Errorf("GitHub would read %q as Markdown", line)
		}
	}
}

func TestPipelineChecksAPullRequestWithoutCredentials(t *testing.T) {
	r := newRepository(NewWorld(t))
	team := r.File("team.csv")

	r.merge("team.csv", strings.Replace(team, "$750", "##[error]5k", 1))
	result := r.start("validate.yml").job("validate", "failed")
	result.summary.Has("Row 5 has")
	result.showsAsText("##[error]5k")

	r.merge("team.csv", team+teamRow("ada@gmail.com")+Ben+",Ben,USA,yes,100,0\n"+gus+",Gus,USA,,,0\n"+Ada+",Ada,USA,,50000,0\n"+Returner+",Ren,USA,,1,900000\n")
	r.start("validate.yml").job("validate", "failed").summary.
		Has("allowed_email_domains stops", "ada@gmail.com", "allowed_admins stops", Ben, "required_limits stops", gus, "max_limits stops", Ada, Returner+": limits."+Tasking)

	// This pull request mends a base branch that does not apply.
	for i := range 30 {
		team += teamRow(fmt.Sprintf("person%d@example.org", i))
	}
	r.merge("team.csv", team)
	run := r.start("validate.yml")
	run.job("validate", "passed").summary.
		Has("**34 join**", "The base branch did not apply", "Error: The guardrail", "over the cap `max_invitations`").Lacks("over the cap `max_deactivations`")
	r.WantRequests("", 0)
	Want(t, "the job's environment", run.file.Jobs["validate"].Environment, "")
	OutputOf(t, r.File(".github/workflows/validate.yml")).Lacks("ARD_USERNAME", "ARD_PASSWORD", "id-token")
	if _, err := os.Stat(r.statePath); err == nil {
		t.Error("a pull request opened the real state")
	}
}

func TestPipelineAppliesOnlyTheApprovedPlan(t *testing.T) {
	const name = "Fay\n```\n::error::planted\n# planted ##[error]planted <img src=planted>"
	r := newRepository(NewWorld(t))
	r.AddUser(fakeard.User{Email: dee, Active: true})
	team := strings.Replace(r.File("team.csv"), "Fay Example", `"`+name+`"`, 1)
	r.merge("team.csv", team)

	push := r.start("ard.yml")
	plan := push.job("plan", "passed")
	plan.summary.Has("ard_roster.team will be created", "Warning: The roster takes over "+dee)
	for _, planted := range []string{"::error::planted", "# planted", "##[error]planted", "<img src=planted>"} {
		plan.showsAsText(planted) // the table holds the name too, but with these marks escaped
	}
	r.WantWrites()
	push.job("apply", "skipped")

	// A stranger voids no approval, though the plan of a new roster names them.
	r.AddUser(fakeard.User{Email: Ada, Active: true})
	approved := r.start("ard.yml", plan.approval())
	approved.job("plan", "passed").summary.Has("The roster does not list " + Ada)
	approved.job("apply", "passed")
	Want(t, "limits", r.Record(fay).Limits, map[string]float64{Annual: 750, Tasking: 0})
	Want(t, "name", r.Record(fay).Name, name)

	// Gus, a joiner, gets a limit in the dashboard after the review. The plan's diff does not show that apply would change it.
	r.merge("team.csv", withoutRow(team, eli)+teamRow(gus))
	r.AddUser(fakeard.User{Email: gus, Active: true})
	plan = r.start("ard.yml").job("plan", "passed")
	r.SetLimit(gus, Annual, 1)
	outdated := r.start("ard.yml", plan.approval())
	plan = outdated.job("plan", "failed")
	plan.log.Has("not the code of the plan as it is now")
	plan.summary.Has("This plan deactivates "+eli, "raised from $1 to $100")
	outdated.job("apply", "skipped")
	r.WantAccess(eli, true, 1)

	// Another run holds the lock, and what Terraform prints while it waits is no part of the code.
	r.lockState = true
	r.AddUser(fakeard.User{Email: Ben, Active: true})
	approved = r.start("ard.yml", plan.approval())
	approved.job("plan", "passed").log.Has("Acquiring state lock").Lacks("does not list")
	approved.job("apply", "passed").log.Has("Acquiring state lock")
	r.WantAccess(eli, false, 1)
}

// appliedOnMerge is a repository that needs no code, and whose team is in ARD.
// One plain apply gets it there, which is much quicker than a run of the workflow.
func appliedOnMerge(t *testing.T) *repository {
	t.Helper()
	r := newRepository(NewWorld(t))
	r.settings["vars.ARD_APPLY_ON_MERGE"] = "true"
	first := r.InAnotherFolder()
	r.Must(os.CopyFS(first.Work.Dir, os.DirFS(r.Work.Dir)))
	r.Must(os.Remove(filepath.Join(first.Work.Dir, "backend.tf")))
	first.Run("apply", "-state="+r.statePath)
	return r
}

// planAndApply runs the workflow of a repository that needs no code, and returns its job plan.
func (r *repository) planAndApply() jobResult {
	r.T.Helper()
	run := r.start("ard.yml")
	plan := run.job("plan", "passed")
	run.job("apply", "passed")
	return plan
}

// approveWith runs the workflow by hand with an input: once to plan, and once with that plan's code. It returns the second job plan.
func (r *repository) approveWith(input string) jobResult {
	r.T.Helper()
	run := r.start("ard.yml", input, r.start("ard.yml", input).job("plan", "passed").approval())
	plan := run.job("plan", "passed")
	run.job("apply", "passed")
	return plan
}

func TestPipelineAppliesTheLastMerge(t *testing.T) {
	r := appliedOnMerge(t)
	team := r.File("team.csv")

	r.merge("team.csv", team+teamRow(gus))
	first := r.start("ard.yml")
	first.job("plan", "passed")
	r.merge("team.csv", withoutRow(team, fay))
	first.job("apply", "failed").log.Has("main has changed")
	r.WantWrites()

	// A re-run of the first takes the second's place in the queue, so it must do the second's work.
	first.job("plan", "passed")
	first.job("apply", "passed")
	r.WantAccess(fay, false, 1)
	Want(t, "records of Gus", len(r.Records(gus)), 0)

	crowd := team
	for i := range 11 {
		crowd += teamRow(fmt.Sprintf("person%d@example.org", i))
	}
	r.merge("team.csv", crowd)
	r.start("ard.yml").job("plan", "failed").summary.Has("max_invitations stops this run")

	// Emptying main.tf takes the roster away, but not the guardrails.
	r.merge("main.tf", tfrun.Requirement)
	capped := r.start("ard.yml")
	capped.job("plan", "failed").summary.Has("max_deactivations stops this run")
	capped.job("apply", "skipped")
	r.WantAccess(dee, true, 1)

	preview := r.start("ard.yml", "max_deactivations=3")
	plan := preview.job("plan", "passed")
	plan.summary.Has("**3 lose access**")
	preview.job("apply", "skipped")

	raised := r.start("ard.yml", "max_deactivations=3", plan.approval())
	raised.job("plan", "passed")
	raised.job("apply", "passed")
	r.WantAccess(dee, false, 1)
}

func TestPipelineReportsDriftAndStillLetsLeaversGo(t *testing.T) {
	r := appliedOnMerge(t)
	r.AddUser(fakeard.User{Email: Ben, Active: true})
	r.merge("terraform.tfvars", `last_days = { "`+dee+`" = "2999-01-01" }`+"\n"+`drift_exemptions = ["BEN@example.org"]`)
	r.AddUser(fakeard.User{Email: Returner})
	r.start("drift.yml").job("drift", "passed").summary.Has("No changes")
	OutputOf(t, r.File(".github/workflows/drift.yml")).Has("\n  workflow_dispatch:")

	r.merge("terraform.tfvars", `last_days = { "de@example.org" = "2020-01-01" }`)
	r.AddUser(fakeard.User{Email: "Ada@example.org", Active: true, Admin: true})
	r.start("drift.yml").job("drift", "failed").summary.
		Has("are not in team.csv: "+Ada+", "+Ben+".", "last_days names someone who is not in team.csv: de@example.org.")

	r.merge("terraform.tfvars", `last_days = { "`+dee+`" = "31/03/2030" }`)
	r.start("ard.yml").job("plan", "failed").summary.Has("Correct the day of " + dee)

	r.merge("terraform.tfvars", `last_days = { "DEE@example.org" = "2020-01-01" }`)
	r.planAndApply()
	r.WantWrites("DELETE A/user/" + dee)

	r.Deactivate(Ada)
	r.Deactivate(Ben)
	r.Edit(eli, func(u *fakeard.User) { u.Admin, u.Name = true, "Eli\nExample\r# planted" })
	r.lockState = true
	drift := r.start("drift.yml").job("drift", "failed")
	drift.summary.Has(`"` + eli + `" = { ~ admin = true -> false`)
	drift.showsAsText("planted")
	r.WantWrites()
}

// Only GitHub can show the queue at work, so this holds the settings that it depends on.
func TestPipelineQueuesWholeRunsButNotTheDriftJob(t *testing.T) {
	r := newRepository(NewWorld(t))
	changes, drift := r.workflow("ard.yml"), r.workflow("drift.yml")
	Want(t, "the queue of plan and apply", changes.Concurrency, "ard-${{ github.ref }}")
	Want(t, "the drift job's queue", drift.Concurrency+drift.Jobs["drift"].Concurrency, "")
	if drift.Jobs["drift"].Environment == changes.Jobs["apply"].Environment {
		t.Error("the drift job would wait for the reviewers of apply")
	}
}

func TestPipelineNamesTheVariableThatIsNotSet(t *testing.T) {
	r := newRepository(NewWorld(t))
	delete(r.settings, "vars.ARD_PROVIDER_REPOSITORY")
	r.start("ard.yml").job("plan", "failed").log.Has("::error::The repository variable ARD_PROVIDER_REPOSITORY is not set", "fork")
	r.WantRequests("", 0)
}

func TestACancelledApplySavesItsStateAndUnlocks(t *testing.T) {
	r := appliedOnMerge(t)
	r.merge("team.csv", withoutRow(r.File("team.csv"), eli)+teamRow(gus))
	run := r.start("ard.yml")
	run.job("plan", "passed")

	r.cancelOn = make(chan struct{}, 1)
	r.env = append(r.env, "ARD_REQUEST_TIMEOUT=1h")
	r.Inject(fakeard.Fault{Match: "POST A/users", Times: 1, Delay: time.Hour, Before: func() { r.cancelOn <- struct{}{} }})
	apply := run.job("apply", "failed")
	apply.showsAsText("Gracefully shutting down")
	r.WantAccess(eli, false, 1)

	r.Must(r.Work.Write("cancelled.tfstate", r.storedState()))
	OutputOf(t, r.Attributes("cancelled.tfstate", "team")["users"]).Has(gus).Lacks(eli)
	if _, err := os.Stat(filepath.Join(filepath.Dir(r.statePath), ".state.lock.info")); err == nil {
		t.Error("the state is still locked")
	}
}

func TestPipelineResendsOnceForEachEntry(t *testing.T) {
	r := appliedOnMerge(t)
	merged := func(name, content string) jobResult {
		r.merge(name, content)
		return r.planAndApply()
	}
	for _, day := range []string{"2027-01-05", "2027-01-12"} {
		merged("terraform.tfvars", `resends = { "ELI@example.org" = "`+day+`" }`).wantTable("**1 changes**", "Eli Example, "+eli+" | Gets a new invitation")
		r.WantWrites("POST A/user/" + eli + "/resend_verification {}")
	}
	merged("terraform.tfvars", strings.Replace(r.File("terraform.tfvars.example"), "2030", "2999", 1))
	r.WantWrites("POST A/user/" + eli + "/resend_verification {}")

	plan := merged("team.csv", withoutRow(r.File("team.csv"), eli))
	plan.wantTable("**1 loses access**", "Eli Example, "+eli+" | **Loses access**")
	plan.summary.Has("No invitation goes to " + eli)
	r.WantWrites("DELETE A/user/" + eli)
	r.start("drift.yml").job("drift", "passed")
	r.start("validate.yml").job("validate", "passed").wantTable("**1 loses access**", "Eli Example, "+eli+" | **Loses access**")
}

func TestStoppingInThePipelineLocksNobodyOut(t *testing.T) {
	r := appliedOnMerge(t)
	r.merge("terraform.tfvars", `resends = { "`+eli+`" = "today" }`)
	r.planAndApply()

	for _, file := range []string{".github/workflows/drift.yml", "terraform.tfvars"} {
		r.Must(os.Remove(filepath.Join(r.Work.Dir, file)))
	}
	r.merge("main.tf", pasteSection(r.World, stopping, "Stop managing a whole roster").File("main.tf"))
	r.start("validate.yml").job("validate", "passed").summary.Lacks("Loses access")
	r.planAndApply()
	r.WantWrites()
	r.WantAccess(dee, true, 1)
	OutputOf(t, r.storedState()).Lacks("ard_roster")
}

func TestTheApprovalCoversTheTableAndIsAskedForOnlyWhenNeeded(t *testing.T) {
	const asks = "To approve it"
	r := appliedOnMerge(t)
	r.start("ard.yml", "approve=").job("plan", "passed").summary.Has("nothing to approve").Lacks(asks)
	r.merge("team.csv", r.File("team.csv")+teamRow(gus))
	r.start("ard.yml").job("plan", "passed").summary.Has("This plan is approved").Lacks(asks)

	// Neither the plan nor its other warnings show what a joiner's limit was.
	r.AddUser(fakeard.User{Email: gus, Active: true, Limits: map[string]float64{Annual: 4000, Tasking: 0}})
	plan := r.start("ard.yml", "approve=").job("plan", "passed")
	plan.summary.Has("lowered from $4,000 to $100", asks)
	r.SetLimit(gus, Annual, 0)
	plan = r.start("ard.yml", plan.approval()).job("plan", "failed")
	plan.summary.Has("raised from $0 to $100", asks)

	blank := r.start("ard.yml", "approve= ")
	blank.job("plan", "failed")
	blank.job("apply", "skipped")

	pasted := r.start("ard.yml", strings.Replace(plan.approval(), "=", "= \u00a0", 1)+"\t ")
	pasted.job("plan", "passed").summary.Has("This plan is approved").Lacks(asks)
	pasted.job("apply", "passed")
	Want(t, "limits", r.Record(gus).Limits, map[string]float64{Annual: 100, Tasking: 0})
}

func TestThePipelineStoresNoDetailsOfOutsiders(t *testing.T) {
	const name, title = "Ben Outside", "Auditor"
	r := newRepository(NewWorld(t))
	r.settings["vars.ARD_APPLY_ON_MERGE"] = "true"
	r.AddUser(fakeard.User{Email: Ben, Name: name, JobTitle: title, Active: true})
	run := r.start("ard.yml")
	run.job("plan", "passed")
	r.Must(r.Work.Write("tfplan", string(run.artifacts["tfplan/tfplan"])))
	r.Run("show", "-json", "tfplan").Has("Dee Example").Lacks(name, title)

	run.job("apply", "passed")
	OutputOf(t, r.storedState()).Has("Dee Example").Lacks(name, title)
}
