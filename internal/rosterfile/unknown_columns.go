package rosterfile

import (
	"fmt"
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
	headings []string            // in the file's order
	values   map[string][]string // by heading: the first few different ones, as they are shown
}

const (
	maxShownColumns = 100
	maxShownValues  = 5
)

func (u *unknownColumns) add(heading string) {
	if u.values == nil {
		u.values = map[string][]string{}
	}
	if _, seen := u.values[heading]; !seen {
		u.headings, u.values[heading] = append(u.headings, heading), nil
	}
}

// addValue keeps one value more than is shown, to know that there are more.
func (u *unknownColumns) addValue(heading string, value *Value) {
	u.add(heading)
	values := u.values[heading]
	if len(values) > maxShownValues {
		return
	}
	if shown := showValue(value); !slices.Contains(values, shown) {
		u.values[heading] = append(values, shown)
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
	if len(u.headings) == 0 {
		return
	}
	lines := []string{fmt.Sprintf("The file has %s that match no field. Here they are, with some of their values:", noun)}
	for _, heading := range u.headings[:min(len(u.headings), maxShownColumns)] {
		lines = append(lines, "  "+u.describe(heading, fields)) // Terraform does not wrap a line that is indented
	}
	if more := len(u.headings) - maxShownColumns; more > 0 {
		lines = append(lines, fmt.Sprintf("  ... and %d more", more))
	}
	to.addParagraph(append(lines, unknownColumnsAdvice))
}

func (u *unknownColumns) describe(heading string, fields []string) string {
	line := fmt.Sprintf("%q", clip(heading))
	if heading == "" {
		line += " (no heading)"
	}
	if nearest, isNear := suggest.Nearest(plain(heading), fields); isNear && suggest.IsTypo(plain(heading), nearest) {
		line += " (did you mean " + nearest + "?)"
	}
	values := u.values[heading]
	if len(values) > maxShownValues {
		values = append(values[:maxShownValues:maxShownValues], "...")
	}
	return line + ": " + strings.Join(values, ", ")
}
