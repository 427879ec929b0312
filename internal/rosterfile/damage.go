package rosterfile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/rosterfile/scalar"
)

// damage says why a row may not mean what its cells say, if so.
func (t *table) damage(r row) string {
	if mark := t.commentMark(r); mark != "" {
		return fmt.Sprintf("starts with %s, but a table has no comments; delete the row, or remove the %[1]s and set active to false", mark)
	}
	if r.openQuote || t.swallowsARow(r) {
		return "has a quote that is left open; close it, or remove it. If a cell is meant to hold an email on a line of its own, put that cell on one line"
	}
	for _, column := range r.misquoted {
		if column < t.width && t.fields[column] != "" {
			return fmt.Sprintf(`has %s, with quotes inside its quotes; double each quote that is part of the text, as in "Ada ""Addy"" Quill"`, clip(r.cells[column]))
		}
	}
	if len(r.cells) < t.width {
		return fmt.Sprintf("has fewer cells than the header (%d of %d) in %q; check that the row belongs in the table, and was not cut short",
			len(r.cells), t.width, clip(strings.TrimSpace(r.text)))
	}
	if len(r.cells) > len(t.cells) && t.commaIsThousands && anyThousands.MatchString(strings.Join(r.cells, ",")) {
		return "has more cells than the header; if an amount holds a comma, put it in quotes"
	}
	if len(r.cells) > t.mostCells {
		// Advice to remove a separator would have the last one removed, and the values left where they are.
		return fmt.Sprintf("has more cells than other rows (%d, not %d), and %s; check that each value is under its heading, "+
			"and put a cell that holds %q in quotes", len(r.cells), t.mostCells, t.lastValue(r), string(t.separator))
	}
	if left, right, found := t.splitAmount(r); found {
		return fmt.Sprintf("has %s,%s without quotes, which makes it two cells; for one amount write %[1]s%[2]s, and for two write the first as %[1]s.00", left, right)
	}
	return ""
}

// lastValue says where the last value of a row has ended up, as that is the one most likely to have moved.
func (t *table) lastValue(r row) string {
	column := len(r.cells) - 1
	for r.cells[column] == "" {
		column--
	}
	return fmt.Sprintf("%q is under %s", clip(r.cells[column]), cmp.Or(clip(t.cell(column)), "no heading"))
}

var leadingMarks = regexp.MustCompile(`^[#/\s]*`)

func (t *table) commentMark(r row) string {
	marks := leadingMarks.FindString(r.cells[0])
	if t.hashIsData || errorValue.MatchString(r.cells[0]) {
		marks = strings.Replace(marks, "#", "", 1)
	}
	for _, mark := range []string{"#", "//"} {
		if strings.Contains(marks, mark) {
			return mark
		}
	}
	return ""
}

// startsEveryRowWithAHash is false for names and emails, where it means that everyone is commented out.
func (t *table) startsEveryRowWithAHash() bool {
	for _, r := range t.body {
		if !strings.Contains(leadingMarks.FindString(r.cells[0]), "#") {
			return false
		}
	}
	return t.fields[0] != emailKey && t.fields[0] != ard.FieldName.Name()
}

// usualCells goes by the shortest whole row, so a separator may end every row but not only some.
// Where one ends the header and most rows, a row that was added without it does not count.
func (t *table) usualCells() int {
	shortest, likeHeader := math.MaxInt, 0
	for _, r := range t.body {
		if len(r.cells) >= t.width {
			shortest = min(shortest, len(r.cells))
		}
		if len(r.cells) == len(t.cells) {
			likeHeader++
		}
	}
	if 2*likeHeader >= len(t.body) {
		return len(t.cells)
	}
	return shortest
}

var (
	// anyThousands matches a row in which a thousands mark may have been taken for a separator.
	anyThousands = regexp.MustCompile(`(^|,)\$?[1-9]\d{0,2},\d{3}(\.\d+)?(,|$)`)
	// oneDollarSign and leadingZero match two cells that are more likely one amount. 12,500 may well be two.
	oneDollarSign = regexp.MustCompile(`^(` + scalar.DollarSign + ` *[1-9]\d{0,2},\d{3}(\.\d+)?|[1-9]\d{0,2},\d{3}(\.\d+)? *` + scalar.DollarSign + `)$`)
	leadingZero   = regexp.MustCompile(`^[1-9]\d{0,2},0\d\d(\.\d+)?$`)
)

// splitAmount finds a limit whose thousands went into the next cell, in a row that then has just the right length.
func (t *table) splitAmount(r row) (left, right string, found bool) {
	for column, name := range t.fields[:t.width-1] {
		left, right = r.cells[column], r.cells[column+1]
		if _, isLimit := ard.AllLimits.Named(name); !isLimit || !t.commaIsThousands {
			continue
		}
		both := left + "," + right
		mayBeAnID := t.fields[column+1] == "" && !strings.HasPrefix(right, "000")
		if (oneDollarSign.MatchString(both) || leadingZero.MatchString(both) && !mayBeAnID) && strings.Contains(r.text, both) {
			return clip(left), clip(right), true
		}
	}
	return "", "", false
}

// swallowsARow finds a quote that was left open and then closed by a stray one, which would drop the people in between.
// The sign is a cell of several lines, with an email just where that column would be.
func (t *table) swallowsARow(r row) bool {
	emailColumn := slices.Index(t.fields, emailKey)
	for column, cell := range r.untrimmed {
		if !strings.Contains(cell, "\n") {
			continue
		}
		position := emailColumn - column // the first line starts in this cell, and the others in the first
		for line := range strings.Lines(cell) {
			parts := strings.Split(line, string(t.separator))
			if len(parts) > 1 && position >= 0 && position < len(parts) && isEmail(strings.TrimSpace(parts[position])) {
				return true
			}
			position = emailColumn
		}
	}
	return false
}

// isEmail takes a mistyped domain too, as that is still the sign of a person.
func isEmail(text string) bool { return strings.Contains(text, "@") && ard.CheckEmail(text) == nil }
