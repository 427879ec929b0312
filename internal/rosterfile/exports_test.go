package rosterfile

import (
	"strings"
	"testing"

	"terraform-provider-ard/internal/ard"
)

// onlyAda is a team of one, who differs from the defaults by an edit.
func onlyAda(edit func(*ard.Profile)) []Person {
	ada := ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "DNK", Active: true}
	edit(&ada)
	return []Person{{Profile: ada}}
}

func TestAnAmbiguousCountry(t *testing.T) {
	wantProblems(t, "email,name,country_code\nada@example.org,Ada,Korea", Options{}, `Row 2 has "Korea"`, "more than one place")
}

func TestAStatusColumn(t *testing.T) {
	const start = "email,name,country_code,Status\nada@example.org,Ada,DK,"
	asActive := Options{RenamedColumns: map[string]string{"Status": "active"}}
	for status, active := range map[string]bool{
		"Active": true, "INACTIVE": false, "enabled": true, "Disabled": false, "Y": true, "n": false,
		"Suspended": false, "ARCHIVED": false, "DEPROVISIONED": false, "Terminated": false, "deactivated": false,
	} {
		wantTeam(t, status, start+status, asActive, onlyAda(func(p *ard.Profile) { p.Active = active }))
	}
	wantProblems(t, start+"On leave", asActive, `Row 2 has "On leave" for active`, "or else false")
	wantProblems(t, start+"Active", Options{RenamedColumns: map[string]string{"Status": "admin"}}, `Row 2 has "Active" for admin`)
}

func TestAdviceOnAnAmountLiftsNoLimit(t *testing.T) {
	const start = "email,name,country_code,fresh_imagery_fee_limit\nada@example.org,Ada,DK,"
	wantTeam(t, "accounting zero", start+" $-   ", Options{}, onlyAda(func(p *ard.Profile) { p.Limits.Fresh = ard.LimitOf(0) }))
	for _, amount := range []string{"-", "none", "N/A", "#REF!", "-500", "(500)", "5k"} {
		_, err := Decode([]byte(start+amount), Options{})
		if err == nil || strings.Contains(err.Error(), "empty") || strings.Contains(err.Error(), "-1") {
			t.Errorf("%s: got %v", amount, err)
		}
	}
}

func TestARenamedColumnMustBeThere(t *testing.T) {
	const fresh = "fresh_imagery_fee_limit"
	budget := Options{RenamedColumns: map[string]string{"Budget": fresh, "Allowance": fresh}}
	wantProblems(t, "email,name,country_code\nada@example.org,Ada,DK", budget, "a problem", `Row 1 is the header, and has no column "Allowance"`, fresh)
	wantTeam(t, "one of two headings", strings.Replace(sampleCSV, fresh, "Budget", 1), budget, sampleTeam)
	wantTeam(t, "its own heading", sampleCSV, budget, sampleTeam)
	wantTeam(t, "a key is optional", "- {email: ada@example.org, name: Ada, country_code: DK}", budget, onlyAda(func(*ard.Profile) {}))
}

func TestAColumnThatSaysWhoHasLeftIsNeverTakenForActive(t *testing.T) {
	for _, heading := range []string{
		"accountlocked", "HASLEFT", "LeftCompany", "BlockSignIn", "AccountLocked", "accountLocked", "Account Locked", "HasLeft", "isLocked", "UserInActive", "IsNotActive", "OffBoarded", "SignInBlocked", "SignInInactive", "SignInLocked", "LogInactive",
		"Inactive", "Not active", "Deactivated", "LoginInactive", "In Active", "NotEnabled", "Is Disabled", "Suspended", "Block sign in (Yes/No) [accountEnabled] Required",
	} {
		content := "email,name,country_code," + heading + "\nada@example.org,Ada,DK,yes"
		asYAML := "- {email: ada@example.org, name: Ada, country_code: DK, \"" + heading + "\": yes}"
		for _, option := range []string{heading, strings.ToLower(heading), strings.ToUpper(heading)} {
			wantProblems(t, content, Options{RenamedColumns: map[string]string{option: "active"}}, "its opposite")
			wantProblems(t, asYAML, Options{RenamedColumns: map[string]string{option: "active"}}, "its opposite")
		}
	}
	for _, heading := range []string{
		"accountnonlocked", "unlocked", "ClockedIn", "loginactive", "ADMINACTIVE", "AccountNonLocked", "NotLocked", "SignInActive", "AdminActive", "CheckInActive",
		"Active/Inactive", "LoginEnabled", "LoginActive", "Sign-in active", "SignInEnabled", "DomainActive", "BadgeCodeEnabled",
	} {
		wantTeam(t, heading, strings.Replace(sampleCSV, "active", heading, 1), Options{RenamedColumns: map[string]string{heading: "active"}}, sampleTeam)
	}
}

func TestAColumnWithoutAHeading(t *testing.T) {
	indexed := strings.NewReplacer("email,", ",email,", "\nada", "\n0,ada", "\nzoe", "\n1,zoe").Replace(sampleCSV)
	unheaded := Options{IgnoredColumns: []string{""}}
	wantProblems(t, indexed, Options{}, "a problem", `"" (no heading): "0", "1"`)
	wantProblems(t, "email,name,,country_code\nada@example.org,Ada,500,DK", Options{}, `"" (no heading): "500"`)
	wantProblems(t, "email,name,country_code,\nada@example.org,Ada,DK,500", Options{}, "Row 2 has a value in column 4", "give the column a heading")
	wantTeam(t, "an index", indexed, unheaded, sampleTeam)
	wantProblems(t, "email,name,country_code\nada@example.org,Ada,DK,5", unheaded, "Row 2 has a value in column 4")
}

func TestATitleIsNeitherYAMLNorAPerson(t *testing.T) {
	options := Options{IgnoredColumns: []string{"Employee #"}}
	for _, table := range []string{
		"Employee #,email,name,country_code\n1,ada@example.org,Ada,DK", "Employee #;email;name;country_code\n#1;ada@example.org;Ada;DK",
		"name,email,country_code\nAda,ada@example.org,DK", "email,name,country_code\nada@example.org,Ada,DK",
	} {
		for _, title := range []string{
			"Report: staff", "--- Staff ---", "- Staff -", "Exported by,hr@example.org,2026-01-05", "Exported by,hr@example.org,IT staff,,",
		} {
			wantTeam(t, title+" above "+table, title+"\n"+table, options, onlyAda(func(*ard.Profile) {}))
		}
	}
	wantTeam(t, "a date for a country", "Author,hr@example.org,5/1/26\nname,email,country_code\nAda,ada@example.org,DK", options, onlyAda(func(*ard.Profile) {}))
	wantProblems(t, "Report: staff\nMail,name,country_code\nada@example.org,Ada,DK", options, "no email column")
	wantProblems(t, "# name,email,country_code\n# Ada,ada@example.org,DK\n- email: [", options, "not valid YAML")
	for _, person := range []string{"Ben,ben@example.org,CA", "Ben,ben@example.org,Kanada", "ben@example.org,Ben,CA", "Ben,ben@example.org,,2026-01-05"} {
		wantProblems(t, person+"\nname,email,country_code,job_title\nAda,ada@example.org,DK,", options, "Row 1 looks like a person")
	}
}

func TestAVersionLineInYAML(t *testing.T) {
	for _, start := range []string{"%YAML 1.2\n---\n", "%YAML 1.1\n---\n", "# The team\n%YAML 1.2 # core\n---\n"} {
		wantTeam(t, start, start+sampleYAML, Options{}, sampleTeam)
	}
	wantProblems(t, "%YAML 1.2\n---\n- name: Ada", Options{}, "Line 3 has no email")
}

func TestBrokenJSON(t *testing.T) {
	const ada, ben = `{"email":"ada@example.org","name":"Ada","country_code":"DK"}`, `{"email":"ben@example.org","name":"Ben"`
	wantProblems(t, "["+ada+","+ben+` "admin":true}]`, Options{}, "not valid JSON at line 1, column 103, after ben@example.org: invalid character")
	wantProblems(t, "["+ada+",\n// "+ben+"}\n]", Options{}, "not valid JSON at line 2, column 1, after ada@example.org")
	wantTeam(t, "a last comma", "["+ada+",]", Options{}, onlyAda(func(*ard.Profile) {}))

	whole := "[" + ada + "," + ben + `,"admin":true,"sqkm_limit":1.5}]`
	for end := len(`[{"`); end < len(whole); end++ {
		wantProblems(t, whole[:end], Options{}, "ends too early", "get the whole file")
	}
}

func TestPeopleOnOneLineAreNamed(t *testing.T) {
	const ada = `"name":"Ada","country_code":"DK"`
	wantProblems(t, `[{"email":"ada@example.org",`+ada+`},{"admin":"x","email":"ben@example.org",`+ada+`},{`+ada+`}]`, Options{},
		`Entry 2 (ben@example.org) has "x" for admin`, "Entry 3 has no email")
	wantProblems(t, `{"ada@example.org":{`+ada+`},"ben@example.org":{"admin":"x",`+ada+`}}`, Options{}, `Entry "ben@example.org" has "x" for admin`)
}

func TestAByteOrderMarkThatAScriptHasKeptIsNoPartOfAHeading(t *testing.T) {
	const mark, ada = byteOrderMark, "\nada@example.org,Ada,DNK"
	for _, content := range []string{
		mark + mark + "email,name,country_code" + ada,
		mark + mark + `"email","name","country_code"` + ada,
		`"` + mark + `email","name","country_code"` + ada,
		mark + `"` + mark + `email","name","country_code"` + ada,
		"country_code," + mark + "email,name\nDNK,ada@example.org,Ada",
		mark + mark + inEachFormat("Ada")["YAML"],
		mark + mark + inEachFormat("Ada")["JSON"],
	} {
		for _, form := range unicodeForms {
			wantTeam(t, content, encode(t, form, content), Options{}, named("Ada"))
		}
	}
}

func TestADatabasesNullIsNoValue(t *testing.T) {
	const header, ada = "email,name,country_code,", "\nada@example.org,Ada,DK, NULL"
	wantProblems(t, header+"Last day"+ada, Options{DateColumns: []string{"Last day"}}, `Row 2 has "NULL" for Last day`, "If there is none, leave the cell blank")
	for _, column := range []string{"fresh_imagery_fee_limit", "active"} {
		wantProblems(t, header+column+ada, Options{}, `Row 2 has "NULL" for `+column)
	}
}

func TestPostgreSQLsFlagsAreRead(t *testing.T) {
	people, err := Decode([]byte("email,name,country_code,admin,active\nada@example.org,Ada,DK,t,f\nben@example.org,Ben,DK,F,T"), Options{})
	if err != nil || !people[0].Admin || people[0].Active || people[1].Admin || !people[1].Active {
		t.Errorf("got %+v, %v", people, err)
	}
}

func TestAnApostropheBeforeEveryTextIsTakenOff(t *testing.T) {
	const header = "email,name,country_code,job_title,admin\n"
	for row, name := range map[string]string{
		`"'ada@example.org","'Ada Quill","'DK","'",false`: "Ada Quill",
		`"'ada@example.org","'Ada Quill",DK,,`:            "Ada Quill", // the country was added by hand
		`"'ada@example.org","'王芳","'DK",,"'no"`:           "王芳",
		`"'ada@example.org","''t Hooft","'DK",,`:          "'t Hooft",
		`"'ada@example.org","'=Ada","'DK",,`:              "=Ada",
		`ada@example.org,'t Hooft,DK,,`:                   "'t Hooft",
	} {
		wantTeam(t, row, header+row, Options{}, named(name))
	}

	wantTeam(t, "marked headings", `"'email","'name","'country_code"`+"\n"+`"'ada@example.org","'Ada Quill","'DK"`, Options{}, named("Ada Quill"))

	needsItsMark := onlyAda(func(p *ard.Profile) { p.Email, p.Name = "+ada@example.org", "'t Hooft" })
	wantTeam(t, "as encode_roster writes it", header+"'+ada@example.org,'t Hooft,DK,,", Options{}, needsItsMark)
	wantProblems(t, header+"'ada@example.org,Ada,DK,,", Options{}, "Row 2 has an invalid email")
}

func TestSpareRowsOfTickBoxesAreSkipped(t *testing.T) {
	spare := strings.Repeat(",,,FALSE,FALSE,,\n,,,0,false,,0\n", 500)
	wantTeam(t, "spare rows", sampleCSV+spare, Options{}, sampleTeam)
	wantProblems(t, sampleCSV+",,,TRUE,FALSE,,\n,Ben,,FALSE,FALSE,,\n"+spare, Options{}, "Row 4 has no email", "Row 5 has no email")
	wantProblems(t, "email,name,country_code,admin,active,job_title,sqkm_limit\n"+spare, Options{}, "lists nobody")
}

func TestOnlyMinusOneOrItsWordsLiftALimit(t *testing.T) {
	for written, lifted := range map[string]ard.Fields{"-1": ard.FieldTasking, "Unlimited": ard.FieldTasking, "no limit": ard.FieldTasking, "": 0, " ": 0} {
		expected := named("Ada")
		expected[0].Lifted = lifted
		for _, content := range []string{
			"email,name,country_code,tasking_imagery_fee_limit\nada@example.org,Ada,DK," + written,
			"- email: ada@example.org\n  name: Ada\n  country_code: DK\n  limits:\n    tasking_imagery_fee_limit: " + written,
			`[{"email": "ada@example.org", "name": "Ada", "country_code": "DK", "limits": {"tasking_imagery_fee_limit": "` + written + `"}}]`,
		} {
			wantTeam(t, content, content, Options{}, expected)
		}
	}
}
