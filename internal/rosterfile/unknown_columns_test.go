package rosterfile

import (
	"fmt"
	"strings"
	"testing"
)

func TestUnknownColumnsAreShownWithTheirValues(t *testing.T) {
	table := "email,DisplayName,country_code,userAccountControl,Left on,anual_subscription_fee_limit\n"
	var yaml, json string
	for i := range 30 {
		control, leftOn := 512, ""
		if i == 28 {
			control, leftOn = 514, "2026-03-31"
		}
		table += fmt.Sprintf("p%d@example.org,Pat %[1]d,DK,%d,%s,500\n", i, control, leftOn)
		person := fmt.Sprintf(`{"email": "p%d@example.org", "DisplayName": "Pat %[1]d", "country_code": "DK", "userAccountControl": %d, "Left on": %q, "anual_subscription_fee_limit": 500}`,
			i, control, leftOn)
		yaml, json = yaml+"- "+person+"\n", json+","+person
	}
	const shown = `with some of their values:
  "DisplayName"@: "Pat 0", "Pat 1", "Pat 2", "Pat 3", "Pat 4", ...
  "userAccountControl"@: "512", "514"
  "Left on"@: "", "2026-03-31"
  "anual_subscription_fee_limit"@ (did you mean annual_subscription_fee_limit?): "500"
Name each in an option.`
	for content, heading := range map[string]string{table: "2 problems:\n\nRow 1 is the header, and has no name column", yaml: "a problem", "[" + json[1:] + "]": "a problem"} {
		where := ", first on line 1"
		if content == table {
			where = ""
		}
		wantProblems(t, content, Options{}, heading, strings.ReplaceAll(shown, "@", where), "Never ignore one that holds a limit or tells who has left", "join a name")
		if _, err := Decode([]byte(content), Options{}); strings.Count(err.Error(), "ignored_columns") != 1 || strings.Contains(err.Error(), "= [") {
			t.Errorf("the options are to be named once, with no list to paste: %v", err)
		}
	}
}

func TestOnlyATypoGetsASuggestion(t *testing.T) {
	for _, heading := range []string{"Inactive", "Active hold", "Admin hold", "Limited", "Date", "First name"} {
		wantProblems(t, "email,name,country_code,"+heading+"\nada@example.org,Ada,DK,yes", Options{}, "\n  \""+heading+"\": \"yes\"\n")
	}
}

func TestAnUnknownKeyIsShownBesideOtherProblems(t *testing.T) {
	content := strings.Repeat("- {email: x, name: Ada, country_code: DK}\n", 25) + "- {mail: ada@example.org, groups: [a], address: {city: Odense}}"
	wantProblems(t, content, Options{}, "26 problems", `"groups", first on line 26: a list`, `"address", first on line 26: a map`, "and 5 more problems")
}

func TestAVeryWideFileGetsAShortError(t *testing.T) {
	header := "email,name,country_code"
	for i := range 250 {
		header += fmt.Sprint(",Custom ", i)
	}
	wantProblems(t, header+"\nada@example.org,Ada,DK"+strings.Repeat(",x", 250), Options{}, `"Custom 99": "x"`+"\n  ... and 150 more\n")
}

func TestKeysAreReadAsHeadingsAre(t *testing.T) {
	wantTeam(t, "YAML", `
- {Email: ada@example.org, Name: Ada, Country Code: NO, ADMIN: yes}
- {E-Mail: zoe@example.org, Name: Zoë, Country-Code: FR, Active: no, Job Title: "Surveyor, coastal", Limits: {Fresh Imagery Fee Limit: 750.5}}`, Options{}, sampleTeam)
	wantTeam(t, "a table turned into JSON", `[
{"Email": "ada@example.org", "Name": "Ada", "Country Code": "NO", "Admin": "yes", "Fresh Imagery Fee Limit": ""},
{"Email": "zoe@example.org", "Name": "Zoë", "Country Code": "FR", "Active": "no", "Job Title": "Surveyor, coastal", "Fresh Imagery Fee Limit": "750.50"}]`, Options{}, sampleTeam)

	const ada = "- {email: ada@example.org, name: Ada, country_code: DK, "
	for keys, problem := range map[string]string{
		"active: false, Active: true":                                       "gives active a second time",
		"<<: {active: false}, Active: true":                                 "gives active a second time",
		"Email: ben@example.org":                                            "gives a second email",
		"fresh_imagery_fee_limit: -1, limits: {fresh_imagery_fee_limit: 0}": "gives fresh_imagery_fee_limit a second time",
	} {
		wantProblems(t, ada+keys+"}", Options{}, problem)
	}
}

func TestAColumnOfPasswordsIsNamedButNotShown(t *testing.T) {
	_, err := Decode([]byte("email,name,country_code,Initial password\np@example.org,Pat,DK,hunter2\n"), Options{})
	if text := fmt.Sprint(err); !strings.Contains(text, `"Initial password": not shown`) || strings.Contains(text, "hunter2") {
		t.Errorf("got %v", err)
	}
}
