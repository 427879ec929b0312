package rosterfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestWhatIsPastABoundIsRefused(t *testing.T) {
	lists, merges, chain := "- &x0 [a, a]\n", "- &x0 {a: a}\n", "- &x0 [a]\n"
	for i := range 60 {
		lists += fmt.Sprintf("- &x%d [*x%d, *x%[2]d]\n", i+1, i)
		merges += fmt.Sprintf("- &x%d {<<: [*x%d, *x%[2]d]}\n", i+1, i)
		chain += fmt.Sprintf("- &x%d [*x%d]\n", i+1, i)
	}
	nested := func(opening, closing string, depth int) string {
		return strings.Repeat(opening, depth) + "1" + strings.Repeat(closing, depth)
	}
	for title, c := range map[string]struct {
		content string
		refusal error
	}{
		"bytes":                  {strings.Repeat("x", MaxBytes+1), ErrTooLarge},
		"rows":                   {exportOf("Ada") + strings.Repeat("x\n", MaxPeople), errTooManyPeople},
		"cells":                  {exportOf("Ada") + strings.Repeat(",", maxCells), errTooManyCells},
		"people in YAML":         {"users:\n" + strings.Repeat("- {}\n", MaxPeople+1), errTooManyPeople},
		"people on JSON lines":   {strings.Repeat("{}\n", MaxPeople+1), errTooManyPeople},
		"values in JSON":         {"[" + strings.Repeat("1,", maxValues) + "1]", errTooManyValues},
		"values in YAML":         {strings.Repeat("- a\n", maxValues+1), errTooManyValues},
		"tokens in YAML":         {"[" + strings.Repeat(`"a" `, maxValues), errTooManyValues},
		"lines of YAML":          {sampleYAML + strings.Repeat("\n", maxValues), errTooManyValues},
		"aliases of lists":       {lists, errTooManyValues},
		"aliases that merge":     {merges, ErrTooDeep},
		"aliases of a long text": {"- &a " + strings.Repeat("x", 1<<20) + strings.Repeat("\n- *a", 12), errAliases},
		"an alias of itself":     {"&a [*a]", errAliases},
		"depth by aliases":       {chain, ErrTooDeep},
		"depth in JSON":          {nested("[", "]", MaxDepth+1), ErrTooDeep},
		"depth past the parser":  {nested(`{"a":`, "}", 20_000), ErrTooDeep},
		"depth in YAML":          {nested("- ", "", MaxDepth+1), ErrTooDeep},
		"depth in both styles":   {strings.Repeat("- ", MaxDepth) + "[a]", ErrTooDeep},
	} {
		if _, err := Decode([]byte(c.content), Options{}); !errors.Is(err, c.refusal) {
			t.Errorf("%s: got %.200v", title, err)
		}
	}
	for _, last := range []string{"}]", ",}]"} {
		deepest := `[{"email": "ada@example.org", "name": "Ada", "country_code": "DK", "notes": ` + nested("[", "]", MaxDepth-2) + last
		wantTeam(t, "at the bound", deepest, Options{IgnoredColumns: []string{"notes"}}, named("Ada"))
	}
}

func TestTheLargestTeamIsRead(t *testing.T) {
	var table strings.Builder
	table.WriteString("email,name,country_code\n")
	for i := range MaxPeople {
		fmt.Fprintf(&table, "p%d@example.org,Pat,DNK\n", i)
	}
	if people, err := Decode([]byte(table.String()), Options{}); len(people) != MaxPeople {
		t.Errorf("got %d people, %v", len(people), err)
	}
}
