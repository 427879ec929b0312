//go:build unix

package provider_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

// The example's team also has cy, its admin.
const dee, eli, fay, gus = "dee@example.org", "eli@example.org", "fay@example.org", "gus@example.org"

func teamRow(email string) string { return email + ",Sample User,USA,,100,0\n" }

func withoutRow(team, email string) string {
	return regexp.MustCompile(`(?m)^`+regexp.QuoteMeta(email)+`,.*\n`).ReplaceAllString(team, "")
}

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

	r.merge("team.csv", team+teamRow("ada@gmail.com")+Ben+",Ben,USA,yes,100,0\n"+gus+",Gus,USA,,,0\n"+Ada+",Ada,USA,,50000,0\n")
	r.start("validate.yml").job("validate", "failed").summary.
		Has("allowed_email_domains stops", "ada@gmail.com", "allowed_admins stops", Ben, "required_limits stops", gus, "max_limits stops", Ada)

	// The whole team is new to the sandbox, and may be larger than any cap on one run.
	for i := range 30 {
		team += teamRow(fmt.Sprintf("person%d@example.org", i))
	}
	r.merge("team.csv", team)
	run := r.start("validate.yml")
	run.job("validate", "passed")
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
	plan.showsAsText("planted")
	r.WantWrites()
	push.job("apply", "skipped")

	approved := r.start("ard.yml", plan.approval())
	approved.job("plan", "passed")
	approved.job("apply", "passed")
	Want(t, "limits", r.Record(fay).Limits, map[string]float64{Annual: 750, Tasking: 0})
	Want(t, "name", r.Record(fay).Name, name)

	// Gus, a joiner, gets a limit in the dashboard after the review. Only a warning shows that the plan would lift it.
	r.merge("team.csv", withoutRow(team, eli)+teamRow(gus))
	r.AddUser(fakeard.User{Email: gus, Active: true})
	plan = r.start("ard.yml").job("plan", "passed")
	r.SetLimit(gus, Fresh, 1)
	outdated := r.start("ard.yml", plan.approval())
	plan = outdated.job("plan", "failed")
	plan.log.Has("not the code of the plan as it is now")
	plan.summary.Has("This plan deactivates "+eli, "This plan lifts a limit for "+gus)
	outdated.job("apply", "skipped")
	r.WantAccess(eli, true, 1)

	// Another run holds the lock, and what Terraform prints while it waits is no part of the code.
	r.lockState = true
	approved = r.start("ard.yml", plan.approval())
	approved.job("plan", "passed").log.Has("Acquiring state lock")
	approved.job("apply", "passed").log.Has("Acquiring state lock")
	r.WantAccess(eli, false, 1)
}

// appliedOnMerge is a repository that needs no code, and whose team is in ARD.
func appliedOnMerge(t *testing.T) *repository {
	t.Helper()
	r := newRepository(NewWorld(t))
	r.settings["vars.ARD_APPLY_ON_MERGE"] = "true"
	run := r.start("ard.yml")
	run.job("plan", "passed")
	run.job("apply", "passed")
	return r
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
	r.merge("main.tf", tfrun.Requirement+"locals { team = {} }")
	capped := r.start("ard.yml")
	capped.job("plan", "failed").summary.Has("max_deactivations stops this run")
	capped.job("apply", "skipped")
	r.WantAccess(dee, true, 1)

	raised := r.start("ard.yml", "max_deactivations=3")
	raised.job("plan", "passed")
	raised.job("apply", "passed")
	r.WantAccess(dee, false, 1)
}

func TestPipelineReportsDriftAndStillLetsLeaversGo(t *testing.T) {
	r := appliedOnMerge(t)
	r.AddUser(fakeard.User{Email: Ben, Active: true})
	r.merge("terraform.tfvars", `last_days = { "`+dee+`" = "2999-01-01" }`)
	r.start("drift.yml").job("drift", "passed").summary.Has("No changes")

	r.merge("terraform.tfvars", `last_days = { "de@example.org" = "2020-01-01" }`)
	r.AddUser(fakeard.User{Email: "Ada@example.org", Active: true, Admin: true})
	r.start("drift.yml").job("drift", "failed").summary.
		Has("These admins are not in team.csv: "+Ada+".", "last_days names someone who is not in team.csv")

	r.merge("terraform.tfvars", `last_days = { "DEE@example.org" = "2020-01-01" }`)
	run := r.start("ard.yml")
	run.job("plan", "passed")
	run.job("apply", "passed")
	r.WantWrites("DELETE A/user/" + dee)

	r.Deactivate(Ada)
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
