package rosterfile

import (
	"testing"

	"terraform-provider-ard/internal/ard"
)

func TestExtraColumnsInEveryFormat(t *testing.T) {
	options := Options{ExtraColumns: []string{"Department", "Last day", "Active"}}
	team := []Person{
		{
			Profile: ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "DNK"},
			Extra:   map[string]string{"Department": "007", "Last day": "2027-03-31", "Active": "no"},
		},
		{
			Profile: ard.Profile{Email: "ben@example.org", Name: "Ben", CountryCode: "CAN", Active: true},
			Extra:   map[string]string{"Department": "Lab", "Last day": "", "Active": ""},
		},
	}
	for format, content := range map[string]string{
		"CSV": "email;DEPARTMENT;name;country_code;last-day;active\nada@example.org; 007 ;Ada;DK;2027-03-31;no\nben@example.org;Lab;Ben;CA;;",
		"YAML": "- {email: ada@example.org, name: Ada, country_code: DK, department: 007, last_day: 2027-03-31, active: no}\n" +
			"- {email: ben@example.org, name: Ben, country_code: CA, Department: ' Lab', last_day: null}",
		"JSON": `{"ada@example.org": {"name": "Ada", "country_code": "DK", "department": "007", "Last Day": "2027-03-31", "active": "no"},
			"ben@example.org": {"name": "Ben", "country_code": "CA", "department": "Lab"}}`,
	} {
		wantTeam(t, format, content, options, team)
	}
}

func TestProblemsWithExtraColumns(t *testing.T) {
	const header, ada = "email,name,country_code", "- {email: ada@example.org, name: Ada, country_code: DK"
	for content, phrase := range map[string]string{
		header + "\nada@example.org,Ada,DK":                    `The file has no column "Unit", which extra_columns names`,
		header + ",Unit,unit\nada@example.org,Ada,DK,a,b":      "Row 1 gives Unit a second time",
		header + ",Unit,Budget\nada@example.org,Ada,DK,Lab,50": `"Budget": "50"`,
		header + ",Unit\nada@example.org,Ada,DK,#N/A":          `Row 2 has "#N/A" for Unit`,
		ada + "}":                       `The file has no column "Unit"`,
		ada + ", unit: a, Unit: b}":     "Line 1 gives Unit a second time",
		ada + ", unit: [a]}":            "has a list or a map for Unit",
		ada + ", unit: a, extra: true}": `"extra", first on line 1: "true"`,
	} {
		wantProblems(t, content, Options{ExtraColumns: []string{"Unit"}}, "a problem", phrase)
	}
}

func TestASpreadsheetsErrorValueIsNoText(t *testing.T) {
	for _, value := range []string{"#N/A", "#REF!", "#NAME?", "#DIV/0!", "#WERT!", "#¡VALOR!", "#NV", "Err:502", "#####", "Ada #N/A"} {
		wantProblems(t, "email,name,country_code,job_title\nada@example.org,"+value+",DK,"+value, Options{}, "2 problems", "error value")
		wantTeam(t, "as advised", exportOf("'"+value), Options{}, named(value))
		wantTeam(t, "JSON has no formulas", inEachFormat(value)["JSON"], Options{}, named(value))
	}
	for _, title := range []string{"C# lead", "#1 fan", "N/A"} {
		wantTeam(t, title, "email,name,country_code,job_title\nada@example.org,Ada,DK,"+title, Options{}, onlyAda(func(p *ard.Profile) { p.JobTitle = title }))
	}
}

func TestNoOptionTurnsAFieldIntoText(t *testing.T) {
	const ada = `"email": "ada@example.org", "name": "Ada", "country_code": "DK", `
	for _, c := range []struct {
		heading, value string
		edit           func(*ard.Profile)
	}{
		{"Active", "false", func(p *ard.Profile) { p.Active = false }},
		{"ADMIN", "true", func(p *ard.Profile) { p.Admin = true }},
		{"SqKm Limit", "5", func(p *ard.Profile) { p.SqKmLimit = ard.LimitOf(5) }},
		{"Tasking-Imagery-Fee-Limit", "0", func(p *ard.Profile) { p.Limits.Tasking = ard.LimitOf(0) }},
	} {
		expected := onlyAda(c.edit)
		expected[0].Extra = map[string]string{c.heading: c.value}
		for _, content := range []string{
			"email,name,country_code," + c.heading + "\nada@example.org,Ada,DK," + c.value,
			"- email: ada@example.org\n  name: Ada\n  country_code: DK\n  " + c.heading + ": " + c.value,
			`[{` + ada + `"` + c.heading + `": ` + c.value + `}]`,
		} {
			wantTeam(t, content, content, Options{ExtraColumns: []string{c.heading}}, expected)
		}
	}
	withNote := named("Ada")
	withNote[0].Extra = map[string]string{"Limits": "ask"}
	wantTeam(t, "in a table", "email,name,country_code,Limits\nada@example.org,Ada,DK,ask", Options{ExtraColumns: []string{"Limits"}}, withNote)
	wantProblems(t, `[{`+ada+`"Limits": 5}]`, Options{ExtraColumns: []string{"Limits"}}, "limits that are not a map")
	wantProblems(t, `[{`+ada+`"Active": false}]`, Options{RenamedColumns: map[string]string{"Active": "job_title"}}, "ARD would not get it as active")
}

func TestAHeadingMatchesInEitherUnicodeForm(t *testing.T) {
	const composed, decomposed = "D\u00e9partement", "De\u0301partement"
	for inFile, inOption := range map[string]string{composed: decomposed, decomposed: composed} {
		content := "email,name,country_code," + inFile + "\nada@example.org,Ada,DK,Lab"
		withExtra := onlyAda(func(*ard.Profile) {})
		withExtra[0].Extra = map[string]string{inOption: "Lab"}
		wantTeam(t, "extra", content, Options{ExtraColumns: []string{inOption}}, withExtra)
		wantTeam(t, "ignored", content, Options{IgnoredColumns: []string{inOption}}, onlyAda(func(*ard.Profile) {}))
		wantTeam(t, "renamed", content, Options{RenamedColumns: map[string]string{inOption: "job_title"}}, onlyAda(func(p *ard.Profile) { p.JobTitle = "Lab" }))
	}
}

func TestDateColumnsInEveryFormat(t *testing.T) {
	options := Options{DateColumns: []string{"Last day", "Start"}}
	const ada = "- {email: ada@example.org, name: Ada, country_code: DK, start: null"
	expected := onlyAda(func(*ard.Profile) {})
	expected[0].Extra = map[string]string{"Last day": "2030-03-31", "Start": ""}
	for _, content := range []string{
		"email;name;country_code;LAST DAY;start\nada@example.org;Ada;DK; 31.03.2030 ; ",
		ada + ", last_day: 2030-03-31T00:00:00Z}",
		`[{"email": "ada@example.org", "name": "Ada", "country_code": "DK", "last_day": "March 31, 2030", "start": ""}]`,
	} {
		wantTeam(t, content, content, options, expected)
		wantTeam(t, "in both options", content, Options{ExtraColumns: options.DateColumns, DateColumns: options.DateColumns}, expected)
	}
	wantProblems(t, ada+"}", options, "a problem", `no column "Last day", which date_columns names`)
	wantProblems(t, ada+", last_day: 3/4/2030}", options, "a problem", `Line 1 has "3/4/2030" for Last day; that could be 4 March 2030 or 3 April 2030`)
}
