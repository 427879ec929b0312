package rosterfile

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-ard/internal/ard"
)

func TestAnEmailThatWouldInviteATwinIsRefused(t *testing.T) {
	for _, email := range []string{"ada@exampleorg", "ada@example.org*", "ada@example.org/", "ada@example.org?subject=hi", "#ada@example.org", "//ada@example.org",
		"ben_partner.example#EXT#@corp.onmicrosoft.com"} {
		wantProblems(t, "name,email,country_code\nAda,"+email+",DK", Options{}, "Row 2 has an invalid email", email)
		wantProblems(t, `{"`+email+`": {"name": "Ada", "country_code": "DK"}}`, Options{}, "Line 1 has an invalid email", email)
	}
	wantProblems(t, "ada@exampleorg,Ada,DK\nemail,name,country_code\nben@example.org,Ben,CA", Options{}, "Row 1 looks like a person")
}

func TestThousandsAreInDoubtBesideADecimalComma(t *testing.T) {
	table := func(first, second string) string {
		return fmt.Sprintf("email,name,country_code,fresh_imagery_fee_limit\nada@example.org,Ada,DK,%q\nben@example.org,Ben,CA,%q", first, second)
	}
	for _, decimal := range []string{"750,50", "$ 750,5", "12.000,50", "1 200,12 USD", "1.200.000"} {
		wantProblems(t, table("12,345", decimal), Options{}, `Row 2 has "12,345"`, "row 3 has", "thousands or decimals")
		wantProblems(t, table(decimal, "12,345 $"), Options{}, `Row 3 has "12,345 $"`)
	}
	wantProblems(t, table("$12,345", "$750,50"), Options{}, `Row 2 has "$12,345"`)
	if people, err := Decode([]byte(table("$12,345", "750,50")), Options{}); err != nil || people[0].Limits.Fresh.Amount != 12345 {
		t.Errorf("written the American way: got %v, %v", people, err)
	}
	for _, other := range []string{"750.50", "1,20,000", "$1,200,000.50", "12 000", "1,500"} {
		people, err := Decode([]byte(table("12,345", other)), Options{})
		if err != nil || people[0].Limits.Fresh.Amount != 12345 {
			t.Errorf("beside %s: got %v, %v", other, people, err)
		}
	}
}

func TestARowThatIsCommentedOut(t *testing.T) {
	for _, mark := range []string{"#", "# ", " ## ", "//", "// "} {
		for _, content := range []string{
			"name,email,country_code\nAda,ada@example.org,DK\n" + mark + "Ben,ben@example.org,CA",
			"name,email,country_code\n\n" + mark + `"Example, Ben",ben@example.org,CA`,
			"email;name;country_code\nada@example.org;Ada;DK\n" + mark + "ben@example.org;Ben;CA",
			"id,email,name,country_code\n1,ada@example.org,Ada,DK\n" + mark + "2,ben@example.org,Ben,CA",
			"id,email,name,country_code\n#1,ada@example.org,Ada,DK\n" + mark + "#2,ben@example.org,Ben,CA",
			"job_title,email,name,country_code\n,ada@example.org,Ada,DK\n" + mark + ",ben@example.org,Ben,CA",
		} {
			wantProblems(t, content, Options{IgnoredColumns: []string{"id"}}, "a problem", "Row 3 starts with", "delete the row", "set active to false")
		}
	}
	for _, ids := range [][2]string{{"#1", "#2"}, {"1", "#N/A"}, {"#REF!", "/2"}} {
		content := strings.NewReplacer("email,", "id,email,", "\nada", "\n"+ids[0]+",ada", "\nzoe", "\n"+ids[1]+",zoe").Replace(sampleCSV)
		wantTeam(t, ids[1], content, Options{IgnoredColumns: []string{"id"}}, sampleTeam)
	}
}

func TestOneSeparatorTooMany(t *testing.T) {
	const header, ada = "email,name,country_code,fresh_imagery_fee_limit,sqkm_limit", "\nada@example.org,Ada,DK,5,"
	const ben, cy = "\nben@example.org,Ben,CAN,,2000,", "\ncy@example.org,Cy,CAN,,7,"
	for _, content := range []string{
		header + ada + ben, header + ada + ben + cy, header + ada + "," + ben + ",", header + "," + ada + "," + ben + ",",
		header + "," + ada + ben + "\ndi@example.org,Di,DK,,", strings.ReplaceAll(header+ada+ben, ",", ";"),
		"email,country_code,name,job_title,admin,active\nada@example.org,DK,Ada,,,\nben@example.org,CA,Ben Example, Jr.,1,,",
	} {
		wantProblems(t, content, Options{}, "Row 3 has more cells than other rows", "in quotes")
	}
	wantProblems(t, header+ada+ben, Options{}, `"2000" is under sqkm_limit`)
	everyRow := strings.ReplaceAll(sampleCSV, "\n", ",\n")
	wantTeam(t, "on every row", everyRow, Options{}, sampleTeam)
	wantTeam(t, "on every row but the header", strings.Replace(everyRow, ",\n", "\n", 1), Options{}, sampleTeam)
	wantTeam(t, "on the header alone", strings.Replace(sampleCSV, "\n", ",\n", 1), Options{}, sampleTeam)
}

func TestAnAmountWithoutQuotesThatFillsTheRow(t *testing.T) {
	const start = "email,name,country_code,fresh_imagery_fee_limit,tasking_imagery_fee_limit\nada@example.org,Ada,DK,"
	for _, amount := range []string{"$12,000", "$12,500.00", "12,000", "1,050.25", "USD 12,500", "12,500 $"} {
		wantProblems(t, start+amount, Options{}, "Row 2 has "+amount+" without quotes", "write "+strings.Replace(amount, ",", "", 1))
	}
	for _, two := range []string{"12,500", "$12,$500", `"$12","500"`, "$12, 500", "$12.00,500"} {
		wantTeam(t, two, start+two, Options{}, onlyAda(func(p *ard.Profile) { p.Limits = ard.Limits{Fresh: ard.LimitOf(12), Tasking: ard.LimitOf(500)} }))
	}
	beforeAnID := Options{IgnoredColumns: []string{"tasking_imagery_fee_limit"}}
	wantTeam(t, "before an id", start+"12,007", beforeAnID, onlyAda(func(p *ard.Profile) { p.Limits.Fresh = ard.LimitOf(12) }))
	wantProblems(t, start+"12,000", beforeAnID, "without quotes")
}

func TestAQuoteLeftOpenInYAML(t *testing.T) {
	for content, line := range map[string]int{
		"- email: ada@example.org\n  country_code: DK\n  name: \"Ada\n- email: ben@example.org\n  country_code: CA\n  name: Ben\"\n  admin: true": 3,
		"ada@example.org: &a\n  country_code: DK\n  name: 'Ada\n\nben@example.org:\n  name: Ben'":                                                 3,
		"- email: ada@example.org\n  country_code: DK\n  name: 'Ada\n  active: false\n  job_title: Surveyors'":                                    3,
		"- {name: Zoë \"Z\", job_title: \"Lead, email: zoe@example.org},\n    {job_title: Analyst\", email: ben@example.org, country_code: CA}":   1,
		"# \u2028\n- email: ada@example.org\n  tags:\n  - \"a\n- email: ben@example.org\n  tags:\n  - b\"":                                        5,
	} {
		wantProblems(t, content, Options{}, fmt.Sprintf("Line %d has a quote that is left open", line))
	}
	const start = "- &a\n  email: ada@example.org\n  name: Ada\n  country_code: DK\n  job_title: "
	for _, title := range []string{"'Lead of\n    focus: coasts'", "\"Lead of focus:\n  coasts\"", "\n    \"Lead of\n    focus: coasts\"", "'Lead of focus: coasts'\n  active: true"} {
		wantTeam(t, title, start+title, Options{}, onlyAda(func(p *ard.Profile) { p.JobTitle = "Lead of focus: coasts" }))
	}
}

func TestATagThatIsNotYAMLsOwn(t *testing.T) {
	const start = "- email: ada@example.org\n  name: Ada\n  country_code: DK\n  "
	for _, line := range []string{"active: !true", "active: !!true", "active: ! true", "sqkm_limit: !500", "limits: !usual {}", "job_title: !important work"} {
		wantProblems(t, start+line, Options{}, "Line 4 has !", "is a tag", "write false")
	}
	wantTeam(t, "its own", start+"job_title: !!str 7\n  limits: !!map {}", Options{}, onlyAda(func(p *ard.Profile) { p.JobTitle = "7" }))
}

func TestAKeyThatBecomesPartOfTheTextAboveIt(t *testing.T) {
	const start = "- email: ada@example.org\n  name: Ada\n  country_code: DK\n  "
	for _, lines := range []string{
		"job_title: Analyst\n    active:false", "job_title: Analyst\n\n   active:false # left", "job_title:\n    active:false",
		"job_title: Analyst active:false", "notes: Left\n    active:no", "job_title: Analyst\n    sqkm_limit:5",
	} {
		wantProblems(t, start+lines, Options{IgnoredColumns: []string{"notes"}}, "Line 4 has", "read as text and not as a key")
	}
	for written, title := range map[string]string{
		"Lead re:invent": "Lead re:invent", "Lead of\n    https://a.example": "Lead of https://a.example", "'Lead\n    active:x'": "Lead active:x",
	} {
		wantTeam(t, written, start+"job_title: "+written, Options{}, onlyAda(func(p *ard.Profile) { p.JobTitle = title }))
	}
}

func TestATitleThatListsHeadingsIsNoHeader(t *testing.T) {
	const title, start = "Web, email, admin, name", "- email: ada@example.org\n  name: Ada\n  country_code: DK\n  job_title: "
	for _, content := range []string{
		start + title, start + ">-\n    " + title, `[{"email": "ada@example.org", "name": "Ada", "country_code": "DK",` + "\n" + `"job_title": "` + title + `"}]`,
	} {
		wantTeam(t, content, content, Options{}, onlyAda(func(p *ard.Profile) { p.JobTitle = title }))
	}
	wantProblems(t, start+title+"\n- [", Options{}, "not valid YAML")
}

func TestDittoMarksSwallowNobody(t *testing.T) {
	for _, content := range []string{
		"email,name,country_code,job_title\nada@example.org,Ada,DK,Chief\nben@example.org,Ben,DK,\"\ncy@example.org,Cy,DK,\"\n",
		"email;name;country_code;job_title\r\nada@example.org;Ada;DK;Chief\r\nben@example.org;Ben;DK; \" \r\ncy@example.org;Cy;DK; \" \r\n",
		"job_title,name,country_code,email\nChief,Ada,DK,ada@example.org\n\",Ben,DK,ben@example.org\n\",Cy,DK,cy@example.org\n",
	} {
		wantProblems(t, content, Options{}, "Row 3 has a quote that is left open")
	}
}

// savedInOneColumn is how a spreadsheet whose lists take semicolons saves a file that has commas.
func savedInOneColumn(content string) string {
	lines := strings.Split(content, "\n")
	for i, line := range lines {
		if strings.Contains(line, `"`) {
			lines[i] = `"` + strings.ReplaceAll(line, `"`, `""`) + `"`
		}
	}
	return strings.Join(lines, "\r\n")
}

func TestAFileThatASpreadsheetHasPutInOneColumn(t *testing.T) {
	wantTeam(t, "a quoted cell", savedInOneColumn(sampleCSV), Options{}, sampleTeam)
	wantTeam(t, "a quoted heading", savedInOneColumn(strings.Replace(sampleCSV, "name", `"name"`, 1)), Options{}, sampleTeam)

	const header, ben = "email,name,country_code,fresh_imagery_fee_limit,tasking_imagery_fee_limit\n", "ben@example.org,Ben,DK,1,0\n"
	for row, problem := range map[string]string{
		`ada@example.org,Ada,DK,"$5,000"`:       "Row 3 has fewer cells",
		`ada@example.org,"Ada",DK,$5,000,0`:     "Row 3 has more cells",
		`ada@example.org,"Ada",DK,$5,000`:       "Row 3 has $5,000 without quotes",
		`#ada@example.org,Ada,DK,"$5,000",0`:    "Row 3 starts with #",
		`ada@example.org,"Ada,DK,1,0`:           "Row 3 has a quote that is left open",
		`ada@example.org,Ada,DK,"$5,000","N/A"`: `Row 3 has "N/A"`,
	} {
		wantProblems(t, savedInOneColumn(header+ben+row), Options{}, "a problem", problem)
	}
	wantProblems(t, savedInOneColumn(`ada@example.org,Ada,DK,"$5,000",0`+"\n"+header+ben), Options{}, "Row 1 looks like a person")
	wantProblems(t, header+`"ada@example.org,Ada,DK,""$5,000"",0`+"\n"+strings.TrimSpace(ben)+`"`, Options{}, "Row 2 has a quote that is left open")
}

func TestQuotesInsideQuotesMustBeDoubled(t *testing.T) {
	for _, cell := range []string{`"Ada \"Addy\" Quill"`, `"Ada "Addy" Quill"`, ` "Ada \"Addy\"" `} {
		wantProblems(t, exportOf(cell), Options{}, "Row 2 has "+strings.TrimSpace(cell), `as in "Ada ""Addy"" Quill"`)
		wantTeam(t, "ignored", "email,name,country_code,note\nada@example.org,Ada,DK,"+cell, Options{IgnoredColumns: []string{"note"}}, named("Ada"))
	}
	wantProblems(t, "email,name,country_code,job_title\n"+`ada@example.org,"A "B" C",DK,"""A ""B"" C"""`, Options{}, `Row 2 has "A "B" C"`)
	wantTeam(t, "as advised", exportOf(`"Ada ""Addy"" Quill"`), Options{}, named(`Ada "Addy" Quill`))
}

func TestANoBreakSpaceAfterAColonIsNamed(t *testing.T) {
	for i, line := range strings.Split(sampleYAML, "\n")[1:] {
		for _, pasted := range []string{strings.Replace(line, ": ", ":\u00a0", 1), strings.Replace(line, " ", "\u00a0", 1)} {
			if pasted != line {
				wantProblems(t, strings.Replace(sampleYAML, line, pasted, 1), Options{}, "a problem", fmt.Sprintf("Line %d has a no-break space", i+2))
			}
		}
	}
	wantProblems(t, "- {email: ada@example.org, name: Ada, country_code: DK, active:\u00a0false}", Options{}, `"active:\u00a0false"`)
	wantTeam(t, "in a name", "- {email: ada@example.org, country_code: DK, name: \"Ada, note:\u00a0x\"}", Options{}, named("Ada, note:\u00a0x"))
}

func TestANoBreakSpaceInsideATextHidesNoMistake(t *testing.T) {
	for _, content := range []string{
		`[{"email": "ada@example.org", "name": "Ada, note:` + "\u00a0" + `x", "country_code": "Atlantis"}]`,
		"- email: ada@example.org\n  name: \"Ada, note:\u00a0x\"\n  country_code: Atlantis",
		"- email: ada@example.org\n  name: Ada, note:\u00a0x\n  country_code: Atlantis",
		"- email: ada@example.org # new, since:\u00a0May\n  name: Ada\n  country_code: Atlantis",
	} {
		wantProblems(t, content, Options{}, "a problem", `"Atlantis"`)
	}
	wantProblems(t, "- email: ada@example.org\n  name:\u00a0Ada\n  country_code: Atlantis", Options{}, "Line 2 has a no-break space")
}

func TestAnySpaceMayPadAQuotedCell(t *testing.T) {
	for _, padding := range []string{" ", "\t", " \t ", "\u00a0"} {
		for _, cell := range []string{padding + `"Quill, Ada"`, `"Quill, Ada"` + padding} {
			wantTeam(t, cell, exportOf(cell), Options{}, named("Quill, Ada"))
		}
	}
	wantTeam(t, "a tab that separates", "email\tjob_title\tname\tcountry_code\nada@example.org\t\t\"Quill, Ada\"\tDK", Options{}, named("Quill, Ada"))
}
