package rosterfile

import (
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.yaml.in/yaml/v4"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"pgregory.net/rapid"

	"terraform-provider-ard/internal/ard"
)

// A style writes amounts as a locale's spreadsheet does.
type style struct {
	locale    language.Tag
	separator rune
	format    string
}

var styles = []style{
	{language.AmericanEnglish, ',', "$%.2f"}, {language.AmericanEnglish, '\t', "%.2f"}, {language.German, ';', "%.2f"},
	{language.French, ';', "%.2f"}, {language.MustParse("de-CH"), ';', "%.2f"}, {language.MustParse("en-IN"), ',', "%.2f"},
}

func asCSV(people []Person, s style, order []string) string {
	printer := message.NewPrinter(s.locale)
	var out strings.Builder
	writer := csv.NewWriter(&out)
	writer.Comma = s.separator
	records := [][]string{order}
	for _, p := range people {
		cells := map[string]string{
			"email": p.Email, "name": p.Name, "country_code": p.CountryCode, "job_title": p.JobTitle,
			"admin": fmt.Sprint(p.Admin), "active": fmt.Sprint(p.Active),
		}
		for limit := range p.LimitsSet().Each() {
			cells[limit.Name()] = printer.Sprintf(s.format, p.Limit(limit).Amount)
		}
		for limit := range p.Lifted.Each() {
			cells[limit.Name()] = "-1"
		}
		cells["sqkm_limit"] = strings.TrimPrefix(cells["sqkm_limit"], "$")
		var record []string
		for _, column := range order {
			record = append(record, cells[column])
		}
		records = append(records, record)
	}
	_ = writer.WriteAll(records) // to memory
	return out.String()
}

// asTree writes YAML or JSON.
func asTree(people []Person, marshal func(any) ([]byte, error)) string {
	var list []map[string]any
	for _, p := range people {
		limits := map[string]float64{}
		for limit := range p.LimitsSet().Each() {
			limits[limit.Name()] = p.Limit(limit).Amount
		}
		for limit := range p.Lifted.Each() {
			limits[limit.Name()] = ard.Unlimited
		}
		entry := map[string]any{
			"email": p.Email, "name": p.Name, "country_code": p.CountryCode, "job_title": p.JobTitle,
			"admin": p.Admin, "active": p.Active, "limits": limits,
		}
		if area, isGiven := limits["sqkm_limit"]; isGiven {
			entry["sqkm_limit"] = area
			delete(limits, "sqkm_limit")
		}
		list = append(list, entry)
	}
	content, _ := marshal(list) // a failure shows as a file that lists nobody
	return string(content)
}

func drawTeam(t *rapid.T) (people []Person) {
	words := rapid.SampledFrom([]string{"Ada", "Zoë", "山田", "😀", "NO", "null", "1.500", `"`, ",", ";", "\t", "\n", ": ", "a #", "- ", "'t", "a/", "\\", "*a"})
	text := func(label string) string { return strings.Join(rapid.SliceOfN(words, 0, 4).Draw(t, label), "") }
	for i := range rapid.IntRange(1, 4).Draw(t, "people") {
		p := ard.Profile{
			Email: fmt.Sprintf("o'p%d@example.org", i), Name: text("name") + "x", JobTitle: text("title"),
			CountryCode: rapid.SampledFrom([]string{"NOR", "NAM", "USA"}).Draw(t, "country"),
			Admin:       rapid.Bool().Draw(t, "admin"), Active: rapid.Bool().Draw(t, "active"),
		}
		for limit := range ard.AllLimits.Each() {
			*p.Limit(limit) = ard.LimitOf(float64(rapid.IntRange(-1, 1e9).Draw(t, "cents")) / 100)
		}
		unset := ard.Fields(rapid.UintMax(uint(ard.AllFields)).Draw(t, "unset")) & ard.AllLimits
		lifted := ard.Fields(rapid.UintMax(uint(ard.AllFields)).Draw(t, "lifted")) & unset
		people = append(people, Person{Profile: p.With(unset, ard.Profile{}).Normalized(), Lifted: lifted})
	}
	return people
}

// fixSeed makes a run repeatable; -rapid.seed and -rapid.checks explore further.
func fixSeed(t *testing.T) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
}

func TestATeamSurvivesEveryFormat(t *testing.T) {
	fixSeed(t)
	rapid.Check(t, func(rt *rapid.T) {
		team := drawTeam(rt)
		table := asCSV(team, rapid.SampledFrom(styles).Draw(rt, "style"), rapid.Permutation(columnNames).Draw(rt, "columns"))
		form := rapid.SampledFrom(unicodeForms).Draw(rt, "encoding")
		for _, text := range []string{table, asTree(team, yaml.Marshal), asTree(team, json.Marshal)} {
			people, err := Decode([]byte(encode(t, form, text)), Options{})
			if diff := cmp.Diff(team, people, asProfiles); err != nil || diff != "" {
				rt.Fatalf("%v (-want +got):\n%s\nfrom:\n%s", err, diff, text)
			}
		}
	})
}

// Whatever the bytes, the result is a short error, or valid and distinct people who survive being written again.
func FuzzDecode(f *testing.F) {
	for _, sample := range []string{sampleCSV, sampleYAML, sampleJSON, "sep=;\nemail;name;country_code\n \"a@b.c\" ;\"A\"\"\";DK", "- &a {<<: *a}"} {
		f.Add([]byte(sample))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		people, err := Decode(content, Options{})
		if err != nil {
			if len(err.Error()) > 30_000 {
				t.Errorf("an error of %d bytes", len(err.Error()))
			}
			return
		}
		for _, p := range people {
			if ard.CheckEmail(p.Email) != nil || ard.CheckCountry(p.CountryCode) != nil || p.Name == "" || math.IsInf(p.Limits.Fresh.Amount, 0) {
				t.Errorf("accepted %+v", p)
			}
		}
		again, err := Decode([]byte(asTree(people, json.Marshal)), Options{})
		if err != nil || !cmp.Equal(people, again, asProfiles) {
			t.Errorf("%+v became %+v, %v", people, again, err)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	for _, size := range []int{2_000, 20_000} {
		team := make([]Person, size)
		for i := range team {
			team[i] = sampleTeam[1]
			team[i].Email = fmt.Sprintf("user%d@example.org", i)
		}
		for format, content := range map[string]string{
			"CSV": asCSV(team, styles[0], columnNames), "YAML": asTree(team, yaml.Marshal), "JSON": asTree(team, json.Marshal),
			"JSON with a last comma": strings.ReplaceAll(strings.TrimSuffix(asTree(team, json.Marshal), "]")+",]", "Surveyor,", "Surveyor:"),
		} {
			b.Run(fmt.Sprint(format, "/", size), func(b *testing.B) {
				for b.Loop() {
					if _, err := Decode([]byte(content), Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
