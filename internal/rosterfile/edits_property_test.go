package rosterfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"terraform-provider-ard/internal/ard"
)

// A draft is a team as someone types it, with a row of cells for each person.
type draft struct {
	team    []Person // whom its author means
	columns []string
	rows    [][]string
	options Options
	who     int // the person whom the edit is about
}

func drawDraft(t *rapid.T) *draft {
	d := &draft{columns: rapid.Permutation(columnNames).Draw(t, "columns")}
	for i := range rapid.IntRange(2, 4).Draw(t, "people") {
		p := ard.Profile{
			Email: fmt.Sprintf("p%d@example.org", i), Name: "Ben Example", CountryCode: "CAN",
			JobTitle: rapid.SampledFrom([]string{"", "IT", "Analyst"}).Draw(t, "title"),
			Admin:    rapid.Bool().Draw(t, "admin"), Active: rapid.Bool().Draw(t, "active"),
		}
		for limit := range ard.AllLimits.Each() {
			*p.Limit(limit) = ard.LimitOf(rapid.SampledFrom([]float64{-1, -1, 0, 1, 12, 500, 2000}).Draw(t, "amount"))
		}
		d.team, d.rows = append(d.team, Person{Profile: p}), append(d.rows, make([]string, len(d.columns)))
		d.who = i
		d.set("email", p.Email)
		d.set("name", p.Name)
		d.set("country_code", p.CountryCode)
		d.set("job_title", p.JobTitle)
		d.set("admin", map[bool]string{true: "1"}[p.Admin])
		d.set("active", map[bool]string{false: "0"}[p.Active])
		for limit := range p.LimitsSet().Each() {
			d.set(limit.Name(), p.Limit(limit).String())
		}
	}
	d.who = rapid.IntRange(0, len(d.team)-1).Draw(t, "who")
	return d
}

func (d *draft) set(column, text string) { d.rows[d.who][slices.Index(d.columns, column)] = text }

func (d *draft) csv() string {
	lines := []string{strings.Join(d.columns, ",")}
	for _, cells := range d.rows {
		lines = append(lines, strings.Join(cells, ","))
	}
	return strings.Join(lines, "\n")
}

func (d *draft) yaml() string {
	var out strings.Builder
	for _, cells := range d.rows {
		out.WriteString("-\n")
		limits := "  limits:\n"
		for i, column := range d.columns {
			line := fmt.Sprintf("  %s: %s\n", column, cells[i])
			if _, isFee := ard.FeeLimits.Named(column); isFee {
				limits += "  " + line
			} else {
				out.WriteString(line)
			}
		}
		out.WriteString(limits)
	}
	return out.String()
}

// Each edit changes the team as its author means it, and gives the file.
var handEdits = map[string]func(*rapid.T, *draft) string{
	"a row commented out": func(t *rapid.T, d *draft) string {
		d.rows[d.who][0] = rapid.SampledFrom([]string{"#", "# ", "//", "// "}).Draw(t, "mark") + d.rows[d.who][0]
		d.team = slices.Delete(d.team, d.who, d.who+1)
		return d.csv()
	},
	"a comma too many": func(t *rapid.T, d *draft) string {
		d.rows[d.who] = slices.Insert(d.rows[d.who], rapid.IntRange(0, len(d.columns)).Draw(t, "where"), "")
		return d.csv()
	},
	"a comma in a name": func(t *rapid.T, d *draft) string {
		d.team[d.who].Name += rapid.SampledFrom([]string{", Jr.", ", MD"}).Draw(t, "suffix")
		d.set("name", d.team[d.who].Name)
		return d.csv()
	},
	"thousands without quotes": func(t *rapid.T, d *draft) string {
		d.team[d.who].Limits.Fresh = ard.LimitOf(12000)
		d.set(ard.FieldFresh.Name(), rapid.SampledFrom([]string{"$12,000", "12,000"}).Draw(t, "amount"))
		if last := len(d.columns) - 1; d.rows[d.who][last] == "" {
			d.rows[d.who] = d.rows[d.who][:last]
		}
		return d.csv()
	},
	"decimal commas": func(_ *rapid.T, d *draft) string {
		d.team[d.who].SqKmLimit = ard.LimitOf(12.345)
		d.set("sqkm_limit", `"12,345"`)
		d.who = (d.who + 1) % len(d.team)
		d.team[d.who].Limits.Fresh = ard.LimitOf(750.5)
		d.set(ard.FieldFresh.Name(), `"750,50"`)
		return d.csv()
	},
	"a renamed column gone": func(_ *rapid.T, d *draft) string {
		d.options = Options{RenamedColumns: map[string]string{"Budget": ard.FieldAnnual.Name()}, IgnoredColumns: []string{"Spare"}}
		return strings.Replace(d.csv(), ard.FieldAnnual.Name(), "Spare", 1)
	},
	"a slip in a domain": func(t *rapid.T, d *draft) string {
		domain := rapid.SampledFrom([]string{"exampleorg", "example.org*", "example.org/", "example.org?subject=hi"}).Draw(t, "domain")
		d.set("email", strings.Replace(d.team[d.who].Email, "example.org", domain, 1))
		return rapid.SampledFrom([]string{d.csv(), d.yaml()}).Draw(t, "file")
	},
	"a quote left open": func(t *rapid.T, d *draft) string {
		quote := rapid.SampledFrom([]string{`"`, "'"}).Draw(t, "quote")
		d.who = min(d.who, len(d.team)-2)
		d.set("name", quote+d.team[d.who].Name)
		d.who = rapid.IntRange(d.who+1, len(d.team)-1).Draw(t, "closer")
		d.team[d.who].JobTitle = "Surveyors" + quote
		d.set("job_title", d.team[d.who].JobTitle)
		return d.yaml()
	},
	"not true": func(_ *rapid.T, d *draft) string {
		d.team[d.who].Active = false
		d.set("active", "!true")
		return d.yaml()
	},
}

func TestAHandEditGivesTheRightPeopleOrAnError(t *testing.T) {
	fixSeed(t)
	for name, edit := range handEdits {
		t.Run(name, rapid.MakeCheck(func(rt *rapid.T) {
			d := drawDraft(rt)
			for _, text := range []string{d.csv(), d.yaml()} {
				if people, err := Decode([]byte(text), Options{}); !cmp.Equal(d.team, people, asProfiles) {
					rt.Fatalf("before the edit, got %v, %v from:\n%s", people, err, text)
				}
			}
			text := edit(rt, d)
			people, err := Decode([]byte(text), d.options)
			if diff := cmp.Diff(d.team, people, asProfiles); err == nil && diff != "" {
				rt.Fatalf("(-want +got):\n%s\nfrom:\n%s", diff, text)
			}
		}))
	}
}
