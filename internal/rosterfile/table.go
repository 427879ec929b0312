package rosterfile

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// table reads the rows below a header.
type table struct {
	*checker
	header
	fields []string // by column; empty for one that is ignored or has no heading
	width  int      // up to the last heading
}

func readTable(text string, columns columns) ([]Person, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errNobody
	}
	h, found := findHeader(text, columns)
	if !found {
		return nil, errors.New("the file has no email column, and is not a YAML or JSON list either. " +
			"A table needs a header with email, name and country_code, separated by commas, semicolons or tabs. " +
			`If the column has another heading, use the option { renamed_columns = { "Work Email" = "email" } }`)
	}
	t := table{checker: newChecker("row", columns), header: h}
	t.commaIsThousands = h.separator == ','
	t.readHeader()
	if t.problems.count > 0 {
		return t.result()
	}

	t.columns.ignored, t.columns.renamed = nil, nil // the header has dealt with them
	for r := range rows(text[len(sepLine.FindString(text)):], h.separator) {
		filled := slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
		if r.number > h.number && len(filled) > 0 {
			t.readRow(r)
		}
		// Sorting a sheet can move its header down, and the people above it must not pass for a title.
		if r.number < h.number && len(filled) > 2 && slices.ContainsFunc(filled, isEmail) {
			t.problems.add(t.at(r.number), "looks like a person, but stands above the header in row %d; move the header to the top", h.number)
		}
	}
	return t.result()
}

func (t *table) readRow(r row) {
	at := t.at(r.number)
	if r.openQuote || t.swallowsARow(r) {
		t.problems.add(at, "has a quote that is left open; close it, or remove it")
		return
	}
	if len(r.cells) < t.width {
		t.problems.add(at, "has fewer cells than the header (%d of %d); check that the file was not cut short", len(r.cells), t.width)
		return
	}

	if len(r.cells) > len(t.cells) && t.commaIsThousands && splitAmount.MatchString(strings.Join(r.cells, ",")) {
		t.problems.add(at, "has more cells than the header; if an amount holds a comma, put it in quotes")
		return
	}

	person := &Value{Kind: Map, Place: r.number}
	limits := &Value{Kind: Map}
	for i, cell := range r.cells {
		if cell == "" {
			continue
		}
		if i >= len(t.cells) || t.cells[i] == "" {
			t.problems.add(at, "has a value in column %d, which has no heading; if a cell holds the separator, put it in quotes", i+1)
			continue
		}
		pair := Pair{Key: t.fields[i], Value: &Value{Kind: Text, Text: cell}}
		if _, isFee := ard.FeeLimits.Named(pair.Key); isFee {
			limits.Pairs = append(limits.Pairs, pair)
		} else if pair.Key != "" {
			person.Pairs = append(person.Pairs, pair)
		}
	}
	person.Pairs = append(person.Pairs, Pair{Key: limitsKey, Value: limits})
	t.person(person, nil)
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
