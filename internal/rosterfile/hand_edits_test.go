package rosterfile

import "testing"

func TestAnEmailThatWouldInviteATwinIsRefused(t *testing.T) {
	for _, email := range []string{"ada@exampleorg", "ada@example.org*", "ada@example.org/", "ada@example.org?subject=hi", "#ada@example.org", "//ada@example.org"} {
		wantProblems(t, "name,email,country_code\nAda,"+email+",DK", Options{}, "Row 2 has an invalid email", email)
		wantProblems(t, `{"`+email+`": {"name": "Ada", "country_code": "DK"}}`, Options{}, "Line 1 has an invalid email", email)
	}
	wantProblems(t, "ada@exampleorg,Ada,DK\nemail,name,country_code\nben@example.org,Ben,CA", Options{}, "Row 1 looks like a person")
}
