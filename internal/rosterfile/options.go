package rosterfile

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/suggest"
)

// Options say how to read a file that is not quite in the usual form.
type Options struct {
	Encoding       string
	IgnoredColumns []string
	ExtraColumns   []string          // nil unless the option is given
	RenamedColumns map[string]string // from a heading to a field
}

const (
	emailKey  = "email"
	limitsKey = "limits"
	extraKey  = "extra"
	mergeKey  = "<<"
)

var (
	columnNames = append([]string{emailKey}, ard.AllFields.Names()...)
	personKeys  = slices.Concat([]string{emailKey, limitsKey}, (ard.AllFields &^ ard.FeeLimits).Names())
)

// columns is the options for headings, by their plain form. They hold for the keys of a person in YAML or JSON too.
type columns struct {
	ignored map[string]bool
	extra   map[string]bool
	renamed map[string]string
	given   Options // as written, for messages
}

func newColumns(options Options) (columns, error) {
	c := columns{ignored: map[string]bool{}, extra: map[string]bool{}, renamed: map[string]string{}, given: options}
	for _, heading := range options.IgnoredColumns {
		c.ignored[plain(heading)] = true
	}
	for _, heading := range options.ExtraColumns {
		c.extra[plain(heading)] = true
	}
	for _, heading := range slices.Sorted(maps.Keys(options.RenamedColumns)) {
		from, to := plain(heading), plain(options.RenamedColumns[heading])
		switch {
		case !slices.Contains(columnNames, to):
			return c, fmt.Errorf("renamed_columns turns %q into %q, which is no field; %s", heading, to, suggest.Hint(to, columnNames))
		case to == ard.FieldActive.Name() && meansLeft(from):
			return c, fmt.Errorf("renamed_columns turns %q into active, which is its opposite and would let every leaver in; %s", heading, workOutActive)
		case c.ignored[from] || c.renamed[from] != "":
			return c, fmt.Errorf("the options name the column %q twice; keep one", heading)
		}
		c.renamed[from] = to
	}
	return c, nil
}

var gaps = regexp.MustCompile(`[\s\p{Zs}-]+`)

// plain is a heading in lower case, with underscores for its spaces and hyphens.
func plain(heading string) string {
	heading = strings.ToLower(strings.TrimSpace(heading))
	return gaps.ReplaceAllString(strings.ReplaceAll(heading, "e-mail", emailKey), "_")
}

// field is what a heading stands for. A field is still read when extra_columns names it, so that the option lifts no limit.
func (c columns) field(heading string) (name string, ignored bool) {
	name = plain(heading)
	if renamed, ok := c.renamed[name]; ok {
		return renamed, false
	}
	return name, c.ignored[name] || c.extra[name] && !slices.Contains(columnNames, name)
}

// headingFor finds a heading that is renamed to a field.
func (c columns) headingFor(field string) (heading string, found bool) {
	for _, heading := range slices.Sorted(maps.Keys(c.given.RenamedColumns)) {
		if plain(c.given.RenamedColumns[heading]) == field {
			return heading, true
		}
	}
	return "", false
}

// key is field for YAML and JSON, whose keys must otherwise be exact.
func (c columns) key(key string) (name string, ignored bool) {
	if len(c.ignored)+len(c.extra)+len(c.renamed) == 0 {
		return key, false
	}
	if renamed, ok := c.renamed[plain(key)]; ok {
		return renamed, false
	}
	isField := key == limitsKey || slices.Contains(columnNames, key)
	return key, c.ignored[plain(key)] || c.extra[plain(key)] && !isField
}
