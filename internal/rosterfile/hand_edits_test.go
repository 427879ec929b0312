package rosterfile

import (
	"fmt"
	"testing"
)

func TestAnEmailThatWouldInviteATwinIsRefused(t *testing.T) {
	for _, email := range []string{"ada@exampleorg", "ada@example.org*", "ada@example.org/", "ada@example.org?subject=hi", "#ada@example.org", "//ada@example.org"} {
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
