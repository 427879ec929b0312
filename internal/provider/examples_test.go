package provider

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

const examples = "../../examples"

// example copies an example into the workspace, with the provider requirement that a docs snippet leaves out.
func (w *world) example(dir string) *world {
	w.t.Helper()
	w.must(os.CopyFS(w.work.Dir, os.DirFS(filepath.Join(examples, dir))))
	if strings.ContainsRune(dir, filepath.Separator) {
		w.must(w.work.Write("requirement.tf", tfrun.Requirement))
	}
	return w
}

func TestEverySnippetInTheDocsApplies(t *testing.T) {
	t.Parallel()
	results := map[string]string{
		"provider":                      "0 added",
		"data-sources/ard_account":      "annual_limit = 15000",
		"data-sources/ard_current_user": `signed_in_as = "admin@example.org"`,
		"data-sources/ard_orders":       `"7000000000000000002" = "RUNNING"`,
		"data-sources/ard_usage":        "dollars_left = 12600",
		"data-sources/ard_user":         "still_has_access = false",
		"data-sources/ard_users":        `admins = tolist([ "admin@example.org", ])`,
		"functions/decode_roster":       annual + " = 12000",
		"functions/check_roster":        "2 added",
		"resources/ard_credentials":     "1 added",
		"resources/ard_roster":          "1 added",
		"resources/ard_user":            "1 added",
	}
	dirs, _ := filepath.Glob(examples + "/*/ard_*")
	functions, _ := filepath.Glob(examples + "/functions/*")
	want(t, "snippets", 1+len(dirs)+len(functions), len(results))

	for dir, result := range results {
		t.Run(dir, func(t *testing.T) {
			w := newWorld(t)
			w.AddSample()
			w.setenv("TF_VAR_sas_url=https://blob.example.org/c?sig=x")
			w.example(filepath.FromSlash(dir))
			block := filepath.Join(w.work.Dir, "import-by-string-id.tf")
			isResource := os.Rename(block, block+".later") == nil

			w.run("apply").has(result)
			want(t, "wrote to ARD", len(w.Writes()) > 0, isResource || strings.HasPrefix(dir, "functions"))
			if isResource {
				_, command, _ := strings.Cut(w.file("import.sh"), "\nterraform ")
				args := strings.Fields(command)
				w.run("state", "rm", args[1])
				w.run(args...).has("Import successful")
				w.run("state", "rm", args[1])
				w.must(os.Rename(block+".later", block))
				w.run("apply").has("1 imported, 0 added")
			}
		})
	}
}

func (w *world) withFile(content string) *world {
	w.t.Helper()
	w.must(w.work.Write("given", content))
	w.setenv("TF_VAR_roster_file=given")
	return w
}

func TestTeamFromYAML(t *testing.T) {
	w := newWorld(t).example("team-from-yaml")
	w.run("apply")
	want(t, "admin", w.record(ada).Admin, true)
	want(t, "limits", w.record(ben).Limits, map[string]float64{annual: 2000, "tasking_imagery_fee_limit": 0})

	team := w.file("team.yaml")
	w.withFile("\ufeff" + strings.ReplaceAll(team, "\n", "\r\n")).wantEmptyPlan()
	w.withFile(strings.Replace(team, "annual_", "yearly_", 1)+"- {email: ADA@example.org, limit: 1}\n- {name: Nobody}\n").fails("apply").
		has("Line 11 has the unknown limit yearly_", "Line 13 repeats "+ada, "Line 13 has the unknown key limit", "Line 14 has no email")
	w.withFile("[]").fails("apply").has("lists nobody")
	w.wantAccess(ada, true, 1)
}

func TestTeamFromCSV(t *testing.T) {
	const zoe = "zoe@example.org"
	w := newWorld(t).example("team-from-csv")
	w.run("apply")
	want(t, "admins", []bool{w.record(ada).Admin, w.record(ben).Admin}, []bool{true, false})
	want(t, "limits", w.record(ben).Limits, map[string]float64{annual: 2000, "tasking_imagery_fee_limit": 0})
	want(t, "limits", w.record(zoe).Limits, map[string]float64{annual: 750.5})
	want(t, "text", w.record(zoe).Name+"/"+w.record(zoe).JobTitle, "Zoë Example/Surveyor, coastal")

	spreadsheet := "Team;;;;;;;\r\n" +
		" Name ;E-Mail;Country Code;ADMIN;Job Title;Annual_Subscription_Fee_Limit;tasking_imagery_fee_limit;\r\n" +
		" Ada Example ; ADA@example.org ;dnk;TRUE;;;;\r\n" +
		"\r\n;;;;;;;\r\n" +
		`"Ben Example";"ben@example.org";CAN;; Analyst ;2000,00;0;` + "\r\n" +
		"Zoë Example;zoe@example.org;FRA;no;Surveyor, coastal;750,5; ;"
	unicodeText, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(spreadsheet, ";", "\t"))
	w.must(err)
	for _, sameTeam := range []string{"\ufeff" + spreadsheet, "\ufeff" + w.file("team.csv"), unicodeText} {
		w.withFile(sameTeam).wantEmptyPlan()
	}

	w.withFile(spreadsheet+"\nTwin;Ben@example.org;USA;;;;;\nNobody;;USA;maybe;;1.500;;x\nShort;s@example.org;USA\n").fails("apply").has(
		"Row 8 repeats "+ben+" from row 6", "Row 9 has no email", `Row 9 has "maybe" for admin`, `Row 9 has "1.500"`,
		"Row 9 has a value in column 8", "Row 10 has fewer cells")
	for content, problem := range map[string]string{
		strings.Replace(spreadsheet, "tasking_", "taskng_", 1): "taskng_imagery_fee_limit is unknown",
		strings.Replace(spreadsheet, "ë", "\xeb", 1):           "Save it as CSV UTF-8",
		"email,name,country_code\n":                            "lists nobody",
		"":                                                     "lists nobody",
		"name,country_code\n":                                  "no email column",
	} {
		w.withFile(content).fails("apply").has(problem)
		w.wantWrites()
	}

	w.withFile(strings.Replace(spreadsheet, "ë", "\xeb", 1))
	w.run("plan", "-detailed-exitcode", "-var=encoding=windows-1252", `-var=ignored_columns=["admin","`+annual+`"]`)

	w.withFile("email;name;country_code\n" + ada + ";\"Ada \"\"A\"\"; Example\";DNK\n").run("apply")
	want(t, "a quoted name", w.record(ada).Name, `Ada "A"; Example`)
	w.wantAccess(ben, false, 1)
}

func TestChecksWarnOnlyWhenTheyShould(t *testing.T) {
	w := newWorld(t).example("checks")
	w.AddUser(fakeard.User{Email: ada, Active: true})
	w.run("apply", `-var=managed_emails=["ADA@example.org"]`).lacks("Warning")

	w.AddOrder(fakeard.Order{ID: "1", SqKm: 1, Cost: 14000})
	w.run("apply", "-var=notice_days=400").
		has("not managed: "+ada+".", "spent 14000 of its 15000", "ends on "+fakeard.ContractEnd())
	w.wantWrites()
}

func TestAdoptingAnAccountChangesNothing(t *testing.T) {
	w := newWorld(t).example("adopt-account")
	w.AddSample()
	w.AddUser(fakeard.User{Email: "ann.lee@example.org", Active: true})
	w.AddUser(fakeard.User{Email: "ann_lee@example.org", Active: true})
	w.run("apply")
	imports, err := w.work.Run(t.Context(), "output", "-raw", "imports")
	w.must(err)
	output{t, imports}.has("ard_user.user_analyst_example_org\n")
	w.must(w.work.Write("imports.tf", imports))

	w.run("plan", "-generate-config-out=users.tf")
	w.run("apply").has("5 imported, 0 added, 0 changed")
	w.wantWrites()
	w.wantEmptyPlan()
}

func TestAdoptingAnAccountAsAFileWritesNothing(t *testing.T) {
	w := newWorld(t).example("adopt-account")
	w.AddSample()
	w.AddUser(fakeard.User{
		Email: "Zoe@Example.org", Name: "false", JobTitle: "Lead: #1, \"coast\"", CountryCode: "NAM", Active: true,
		SqKmLimit: new(12.125), Limits: map[string]float64{fresh: 0},
	})
	w.run("apply")
	team, err := w.work.Run(t.Context(), "output", "-raw", "team_yaml")
	w.must(err)
	w.must(w.work.Write("team.yaml", team))
	w.must(w.work.Write("team.tf", `resource "ard_roster" "team" { users = provider::ard::decode_roster(filebase64("team.yaml")) }`))

	w.run("apply").has("takes over", "1 added").lacks("overwrites", "This plan")
	w.wantWrites()
	want(t, "members", len(w.state()["team"].UserIDs), 4)
	w.wantEmptyPlan()
}
