package rosterfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// damage says why the cells of a row cannot be trusted to stand under their headings, if so.
func (t *table) damage(r row) string {
	switch {
	case r.openQuote || t.swallowsARow(r):
		return "has a quote that is left open; close it, or remove it"
	case len(r.cells) < t.width:
		return fmt.Sprintf("has fewer cells than the header (%d of %d); check that the file was not cut short", len(r.cells), t.width)
	case len(r.cells) > len(t.cells) && t.commaIsThousands && splitAmount.MatchString(strings.Join(r.cells, ",")):
		return "has more cells than the header; if an amount holds a comma, put it in quotes"
	}
	return ""
}

// splitAmount matches a row in which a thousands mark may have been taken for a separator.
var splitAmount = regexp.MustCompile(`(^|,)\$?[1-9]\d{0,2},\d{3}(\.\d+)?(,|$)`)

// swallowsARow finds a quote that was left open and then closed by a stray one, which would drop the people in between.
// The sign is a cell of several lines, with an email just where that column would be.
func (t *table) swallowsARow(r row) bool {
	emailColumn := slices.Index(t.fields, emailKey)
	for column, cell := range r.cells {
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
