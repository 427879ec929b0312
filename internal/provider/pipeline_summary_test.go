//go:build unix

package provider_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/hashicorp/go-version"
	"github.com/hashicorp/terraform-plugin-testing/tfversion"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

// wantTable wants the summary to open with a headline, and its table to have exactly these rows.
func (j jobResult) wantTable(headline string, rows ...string) {
	j.t.Helper()
	lines := strings.Split(j.written, "\n")
	Want(j.t, "the headline", lines[0], headline)
	var got []string
	for _, line := range lines {
		if strings.HasPrefix(line, "| ") && line != "| Person | Change |" {
			got = append(got, strings.Trim(line, "| "))
		}
	}
	Want(j.t, "the rows", got, rows)
}

const cannotDescribe = "cannot describe"

func TestAPullRequestAndItsMergeShowTheSameTable(t *testing.T) {
	r := appliedOnMerge(t)
	team := r.File("team.csv")
	r.merge("team.csv", strings.Replace(withoutRow(team, eli), "$750", `"$4,750"`, 1)+gus+",Gus Example,USA,,1000,0\n")

	pullRequest := r.start("validate.yml")
	validate, plan := pullRequest.job("validate", "passed"), r.start("ard.yml").job("plan", "passed")
	r.merge("team.csv", team+teamRow(Ada))
	afterMainHasMoved := pullRequest.job("validate", "passed")
	for _, job := range []jobResult{validate, plan, afterMainHasMoved} {
		job.wantTable("**1 joins, 1 loses access, 1 changes**",
			"Eli Example, "+eli+" | **Loses access**",
			"Gus Example, "+gus+" | Joins, with an annual limit of $1,000 and a tasking limit of $0",
			"Fay Example, "+fay+" | Annual limit raised from $750 to $4,750")
		job.summary.Has("### Warnings Warning: This plan deactivates "+eli, "<details><summary>The full plan</summary>", "750 -> 4750").
			Lacks(cannotDescribe, "shortened", "over the cap", "did not apply", "This pull request", "This plan changes")
	}
	validate.summary.Has("does not look at the live account")
	plan.summary.Lacks("live account")

	r.merge("team.csv", team)
	r.merge("team.csv", withoutRow(withoutRow(withoutRow(team, dee), eli), fay))
	r.start("validate.yml").job("validate", "passed").summary.Has("**3 lose access**", "over the cap `max_deactivations`").Lacks("over the cap `max_invitations`")
}

func TestAPullRequestThatOnlyLoosensAGuardrailSaysSo(t *testing.T) {
	r := newRepository(NewWorld(t))
	r.merge("guardrails.tf", strings.Replace(r.File("guardrails.tf"), "5000", "15000", 1))
	r.start("validate.yml").job("validate", "passed").summary.Has("**Nobody changes**", "also changes `guardrails.tf`").Lacks("terraform.tfvars")
}

func TestTheFirstPullRequestNeedsNoBase(t *testing.T) {
	r := newRepository(NewWorld(t))
	r.commits = []string{t.TempDir(), r.commits[0]}
	job := r.start("validate.yml").job("validate", "passed")
	job.summary.Has("**4 join**", "Cy Example, "+Cy+" | **Joins as an admin**", "The base branch did not apply").Lacks(cannotDescribe)
}

func TestTheTableHasARowWhateverTheCause(t *testing.T) {
	r := appliedOnMerge(t)
	r.start("ard.yml").job("plan", "passed").wantTable("**Nobody changes**")

	r.AddUser(fakeard.User{Email: "ADA@example.org", Active: true, SqKmLimit: new(1200.5), Limits: map[string]float64{Annual: 50, Tasking: 0}})
	r.AddUser(fakeard.User{Email: Ben, Active: true, Name: "Ben"})
	r.AddUser(fakeard.User{Email: Returner, Admin: true, Limits: map[string]float64{Annual: 100, Tasking: 0}})
	r.Edit(fay, func(u *fakeard.User) { u.JobTitle, u.Limits = "Chief", map[string]float64{Annual: 9000} })
	r.merge("guardrails.tf", Allowing(Returner))
	r.merge("terraform.tfvars", `last_days = { "`+dee+`" = "2020-01-01" }`)
	r.merge("other.tf", `resource "terraform_data" "other" {}`+"\n"+User("gus", gus))
	r.merge("main_override.tf", `resource "ard_roster" "team" {`+"\nexclusive = true\n"+`exempt_emails = ["`+Cy+`", "`+gus+`"]`+"\n}")
	r.merge("team.csv", strings.Replace(withoutRow(r.File("team.csv"), Cy), "France,", "France,yes", 1)+teamRow(Ada)+teamRow(Returner))

	run := r.start("ard.yml")
	plan := run.job("plan", "passed")
	plan.wantTable("**1 joins, 2 lose access, 1 gets access back, 4 change**",
		"Ben, "+Ben+" | **Loses access**",
		"Dee Example, "+dee+" | **Loses access**",
		"Sample User, "+Returner+" | **Gets access back**, with an annual limit of $100 and a tasking limit of $0. Is no longer an admin",
		"Eli Example, "+eli+" | **Becomes an admin**",
		"Cy Example, "+Cy+" | **Keeps access**, but Terraform stops managing them",
		"Sample User, "+gus+" | Joins, with **no limits**",
		"Sample User, "+Ada+" | Annual limit raised from $50 to $100. Already has access, and Terraform starts managing them",
		"Fay Example, "+fay+` | Job title changed from "Chief" to "". Annual limit lowered from $9,000 to $750. Tasking limit set to $0`)
	plan.summary.Has(cannotDescribe + ".** Read the full plan for ard&#95;roster.team, terraform&#95;data.other.")
	run.job("apply", "passed")
	for email, isActive := range map[string]bool{Ben: false, dee: false, Returner: true, Cy: true, gus: true} {
		Want(t, email+" is active", r.Record(email).Active, isActive)
	}

	r.merge("main_override.tf", "")
	r.merge("main.tf", tfrun.Requirement+"removed {\nfrom = ard_roster.team\nlifecycle { destroy = false }\n}")
	r.start("ard.yml").job("plan", "passed").summary.
		Has(cannotDescribe+".** Read the full plan for ard&#95;roster.team.", "This plan is approved").Lacks("Loses access", "Nobody changes")
}

func TestTheTableSaysWhatApplyDoes(t *testing.T) {
	const emile = "Émile@example.org"
	r := appliedOnMerge(t)
	r.merge("other.tf", User("gus", gus, "limits = { "+Annual+" = 1, "+Tasking+" = 0 }")+User("ben", Ben, "limits = { "+Annual+" = 100, "+Tasking+" = 0 }"))
	r.planAndApply()

	// Gus is exempt, but his own resource goes. Ben moves to the roster.
	r.AddUser(fakeard.User{Email: emile, Active: true})
	r.merge("other.tf", "removed {\nfrom = ard_user.ben\nlifecycle { destroy = false }\n}")
	r.merge("team.csv", r.File("team.csv")+teamRow(Ben))
	r.merge("main_override.tf", `resource "ard_roster" "team" {`+"\nexclusive = true\n"+`exempt_emails = ["`+gus+`"]`+"\n}")
	run := r.start("ard.yml", "max_deactivations=3")
	plan := run.job("plan", "passed")
	plan.wantTable("**2 lose access, 1 changes**",
		"Sample User, "+gus+" | **Loses access**",
		"Sample User, émile@example.org | **Loses access**",
		"Sample User, "+Ben+" | Already has access, and Terraform starts managing them")
	run = r.start("ard.yml", "max_deactivations=3", plan.approval())
	run.job("plan", "passed")
	run.job("apply", "passed")
	for email, isActive := range map[string]bool{Ben: true, gus: false, emile: false} {
		Want(t, email+" is active", r.Record(email).Active, isActive)
	}
}

func TestAPlanWithoutItsDescriptionIsNotShownAsHarmless(t *testing.T) {
	r := appliedOnMerge(t)
	quietUser := User("ben", Ben, "provider = ard.quiet")
	r.merge("guardrails.tf", `provider "ard" { describe_changes = false }`)
	r.merge("team.csv", withoutRow(r.File("team.csv"), eli))
	r.start("ard.yml").job("plan", "passed").summary.Has(cannotDescribe, "ard&#95;roster.team", "`describe_changes = false`").Lacks("Nobody changes")

	// The roster is described, but the resource of another provider block is not.
	const notDescribed = "The provider has not described ard&#95;user.ben.**"
	r.merge("guardrails.tf", "provider \"ard\" {\nalias = \"quiet\"\ndescribe_changes = false\n}")
	r.merge("other.tf", quietUser+User("gus", gus))
	r.planAndApply().summary.Has("**1 joins, 1 loses access**", notDescribed)
	r.merge("other.tf", "")
	r.start("ard.yml").job("plan", "passed").summary.Has("**1 loses access**", "Read the full plan for ard&#95;user.ben.", notDescribed)
}

func TestWhatIsDescribedGetsNoNotice(t *testing.T) {
	r := appliedOnMerge(t)
	r.merge("guardrails.tf", "")
	keyed := `for_each = toset(["a b"])`
	for _, step := range []struct{ config, headline string }{
		{User("ada", Ada, keyed) + User("ben", Ben) + OtherRoster(Entry(gus)), "**3 join**"},
		{User("ada", Ada, keyed, `resend_verification_trigger = "1"`) + User("ben", Ben) + OtherRoster(Entry(gus)), "**1 changes**"},
		{User("ada", Ada, "for_each = {}"), "**3 lose access**"},
	} {
		r.merge("other.tf", step.config)
		r.planAndApply().summary.Has(step.headline).Lacks(cannotDescribe, "describe_changes")
	}
	r.WantAccess(Ada, false, 2)
}

func TestTheSummaryDoesNotDependOnHowTerraformPrints(t *testing.T) {
	r := appliedOnMerge(t)
	r.env = append(r.env, "TF_CLI_ARGS_plan=-compact-warnings")
	r.merge("team.csv", withoutRow(r.File("team.csv"), eli))
	for _, job := range []jobResult{r.start("validate.yml").job("validate", "passed"), r.start("ard.yml").job("plan", "passed")} {
		job.wantTable("**1 loses access**", "Eli Example, "+eli+" | **Loses access**")
		job.summary.Has("Warning: This plan deactivates "+eli, "They lose access")
		job.log.Has("Warning: This plan deactivates "+eli, "ard_roster.team will be updated in-place").Lacks(`"@message"`)
	}

	r.merge("team.csv", r.File("team.csv")+teamRow("ada@example.com"))
	failed := r.start("ard.yml").job("plan", "failed")
	failed.showsAsText("Error: The guardrail allowed_email_domains stops this run")
	failed.summary.Has("with ard_roster.team on main.tf line").Lacks(`"@message"`)
}

func TestAPlanThatChangesOnlyTheStateStillHasACode(t *testing.T) {
	r := appliedOnMerge(t)
	r.merge("other.tf", `output "new" { value = 1 }`)
	r.start("ard.yml", "approve=").job("plan", "passed").approval()

	r.merge("other.tf", "moved {\nfrom = ard_roster.team\nto = ard_roster.staff\n}")
	r.merge("main.tf", strings.NewReplacer(`"team"`, `"staff"`, "ard_roster.team", "ard_roster.staff").Replace(r.File("main.tf")))
	r.start("ard.yml", "approve=").job("plan", "passed").approval()
}

func TestTheTableDoesNotGuessAtUnknownPeople(t *testing.T) {
	r := appliedOnMerge(t)
	r.merge("main.tf", tfrun.Requirement+UnknownRoster("", Entry(Ada)))
	r.start("ard.yml").job("plan", "passed").summary.Has(cannotDescribe, "ard&#95;roster.team").Lacks("Nobody changes", "| Person |")

	email, waitedFor := Late(`"` + eli + `"`)
	r.merge("other.tf", waitedFor+"\n"+`resource "ard_resend_verification" "late" { email = `+email+" }")
	r.start("ard.yml").job("plan", "passed").summary.Has("Read the full plan for ard&#95;resend&#95;verification.late")
}

func TestSomeoneWhoMayJoinAsAnAdminComesBeforeOtherJoiners(t *testing.T) {
	r := appliedOnMerge(t)
	late, waitedFor := Late("true")
	r.Must(r.Work.Write("guardrails.tf", ""))
	r.merge("other.tf", User("ada", Ada)+waitedFor+"\n"+OtherRoster(Entry(gus, "admin = true", "active = "+late)))
	table := r.start("ard.yml").job("plan", "passed").written
	if admin := strings.Index(table, gus+" | **May join as an admin**"); admin < 0 || admin > strings.Index(table, Ada+" | Joins") {
		t.Errorf("got the summary:\n%s", table)
	}
}

func TestANameInTheTableStaysText(t *testing.T) {
	r := appliedOnMerge(t)
	r.merge("team.csv", r.File("team.csv")+"g|s@example.org,\"Gus | <img src=x> [a](http://b)\n::error::Zoë www.c.org d@e.org \\`*\",USA,,1,0\n")
	r.start("ard.yml").job("plan", "passed").wantTable("**1 joins**",
		"Gus &#124; &#60;img src=x&#62; &#91;a&#93;(http&#58;//b) &#58;&#58;error&#58;&#58;Zoë www&#46;c.org d@&#8288;e.org &#92;&#96;&#42;, "+
			"g&#124;s@example.org | Joins, with an annual limit of $1 and a tasking limit of $0")

	r.merge("team.csv", strings.Replace(withoutRow(r.File("team.csv"), fay), "Eli Example", `"E): Loses access (""<b>"`, 1)+teamRow(fay))
	r.Edit(eli, func(u *fakeard.User) { u.Name = `". Joins as an admin. "\` })
	r.start("ard.yml").job("plan", "passed").summary.Has("**1 joins, 2 change**",
		`| E) &#58; Loses access ("&#60;b&#62;, `+eli+` | Name changed from "&#92;". Joins as an admin. &#92;"&#92;&#92;" to "E)&#58; Loses access (&#92;"&#60;b&#62;" |`)
}

func TestALongSummaryIsShortenedAndKeepsItsCode(t *testing.T) {
	r := appliedOnMerge(t)
	var team strings.Builder
	team.WriteString(withoutRow(r.File("team.csv"), fay))
	for i := range 1000 {
		fmt.Fprintf(&team, "a%d@example.org,%s,USA,,1,0\n", i, strings.Repeat("<é>", 200))
	}
	r.merge("team.csv", team.String()+"z@example.org,"+strings.Repeat("z", 600_000)+",USA,,1,0\n")
	plan := r.start("ard.yml", "max_invitations=2000").job("plan", "passed")
	plan.summary.Has("**1001 join, 1 loses access**", "|---|---| | Fay Example", "This summary is shortened", "This plan deactivates "+fay, "</details> This plan's code is")
	if len(plan.printed) <= 1<<20 || len(plan.written) > 1<<20 {
		t.Errorf("a log of %d bytes gave a summary of %d", len(plan.printed), len(plan.written))
	}
}

func TestALargerContractDoesNotBreakAPullRequestsTable(t *testing.T) {
	r := newRepository(NewWorld(t))
	r.Must(r.Work.Write("guardrails.tf", strings.Replace(r.File("guardrails.tf"), "5000", "50000", 1)))
	r.merge("team.csv", strings.Replace(r.File("team.csv"), "$5,000", "$20,000", 1))
	r.start("validate.yml").job("validate", "passed").summary.Has("raised from $5,000 to $20,000").Lacks("above the account's")

	r.merge("team.csv", withoutRow(r.File("team.csv"), eli))
	r.start("validate.yml").job("validate", "passed").wantTable("**1 loses access**", "Eli Example, "+eli+" | **Loses access**")
}

func TestOnlyAPlanThatHasSucceededCountsItsChanges(t *testing.T) {
	r := appliedOnMerge(t)
	team := r.File("team.csv")
	r.merge("team.csv", team+teamRow(gus))
	passed := r.start("ard.yml").job("plan", "passed")
	passed.summary.Has("Plan: 0 to add, 1 to change")
	passed.log.Has("Plan: 0 to add, 1 to change")

	r.merge("team.csv", team+teamRow("ada@example.com"))
	failed := []jobResult{r.start("ard.yml").job("plan", "failed"), r.start("validate.yml").job("validate", "failed")}
	r.Inject(fakeard.Fault{Match: "GET A/user", Status: http.StatusForbidden})
	for _, job := range append(failed, r.start("ard.yml").job("plan", "failed")) {
		job.summary.Has("Error: ").Lacks("to add", "No changes")
		job.log.Has("Error: ").Lacks("to add", "No changes")
	}
}

func TestLongLinesKeepTheirAccents(t *testing.T) {
	const name, people = "Александра Константиновна 山田", 300
	r := appliedOnMerge(t)
	team := r.File("team.csv")
	for i := range people {
		team += fmt.Sprintf("p%d@example.org,%s,USA,,1,0\n", i, name)
	}
	r.merge("team.csv", team)
	passed, failed := r.start("ard.yml", "max_invitations=999").job("plan", "passed"), r.start("ard.yml").job("plan", "failed")
	Want(t, "rows with the name", strings.Count(passed.written, "| "+name+", "), people)
	Want(t, "described lines in the log", strings.Count(passed.printed, "("+name+"): Joins"), people)
	Want(t, "described lines in a failed plan's summary", strings.Count(failed.written, "("+name+"): Joins"), people)
}

func TestAnUpdateThatChangesNobodySaysSo(t *testing.T) {
	r := appliedOnMerge(t)
	r.Must(r.Work.Write("guardrails.tf", ""))
	r.merge("other.tf", User("ada", Ada)+User("ben", Ben)+OtherRoster(Entry(gus, "active = false")))
	r.planAndApply()

	r.merge("other.tf", User("ada", Ada, "sqkm_limit = -1")+User("ben", Ben, "sqkm_limit = -1")+OtherRoster(Entry(gus, "active = false", "admin = true")))
	plan := r.start("ard.yml").job("plan", "passed")
	plan.wantTable("**Nobody changes**")
	plan.summary.Has("0 to add, 3 to change").Lacks(cannotDescribe, "describe_changes")

	r.merge("guardrails.tf", `provider "ard" { describe_changes = false }`)
	r.start("ard.yml").job("plan", "passed").summary.Has("`describe_changes = false`").Lacks("Nobody changes")
}

func TestTheNoticeNamesAnAction(t *testing.T) {
	r := newRepository(NewWorld(t))
	SkipOnOpenTofu(t)
	var cli struct {
		Version string `json:"terraform_version"`
	}
	printed, err := r.Work.Run(t.Context(), "version", "-json")
	r.Must(errors.Join(err, json.Unmarshal([]byte(printed), &cli)))
	if version.Must(version.NewVersion(cli.Version)).Core().LessThan(tfversion.Version1_14_0) {
		t.Skip("actions need Terraform 1.14")
	}
	r.settings["vars.ARD_APPLY_ON_MERGE"] = "true"
	r.merge("other.tf", User("gus", gus, "limits = { "+Annual+" = 1, "+Tasking+" = 0 }",
		"lifecycle {\naction_trigger {\nevents = [after_create]\nactions = [action.ard_resend_verification.ben]\n}\n}")+
		`action "ard_resend_verification" "ben" {`+"\n"+`config { user_id = "ben" }`+"\n}")
	r.AddUser(fakeard.User{ID: "ben", Email: Ben, Active: true})
	r.planAndApply().summary.Has("Read the full plan for action.ard&#95;resend&#95;verification.ben.")
	r.WantAccess(Ben, true, 1)
}

func TestAHugeNameWithEscapeCodesHidesNothingInTheSummary(t *testing.T) {
	r := appliedOnMerge(t)
	name := "Eve\n\x1b[2J\u009b2J" + strings.Repeat("x", 300_000)
	r.AddUser(fakeard.User{Email: Ada, Name: name})
	r.Edit(dee, func(u *fakeard.User) { u.Name = name })
	r.merge("team.csv", withoutRow(r.File("team.csv"), fay)+teamRow(Ada))

	plan := r.start("ard.yml", "allowed_reactivations="+Ada).job("plan", "passed")
	plan.summary.Has("This plan restores access for "+Ada, "This plan deactivates "+fay, "Plan: 0 to add, 1 to change")
	OutputOf(t, plan.written).Lacks("\x1b", "\u009b")
}
