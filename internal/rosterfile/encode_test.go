package rosterfile

import (
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"terraform-provider-ard/internal/ard"
)

func encodeJSON(content string) (string, error) {
	root, err := parseJSON(content)
	if err != nil {
		return "", err
	}
	text, _, err := Encode(root)
	return text, err
}

// drawAwkwardTeam adds what a spreadsheet would run, amounts of any precision, and fields that nobody uses.
func drawAwkwardTeam(t *rapid.T) []Person {
	starts := rapid.SampledFrom([]string{"", "=", "+", "-", "@", "'", "'=", "''+", "#N/A ", "'#REF! ", "# ", "sep=", "a;=", "a;'+", `a; "=`, "a\t@", "a;\n-"})
	unused := ard.Fields(rapid.UintMax(uint(ard.AllFields)).Draw(t, "unused")) &^ (ard.FieldName | ard.FieldCountryCode)
	team := drawTeam(t)
	for i := range team {
		p := team[i].Profile
		p.Email = rapid.SampledFrom([]string{"", "=", "+", "-"}).Draw(t, "email") + p.Email
		p.Name, p.JobTitle = starts.Draw(t, "name")+p.Name, starts.Draw(t, "title")+p.JobTitle
		p.Limits.Fresh = ard.LimitOf(float64(rapid.IntRange(0, 999_999).Draw(t, "thousandths")) / 1000)
		p.SqKmLimit = ard.LimitOf(rapid.Float64Range(0, 1e22).Draw(t, "area"))
		team[i].Profile = p.With(unused, ard.Profile{Active: true}).Normalized()
		team[i].Lifted &^= team[i].LimitsSet() | unused
	}
	return team
}

func TestAnEncodedTeamReadsBackAndHoldsNoFormula(t *testing.T) {
	fixSeed(t)
	rapid.Check(t, func(rt *rapid.T) {
		team := drawAwkwardTeam(rt)
		text, err := encodeJSON(asTree(team, json.Marshal))
		if err != nil {
			rt.Fatal(err)
		}
		people, err := Decode([]byte(text), Options{})
		slices.SortFunc(team, func(a, b Person) int { return strings.Compare(a.Email, b.Email) })
		if diff := cmp.Diff(team, people, asProfiles); err != nil || diff != "" {
			rt.Fatalf("%v (-want +got):\n%s\nfrom:\n%s", err, diff, text)
		}

		// Only a spreadsheet that splits at commas respects the quotes.
		records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		cells := slices.Concat(records...)
		cells = append(cells, strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(";\t\n", r) })...)
		isFormula := func(cell string) bool {
			return cell != "-1" && strings.IndexAny(strings.TrimLeft(cell, `" `), "=+-@") == 0
		}
		if err != nil || slices.ContainsFunc(cells, isFormula) {
			rt.Fatalf("a spreadsheet would misread this (%v):\n%s", err, text)
		}
	})
}

func TestAnyNameOrTitleThatIsWrittenReadsBack(t *testing.T) {
	fixSeed(t)
	awkward := []string{
		"\u00a0", "\ufffd", byteOrderMark, "#N/A", "'", "=", ";", "\t", ";=", ";'-", `"`, " ", "\n", "\r", "\x00", "\nben@example.org,",
	}
	piece := rapid.OneOf(rapid.SampledFrom(awkward), rapid.SampledFrom(awkward), rapid.SampledFrom(accentedNames), rapid.String())
	text := rapid.Custom(func(t *rapid.T) string {
		start := rapid.SampledFrom([]string{"", "'", "''"}).Draw(t, "start")
		return start + strings.Join(rapid.SliceOfN(piece, 1, 3).Draw(t, "pieces"), "")
	})
	rapid.Check(t, func(rt *rapid.T) {
		name := text.Filter(func(name string) bool { return strings.TrimSpace(name) != "" }).Draw(rt, "name")
		written := ard.Profile{Email: "ada@example.org", Name: name, JobTitle: text.Draw(rt, "title"), CountryCode: "DNK", Active: true}
		content, err := encodeJSON(asTree([]Person{{Profile: written}}, json.Marshal))
		if both := written.Name + written.JobTitle; err != nil && (strings.Contains(both, "\x00") || strings.Contains(both, "@")) {
			return // TestEncodeRefusesWhatWouldNotReadBack has these
		}

		// Every line of a file ends in the same way once it is read.
		written.Name, written.JobTitle = lineEndings.Replace(written.Name), lineEndings.Replace(written.JobTitle)
		people, decodeErr := Decode([]byte(content), Options{})
		if diff := cmp.Diff([]Person{{Profile: written.Normalized()}}, people, asProfiles); err != nil || decodeErr != nil || diff != "" {
			rt.Fatalf("%v, %v (-want +got):\n%s\nfrom:\n%q", err, decodeErr, diff, content)
		}
	})
}

func TestEncodeMarksOnlyWhatWouldBeRefusedOrMisread(t *testing.T) {
	for name, cell := range map[string]string{
		"'t Hooft": "'t Hooft", "Zo\ufffd": "Zo\ufffd", "NULL": "NULL", "#N/A": "'#N/A", "=Ada": "'=Ada", "'=Ada": "''=Ada",
		"Ann;=1+1;": "Ann;'=1+1;", "Ann;'=1": "Ann;''=1", "Ann;'t Hooft": "Ann;'t Hooft", "Ann-Marie; Lead": "Ann-Marie; Lead",
	} {
		if text, err := encodeJSON(inEachFormat(name)["JSON"]); err != nil || text != exportOf(cell) {
			t.Errorf("%q: got %v:\n%s", name, err, text)
		}
	}
}

func TestEncodeWritesOnlyTheColumnsInUse(t *testing.T) {
	text, err := encodeJSON(`[
		{"email": "Zoe@example.org", "name": "=Zoe", "country_code": "FRA", "active": false, "id": "2", "created": "2025", "sqkm_limit": 12.125},
		{"email": "ada@example.org", "name": "Example, Ada", "country_code": "DNK", "admin": false, "job_title": null,
		 "limits": {"tasking_imagery_fee_limit": 0, "fresh_imagery_fee_limit": -1}}]`)
	const expected = "email,name,country_code,active,fresh_imagery_fee_limit,tasking_imagery_fee_limit,sqkm_limit\n" +
		"ada@example.org,\"Example, Ada\",DNK,yes,-1,0,\n" +
		"zoe@example.org,'=Zoe,FRA,no,,,12.1250\n"
	if err != nil || text != expected {
		t.Errorf("got %v:\n%s", err, text)
	}
}

func TestEncodeRefusesWhatWouldNotReadBack(t *testing.T) {
	const ada = `"email": "ada@example.org", "name": "Ada", "country_code": "DNK"`
	for content, problem := range map[string]string{
		`[]`:                             "lists nobody",
		`[{` + ada + `}, {` + ada + `}]`: "repeats ada@example.org",
		`[{` + ada + `}, {"email": "zoe@example.org", "name": "Zoe", "country_code": "XKX"}]`: `Entry 2 (zoe@example.org) has "XKX"`,
		`[{` + ada + `, "limit": 5}]`:                                 "unknown key limit",
		`[{` + ada + `, "job_title": "a\u0000b"}]`:                    "the name or title of ada@example.org",
		`[{` + ada + `, "job_title": "Ask\nben@example.org, or Cy"}]`: "the name or title of ada@example.org",
	} {
		if _, err := encodeJSON(content); err == nil || !strings.Contains(err.Error(), problem) {
			t.Errorf("%s: got %v, want %q", content, err, problem)
		}
	}
}
