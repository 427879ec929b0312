package rosterfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"terraform-provider-ard/internal/ard"
)

var sampleTeam = []Person{
	{Profile: ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "NOR", Admin: true, Active: true}},
	{Profile: ard.Profile{Email: "zoe@example.org", Name: "Zoë", CountryCode: "FRA", JobTitle: "Surveyor, coastal", Limits: ard.Limits{Fresh: ard.LimitOf(750.5)}}},
}

const sampleCSV = `email,name,country_code,admin,active,job_title,fresh_imagery_fee_limit
ada@example.org,Ada,NOR,true,,,
zoe@example.org,Zoë,FRA,,false,"Surveyor, coastal",750.5
`

const sampleYAML = `# name, email, country
- email: ada@example.org
  name: Ada
  country_code: NO
  admin: on
  limits:
- email: zoe@example.org
  name: Zoë
  country_code: France
  active: no
  job_title: Surveyor, coastal
  limits: {fresh_imagery_fee_limit: 750.500, tasking_imagery_fee_limit: null}
`

const sampleJSON = `{"ADA@example.org": {"name": "Ada", "country_code": "no", "admin": true, "job_title": null},
	"zoe@example.org": {"name": "Zo\u00eb", "country_code": "FR", "active": false, "job_title": "Surveyor, coastal",
		"limits": {"fresh_imagery_fee_limit": "$750.50"}}}`

func encode(t testing.TB, to encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := to.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

// asProfiles leaves out whether a file names limits without giving any.
var asProfiles = cmpopts.IgnoreFields(Person{}, "NamesLimits")

func wantTeam(t *testing.T, title, content string, options Options, expected []Person) {
	t.Helper()
	people, err := Decode([]byte(content), options)
	if diff := cmp.Diff(expected, people, asProfiles); err != nil || diff != "" {
		t.Errorf("%s: %v (-want +got):\n%s", title, err, diff)
	}
}

func wantProblems(t *testing.T, content string, options Options, phrases ...string) {
	t.Helper()
	people, err := Decode([]byte(content), options)
	for _, phrase := range phrases {
		if err == nil || people != nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%.200q: got %v, want %q", content, err, phrase)
		}
	}
}

var unicodeForms = []encoding.Encoding{
	unicode.UTF8, unicode.UTF8BOM,
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
}

func TestEveryFormatInEveryEncoding(t *testing.T) {
	for _, sample := range []string{sampleCSV, sampleYAML, sampleJSON} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			text := strings.ReplaceAll(sample, "\n", ending)
			for _, form := range unicodeForms {
				wantTeam(t, fmt.Sprint(form), encode(t, form, text), Options{}, sampleTeam)
			}
			for _, form := range unicodeForms[1:] {
				wantTeam(t, fmt.Sprint(form, " has a mark, which overrules the option"), encode(t, form, text), Options{Encoding: "windows-1252"}, sampleTeam)
			}
			for name, page := range map[string]encoding.Encoding{
				"windows-1252": charmap.Windows1252, "CP1252": charmap.Windows1252, "macintosh": charmap.Macintosh,
			} {
				wantTeam(t, name, encode(t, page, text), Options{Encoding: name}, sampleTeam)
			}
		}
	}
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const spreadsheet = "Team: coastal;;;;;;;\n" +
		" Name ;E-Mail;Country Code;ADMIN;Active;Job-Title;Fresh Imagery Fee Limit;\n" +
		" Ada ; ADA@example.org ;Norway;YES;;;;\n\n;;;;;;;\n" +
		` "Zoë" ;"zoe@example.org";fr;0;No; Surveyor, coastal ;750,50`
	for title, content := range map[string]string{
		"semicolons": spreadsheet,
		"tabs":       strings.ReplaceAll(spreadsheet, ";", "\t"),
		"sep line":   "sep=|\n" + strings.ReplaceAll(spreadsheet, ";", "|"),
		"a title":    "[Team]\n\n" + sampleCSV,
	} {
		wantTeam(t, title, content, Options{}, sampleTeam)
	}

	export := strings.NewReplacer("email,", "#,Name,Work Email,", "name", "Full name", "\nada@", "\n1,A,ada@", "\nzoe@", "\n2,\"a@b.org\nx\",zoe@").Replace(sampleCSV)
	wantTeam(t, "options", export, Options{
		IgnoredColumns: []string{"#", "name"}, RenamedColumns: map[string]string{"work email": "email", "Full Name": "name"},
	}, sampleTeam)
}

func TestQuotesInACell(t *testing.T) {
	for cell, name := range map[string]string{
		`"Ada ""A"", Example"`: `Ada "A", Example`, `Ada "A" Example`: `Ada "A" Example`, `"A" Example`: `"A" Example`,
		`Ada 5" Example`: `Ada 5" Example`, "\"Ada\nExample\"": "Ada\nExample", `"""A"""`: `"A"`,
	} {
		people, err := Decode([]byte("email,name,country_code\na@example.org,"+cell+",DNK\nb@example.org,\"B\",DNK"), Options{})
		if err != nil || len(people) != 2 || people[0].Name != name {
			t.Errorf("%s: got %v, %v", cell, people, err)
		}
	}
}

func TestAJobTitleIsNoHeader(t *testing.T) {
	const title = "Web, email, print"
	expected := []Person{{Profile: ard.Profile{Email: "a@b.org", Name: "A", CountryCode: "DNK", JobTitle: title, Active: true}}}
	wantTeam(t, "YAML", "- email: a@b.org\n  name: A\n  country_code: DK\n  job_title: "+title, Options{}, expected)
	wantTeam(t, "CSV", "Owner;o@b.org\nemail;name;country_code;job_title\na@b.org;A;DK;"+title, Options{}, expected)
}

func TestAnchorsAndMerges(t *testing.T) {
	capped := ard.Profile{Name: "A", CountryCode: "DNK", Active: true, Limits: ard.Limits{Fresh: ard.LimitOf(5)}}
	a, b, c := capped, capped, capped
	a.Email, b.Email, c.Email, b.Name = "a@example.org", "b@example.org", "c@example.org", "007"
	wantTeam(t, "anchors", `---
- &a {email: a@example.org, name: A, country_code: DK, limits: &usual {fresh_imagery_fee_limit: 5}}
- {email: b@example.org, name: 007, <<: *a}
- {<<: [{email: c@example.org}, *a], limits: *usual}
---
`, Options{}, []Person{{Profile: a}, {Profile: b}, {Profile: c}})
}

func TestAMergeDropsNoLimitInSilence(t *testing.T) {
	const start = `_usual: &usual
  country_code: DK
  limits: &usual_limits {tasking_imagery_fee_limit: 0}
_lab: &lab {limits: {fresh_imagery_fee_limit: 5}}
ada@example.org:
  name: Ada
  `
	for _, lines := range []string{
		"<<: *usual\n  limits: {fresh_imagery_fee_limit: 5}", "limits: {}\n  <<: *usual", "<<: *usual\n  limits:", "<<: [*lab, *usual]",
	} {
		wantProblems(t, start+lines, Options{}, "the entry on line 6 loses tasking_imagery_fee_limit", "line 3 an anchor, as in  limits: &usual_limits", "<<: *usual_limits")
	}
	for lines, tasking := range map[string]ard.Limit{
		"<<: *usual\n  limits: {<<: *usual_limits, fresh_imagery_fee_limit: 5}":               ard.LimitOf(0),
		"<<: [*lab, *usual]\n  limits: {<<: *usual_limits, fresh_imagery_fee_limit: 5}":       ard.LimitOf(0),
		"<<: *usual\n  limits: {Tasking Imagery Fee Limit: 7, fresh_imagery_fee_limit: 5}":    ard.LimitOf(7),
		"<<: *usual\n  limits: {tasking_imagery_fee_limit: null, fresh_imagery_fee_limit: 5}": {},
	} {
		wantTeam(t, lines, start+lines, Options{}, onlyAda(func(p *ard.Profile) { p.Limits = ard.Limits{Fresh: ard.LimitOf(5), Tasking: tasking} }))
	}
}

func TestProblemsAreNamedWithTheirPlace(t *testing.T) {
	const header, a = "email,name,country_code,admin\n", "- {email: a@example.org, name: A, country_code: DK"
	for content, phrases := range map[string][]string{
		"":                     {"lists nobody"},
		header + ",,,\n":       {"lists nobody"},
		"[]":                   {"lists nobody"},
		"---\n# nobody\n":      {"lists nobody"},
		"mail,name\na@b.org,A": {"no email column", "renamed_columns"},

		"Team\nemail,name,name,anual_subscription_fee_limit,Team\n": {
			"3 problems", "Row 2 is the header, and repeats name", "did you mean annual_subscription_fee_limit?", `"Team":`, "no country_code column",
		},
		"sep=,\n" + header + "\na@b.org,\"A\nB\",DK,\nA@b.org,A,NA,on\n,,Atlantis,\nc@b.org,C,DK\nd@b.org,D,DK,,x\n'e@b.org',E,UK,\n": {
			"Row 4 repeats a@b.org from row 3", `Row 4 has "NA"`, "NAM", `Row 4 has "on" for admin`, "Row 5 has no email", "Row 5 has no name",
			`Row 5 has "Atlantis"`, "Row 6 has fewer cells", "Row 7 has more cells", "Row 8 has an invalid email", "U+0027",
		},
		header + "a@b.org,\"A,DK,\nb@b.org,\"B\",DK,\n":                        {"a problem", "Row 2 has a quote that is left open"},
		header + "a@b.org,\"A,DK,\nb@b.org,B\",DK,\n":                          {"Row 2 has a quote that is left open"},
		"name,country_code,email\n\"A,DK,a@b.org\nB\",DK,b@b.org\n":            {"Row 2 has a quote that is left open"},
		"a@b.org,A,DK,\n" + header + "z@b.org,Z,DK,\n":                         {"Row 1 looks like a person", "header in row 2"},
		"email,name,country_code,sqkm_limit,job_title\na@b.org,A,DK,12,000,\n": {"Row 2 has more cells"},
		a + ", <<: {admin: true}, <<: {admin: false}}":                         {"repeats the key <<"},
		header + strings.Repeat("x,X,DK,\n", 25):                               {"25 problems", "Row 21 ", "and 5 more"},

		"- email: a@b.org\n  name: A\n  country_code: DK\n  admin: true\n  email: b@b.org\n": {"Line 5 repeats the key email", "missing dash"},
		a + "}\n---\n" + a + "}\n":                          {"line 2 starts a second document"},
		a + ", admn: 1, anual_subscription_fee_limit: 1}":   {`"admn", first on line 1 (did you mean admin?): "1"`, "did you mean annual_subscription_fee_limit?"},
		a + ", limits: 5}":                                  {"not a map"},
		a + ", limits: {sqkm_limit: 1, tasking: 1}}":        {"sqkm_limit under limits", "did you mean tasking_imagery_fee_limit?"},
		a + ", limits: {fresh_imagery_fee_limit: 12,000}}":  {"unknown limit 000"},
		a + ", job_title: [x], sqkm_limit: .inf}\n- Ben\n-": {"list or a map for job_title", `".inf"`, "Line 2 is not a person", "Line 3 is not"},
		a + "\n- x: [": {"is not valid YAML or JSON", "line 2"},
		"a@b.org: {email: c@b.org, name: A}\nA@b.org: {}\na@b.org: {}":      {"under the key", "Line 1 has no country_code", "Line 3 repeats a@b.org from line 2"},
		"[\n{\"email\": \"a@b.org\",\n\"admin\": false,\n\"admin\": true}]": {"Line 4 repeats the key admin", "Line 2 has no name"},
		`[{"email": "a@b.org", "name": "A", "country_code": "DK"},`:         {"not valid JSON", "ends too early"},
	} {
		wantProblems(t, content, Options{}, phrases...)
	}
	wantProblems(t, sampleCSV, Options{Encoding: "ansi"}, `"ansi" is unknown`, "windows-1252")
	wantProblems(t, sampleCSV, Options{RenamedColumns: map[string]string{"Mail": "emial"}}, "did you mean email?")
	wantProblems(t, sampleCSV, Options{RenamedColumns: map[string]string{"Job title": "name"}}, "repeats name")
}

func TestAMessageShowsTheFilesTextOnOneLineAndClipped(t *testing.T) {
	const ada = `"email": "ada@example.org", "name": "Ada", "country_code": "DK"`
	long := strings.Repeat("x", 5000)
	raw, escaped := "\x1b[2J\u202e\nNo changes."+long, `"\u001b[2J\u202e\nNo changes.`+long+`"`
	for _, content := range []string{
		raw,
		`email,name,country_code,"` + raw + "\"\nada@example.org,Ada,DK,\"" + raw + `"`,
		exportOf("Ada") + `ben@example.org,Ben,DK,"` + raw + `"`,
		exportOf(`"A "` + "\x1b[2J" + long + `" B"`),
		`[{` + ada + `, ` + escaped + `: ` + escaped + `, ` + escaped + `: 1}]`,
		`[{` + ada + `, "limits": {` + escaped + `: 1}, "admin": ` + escaped + `}]`,
		`[{` + ada + `}, {"email": ` + escaped + `}]`,
		`{` + escaped + `: [{` + ada + `}], "_x": 1, "b": 2}`,
		`{` + escaped + `: 1, "b": 2}`,
		"- name: *" + long,
		"- name: !%1B%0ANo%20changes." + long + " x",
	} {
		_, err := Decode([]byte(content), Options{})
		text := fmt.Sprint(err)
		if err == nil || strings.ContainsAny(text, "\x1b\u202e") || strings.Contains(text, "\nNo changes") || len(text) > 1500 {
			t.Errorf("%.100q: got %.2000q", content, text)
		}
	}
}
