package provider_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

const examples = "../../examples"

// example copies an example into the workspace, with the provider requirement that a docs snippet leaves out.
func example(w *World, dir string) *World {
	w.T.Helper()
	w.Must(os.CopyFS(w.Work.Dir, os.DirFS(filepath.Join(examples, dir))))
	isWhole := dir == filepath.Join("resources", "ard_credentials") // it needs a folder of its own
	if strings.ContainsRune(dir, filepath.Separator) && !isWhole {
		w.Must(w.Work.Write("requirement.tf", tfrun.Requirement))
	}
	return w.UseBinary()
}

func TestEverySnippetInTheDocsApplies(t *testing.T) {
	t.Parallel()
	results := map[string]string{
		"provider":                          `account = "Sample Survey" admins = tolist([ "admin@example.org", ])`,
		"data-sources/ard_account":          "annual_limit = 15000",
		"data-sources/ard_current_user":     `signed_in_as = "admin@example.org"`,
		"data-sources/ard_orders":           `"7000000000000000002" = "RUNNING"`,
		"data-sources/ard_usage":            "dollars_left = 12600",
		"data-sources/ard_user":             "still_has_access = false",
		"data-sources/ard_users":            `admins = tolist([ "admin@example.org", ])`,
		"functions/decode_roster":           Annual + " = 4000",
		"functions/check_roster":            "2 added",
		"functions/encode_roster":           "analyst@example.org,Sample Analyst,CAN,Analyst,no,5000",
		"resources/ard_credentials":         "1 added",
		"resources/ard_resend_verification": "1 added",
		"resources/ard_roster":              "1 added",
		"resources/ard_user":                "1 added",
	}
	dirs, _ := filepath.Glob(examples + "/*/ard_*")
	functions, _ := filepath.Glob(examples + "/functions/*")
	Want(t, "snippets", 1+len(dirs)+len(functions), len(results))

	for dir, result := range results {
		t.Run(dir, func(t *testing.T) {
			w := NewWorld(t)
			w.AddSample()
			w.Setenv("TF_VAR_sas_url=https://blob.example.org/c?sig=x")
			example(w, filepath.FromSlash(dir))
			block := filepath.Join(w.Work.Dir, "import-by-string-id.tf")
			canImport := os.Rename(block, block+".later") == nil
			declaresAResource := !strings.HasPrefix(dir, "data-sources") && dir != "functions/encode_roster"

			w.Run("apply").Has(result)
			Want(t, "wrote to ARD", len(w.Writes()) > 0, declaresAResource)
			if canImport {
				_, command, _ := strings.Cut(w.File("import.sh"), "\nterraform ")
				args := strings.Fields(command)
				w.Run("state", "rm", args[1])
				w.Run(args...).Has("Import successful")
				w.Run("state", "rm", args[1])
				w.Must(os.Rename(block+".later", block))
				w.Run("apply").Has("1 imported, 0 added")
			}
		})
	}
}

func withFile(w *World, content string) *World {
	w.T.Helper()
	w.Must(w.Work.Write("given", content))
	w.Setenv("TF_VAR_roster_file=given")
	return w
}

func TestTeamFromYAML(t *testing.T) {
	w := example(NewWorld(t), "team-from-yaml")
	w.Run("apply")
	Want(t, "admin", w.Record(Ada).Admin, true)
	Want(t, "limits", w.Record(Ben).Limits, map[string]float64{Annual: 2000, "tasking_imagery_fee_limit": 0})

	team := w.File("team.yaml")
	withFile(w, "\ufeff"+strings.ReplaceAll(team, "\n", "\r\n")).WantEmptyPlan()
	withFile(w, strings.Replace(team, "      annual_", "      yearly_", 1)+"  - {email: ADA@example.org, limit: 1}\n  - {name: Nobody}\n").Fails("apply").
		Has("Line 18 has the unknown limit yearly_", "Line 19 repeats "+Ada, `"limit", first on line 19 (did you mean limits?): "1"`, "Line 20 has no email")
	withFile(w, strings.Replace(team, "      <<: *usual_limits\n", "", 1)).Fails("apply").Has("line 13 loses "+Tasking, "<<: *usual_limits")
	withFile(w, "[]").Fails("apply").Has("lists nobody")
	w.WantAccess(Ada, true, 1)
}

func TestChecksWarnOnlyWhenTheyShould(t *testing.T) {
	w := example(NewWorld(t), "checks")
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Run("apply", `-var=managed_emails=["ADA@example.org"]`).Lacks("Warning")

	w.AddOrder(fakeard.Order{ID: "1", SqKm: 1, Cost: 14000})
	w.Run("apply", "-var=notice_days=400").
		Has("not managed: "+Ada+".", "spent 14000 of its 15000", "ends on "+fakeard.ContractEnd())
	w.WantWrites()

	w.SetAnnualLimit(-1)
	w.Run("apply", `-var=managed_emails=["`+Ada+`"]`).Lacks("Warning")
}

func TestTheChecksFitBesideTheFirstConfiguration(t *testing.T) {
	w := paste(example(NewWorld(t), "provider"), "checks/checks.tf")
	w.Run("apply", `-var=managed_emails=["`+Ada+`"]`).Lacks("Warning")
	w.WantAccess(Ada, true, 1)
}

// adopt follows the guide, up to the configuration that it ends with.
func adopt(w *World) {
	w.T.Helper()
	const guide = "guides/adopting-an-account.md"
	runShell(example(w, "adopt-account"), withCLI(pageScript(w, guide, "main_tf")))
	w.Must(w.Work.Write("imports.tf", pageBlock(w, "docs/"+guide, "import {")))
	runShell(w, withCLI(pageScript(w, guide, "rm imports.tf"))).Has("imported, 0 added, 0 changed, 0 destroyed")
}

func TestAnAdoptedAccountIsReadyForAJoinerAndALeaver(t *testing.T) {
	const support = "support@example.org"
	w := NewWorld(t)
	w.AddSample()
	w.AddUser(fakeard.User{Email: "ann@example.net", Active: true, Admin: true, SqKmLimit: new(0.125)})
	w.AddUser(fakeard.User{Email: "Ann@example.org", Name: "${ann} $${b} %{c} \"\\ <é>\nFILE", JobTitle: "null", Active: true, Limits: map[string]float64{Fresh: 0.1}})
	before := w.Users()

	adopt(w)
	Want(t, "the account", w.Users(), before)
	w.WantState("team")
	OutputOf(t, w.File("main.tf")).Has(`account_id = "` + fakeard.AccountID + `"`).Lacks(fakeard.AdminEmail)
	w.WantEmptyPlan()

	edit(edit(w, "main.tf", `"support" = {`, `"ada" = {`), "main.tf", support, Ada).Run("apply").Has("1 added, 0 changed, 1 destroyed").Lacks("Warning")
	w.WantAccess(Ada, true, 1)
	w.WantAccess(support, false, 0)
	edit(w, "main.tf", "active ", "actve ").Fails("plan").Has(`attribute named "active"`)
}

func TestAdoptingAnAccountAsAFileWritesNothing(t *testing.T) {
	w := example(NewWorld(t), "export-team")
	w.AddSample()
	w.AddUser(fakeard.User{
		Email: "Zoe@Example.org", Name: "false", JobTitle: "=Lead: #1, \"côte\"", CountryCode: "NAM", Active: true,
		SqKmLimit: new(12.125), Limits: map[string]float64{Fresh: 0},
	})
	w.Run("apply")

	w.Must(w.Work.Write("team.csv", rawOutput(w, "team_csv")))
	paste(w, "roster/main.tf").Run("apply").Has("takes over", "1 added").Lacks("overwrites", "This plan")
	w.WantWrites()
	Want(t, "members", len(w.State()["team"].UserIDs), 4)
	w.WantEmptyPlan()
}

func rawOutput(w *World, name string) string {
	w.T.Helper()
	text, err := w.Work.Run(w.T.Context(), "output", "-raw", name)
	w.Must(err)
	return text
}
