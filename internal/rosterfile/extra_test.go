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
		header + ",Unit,Budget\nada@example.org,Ada,DK,Lab,50": "Budget is unknown",
		header + ",Unit\nada@example.org,Ada,DK,#N/A":          `Row 2 has "#N/A" for Unit`,
		ada + "}":                       `The file has no column "Unit"`,
		ada + ", unit: a, Unit: b}":     "Line 1 gives Unit a second time",
		ada + ", unit: [a]}":            "has a list or a map for Unit",
		ada + ", unit: a, extra: true}": "unknown key extra",
	} {
		wantProblems(t, content, Options{ExtraColumns: []string{"Unit"}}, "a problem", phrase)
	}
}

func TestASpreadsheetsErrorValueIsNoText(t *testing.T) {
	for _, value := range []string{"#N/A", "#REF!", "#NAME?", "#DIV/0!", "#WERT!", "#¡VALOR!", "#NV", "Err:502", "#####", "Ada #N/A"} {
		wantProblems(t, "email,name,country_code,job_title\nada@example.org,"+value+",DK,"+value, Options{}, "2 problems", "error value")
		wantProblems(t, `[{"email": "ada@example.org", "country_code": "DK", "name": "`+value+`"}]`, Options{}, "error value")
	}
	for _, title := range []string{"C# lead", "#1 fan", "N/A"} {
		wantTeam(t, title, "email,name,country_code,job_title\nada@example.org,Ada,DK,"+title, Options{}, onlyAda(func(p *ard.Profile) { p.JobTitle = title }))
	}
}
