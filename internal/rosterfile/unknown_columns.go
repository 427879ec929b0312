package rosterfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/suggest"
)

const workOutActive = `name it in extra_columns, or in date_columns if it holds dates, and work out active from it, as the guide "A team from a file" shows`

var unknownColumnsAdvice = "Name each in an option. renamed_columns reads it as one of " + strings.Join(columnNames, ", ") + ". " +
	"extra_columns and date_columns give it to your configuration, and ignored_columns skips it.\n" +
	`Never ignore one that holds a limit or tells who has left. The guide "A team from a file" shows how to work out active, and how to join a name from two parts.`

// unknownColumns is the headings or keys of a file that match no field. Only the user can say what they mean, so their values are shown.
type unknownColumns struct {
	inOrder   []*unknownColumn
	byHeading map[string]*unknownColumn
}

type unknownColumn struct {
	heading string
	line    int      // where YAML or JSON first has the key
	values  []string // the first few different ones, as they are shown
}

const (
	maxShownColumns = 100
	maxShownValues  = 5
)

// column adds the heading, if it is new.
func (u *unknownColumns) column(heading string, line int) *unknownColumn {
	if u.byHeading == nil {
		u.byHeading = map[string]*unknownColumn{}
	}
	if u.byHeading[heading] == nil {
		u.byHeading[heading] = &unknownColumn{heading: heading, line: line}
		u.inOrder = append(u.inOrder, u.byHeading[heading])
	}
	return u.byHeading[heading]
}

// add keeps one value more than is shown, to know that there are more.
func (u *unknownColumns) add(pair Pair) {
	column := u.column(pair.Key, pair.Place)
	if len(column.values) > maxShownValues {
		return
	}
	if shown := showValue(pair.Value); !slices.Contains(column.values, shown) {
		column.values = append(column.values, shown)
	}
}

func showValue(value *Value) string {
	const longest = 40
	switch value.Kind {
	case List:
		return "a list"
	case Map:
		return "a map"
	}
	return fmt.Sprintf("%q", clipTo(value.Text, longest))
}

// report takes what the format calls them: columns or keys, and the names that it knows.
func (u *unknownColumns) report(noun string, fields []string, to *problems) {
	if len(u.inOrder) == 0 {
		return
	}
	lines := []string{fmt.Sprintf("The file has %s that match no field. Here they are, with some of their values:", noun)}
	for _, column := range u.inOrder[:min(len(u.inOrder), maxShownColumns)] {
		lines = append(lines, "  "+column.describe(fields)) // Terraform does not wrap a line that is indented
	}
	if more := len(u.inOrder) - maxShownColumns; more > 0 {
		lines = append(lines, fmt.Sprintf("  ... and %d more", more))
	}
	to.addParagraph(append(lines, unknownColumnsAdvice))
}

// secretHeading only ever hides values. An export for setting up logins can hold first passwords, which must not reach a log.
var secretHeading = regexp.MustCompile(`(?i)passw|pwd|secret|token|hash`)

func (c *unknownColumn) describe(fields []string) string {
	text := fmt.Sprintf("%q", clip(c.heading))
	if c.heading == "" {
		text += " (no heading)"
	}
	if c.line > 0 {
		text += fmt.Sprint(", first on line ", c.line)
	}
	name := plain(c.heading)
	if nearest, isNear := suggest.Nearest(name, fields); isNear && suggest.IsTypo(name, nearest) {
		text += " (did you mean " + nearest + "?)"
	}
	if secretHeading.MatchString(c.heading) {
		return text + ": not shown, as they may be secrets"
	}
	text += ": " + strings.Join(c.values[:min(len(c.values), maxShownValues)], ", ")
	if len(c.values) > maxShownValues {
		text += ", ..."
	}
	return text
}
