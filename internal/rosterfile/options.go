package rosterfile

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/suggest"
)

// Options say how to read a file that is not quite in the usual form.
type Options struct {
	Encoding       string
	IgnoredColumns []string
	ExtraColumns   []string          // nil unless the option is given
	DateColumns    []string          // extra columns that hold dates; nil unless the option is given
	RenamedColumns map[string]string // from a heading to a field
}

// HasExtra reports whether each person gets an Extra.
func (o Options) HasExtra() bool { return o.ExtraColumns != nil || o.DateColumns != nil }

func (o Options) extraHeadings() []string {
	headings := slices.Clone(o.ExtraColumns)
	for _, heading := range o.DateColumns {
		if !slices.Contains(headings, heading) {
			headings = append(headings, heading)
		}
	}
	return headings
}

const (
	emailKey  = "email"
	limitsKey = "limits"
	extraKey  = "extra"
	mergeKey  = "<<"
)

var (
	columnNames = append([]string{emailKey}, ard.AllFields.Names()...)
	personKeys  = slices.Concat(columnNames, []string{limitsKey})
)

// columns is the options for headings, by their plain form. They hold for the keys of a person in YAML or JSON too.
type columns struct {
	ignored map[string]bool
	extra   map[string]bool
	renamed map[string]string
	given   Options // as written, for messages
}

// renamesItsOpposite is checked in the option and again in the file, because only one of them may have the capitals that part the words.
const renamesItsOpposite = "renamed_columns turns %q into active, which is its opposite and would let every leaver in; " + workOutActive

func newColumns(options Options) (columns, error) {
	c := columns{ignored: map[string]bool{}, extra: map[string]bool{}, renamed: map[string]string{}, given: options}
	for _, heading := range options.IgnoredColumns {
		c.ignored[plain(heading)] = true
	}
	for _, heading := range options.extraHeadings() {
		c.extra[plain(heading)] = true
	}
	for _, heading := range slices.Sorted(maps.Keys(options.RenamedColumns)) {
		from, to := plain(heading), plain(options.RenamedColumns[heading])
		switch {
		case !slices.Contains(columnNames, to):
			return c, fmt.Errorf("renamed_columns turns %q into %q, which is no field; %s", heading, to, suggest.Hint(to, columnNames))
		case to == ard.FieldActive.Name() && meansLeft(heading):
			return c, fmt.Errorf(renamesItsOpposite, heading)
		case guardsAccess(from) && (to == ard.FieldName.Name() || to == ard.FieldJobTitle.Name()):
			return c, fmt.Errorf("renamed_columns turns %q into the text of %s, so ARD would not get it as %s; take it out of renamed_columns", heading, to, from)
		case c.ignored[from] || c.renamed[from] != "":
			return c, fmt.Errorf("the options name the column %q twice; keep one", heading)
		}
		c.renamed[from] = to
	}
	return c, nil
}

// guardsAccess reports a field whose absence lets someone in or leaves a joiner without a limit.
func guardsAccess(name string) bool {
	_, found := (ard.FieldActive | ard.AllLimits).Named(name)
	return found
}

var gaps = regexp.MustCompile(`[\s\p{Zs}-]+`)

// plain is a heading in lower case and NFC, with underscores for its spaces and hyphens.
// A script that has rewritten a file may have taken the byte-order mark for part of a heading, and some programs put an apostrophe before every text.
func plain(heading string) string {
	if slices.Contains(personKeys, heading) {
		return heading // as nearly every key of a large file is
	}
	heading = norm.NFC.String(strings.ToLower(strings.TrimSpace(strings.TrimLeft(heading, byteOrderMark+textMark))))
	return gaps.ReplaceAllString(strings.ReplaceAll(heading, "e-mail", emailKey), "_")
}

// field is what a heading or a key stands for. A field is still read when extra_columns names it, so that the option loses no limit.
func (c columns) field(heading string) (name string, ignored bool) {
	name = plain(heading)
	if renamed, ok := c.renamed[name]; ok {
		return renamed, false
	}
	return name, c.ignored[name] || c.extra[name] && !slices.Contains(personKeys, name)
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
