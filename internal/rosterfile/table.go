package rosterfile

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/suggest"
)

// header is the row that names the columns. A title may stand above it.
type header struct {
	row
	separator byte
}

// Excel takes this line as an instruction, and does not show it as a row.
var sepLine = regexp.MustCompile(`^(?i)"?sep=([\t!#-~])"?[,;\t ]*\n`)

// findHeader takes the separator that sets an email heading apart from others.
func findHeader(text string, columns columns) (header, bool) {
	const sampleSize = 1 << 16
	separators := ",;\t"
	if line := sepLine.FindStringSubmatch(text); line != nil {
		separators, text = line[1], text[len(line[0]):]
	}
	sample := text[:min(len(text), sampleSize)] + "\n"

	for _, separator := range []byte(separators) {
		for r := range rows(sample, separator) {
			hasEmail := slices.ContainsFunc(r.cells, func(cell string) bool {
				name, ignored := columns.field(cell)
				return name == emailKey && !ignored
			})
			if hasEmail && len(r.cells) > 1 {
				return header{r, separator}, true
			}
		}
	}
	return header{}, false
}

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
		if r.number > h.number && slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" }) {
			t.readRow(r)
		}
	}
	return t.result()
}

func (t *table) readHeader() {
	at := t.at(t.number)
	t.fields = make([]string, len(t.cells))
	for i, heading := range t.cells {
		if heading == "" {
			continue
		}
		t.width = i + 1
		name, ignored := t.columns.field(heading)
		switch {
		case ignored:
		case !slices.Contains(columnNames, name):
			t.problems.add(at, "is the header, and its column %s is unknown; %s", clip(heading), columnHint(name))
		case slices.Contains(t.fields[:i], name):
			t.problems.add(at, "is the header, and repeats %s", name)
		default:
			t.fields[i] = name
		}
	}
	for _, required := range (ard.FieldName | ard.FieldCountryCode).Names() {
		if !slices.Contains(t.fields, required) {
			t.problems.add(at, "is the header, and has no %s column", required)
		}
	}
}

func columnHint(name string) string {
	if nearest, found := suggest.Nearest(name, columnNames); found {
		return "did you mean " + nearest + "? Correct it, or name it in renamed_columns or ignored_columns"
	}
	return "name it in ignored_columns, or in renamed_columns as one of " + strings.Join(columnNames, ", ")
}

func (t *table) readRow(r row) {
	at := t.at(r.number)
	if r.openQuote || slices.ContainsFunc(r.cells, t.holdsAnotherRow) {
		t.problems.add(at, "has a quote that is left open; close it, or remove it")
		return
	}
	if len(r.cells) < t.width {
		t.problems.add(at, "has fewer cells than the header (%d of %d); check that the file was not cut short", len(r.cells), t.width)
		return
	}

	person := &Value{Kind: Map, Place: r.number}
	limits := &Value{Kind: Map, Place: r.number}
	for i, cell := range r.cells {
		if cell == "" {
			continue
		}
		if i >= len(t.cells) || t.cells[i] == "" {
			t.problems.add(at, "has a value in column %d, which has no heading; if a cell holds the separator, put it in quotes", i+1)
			continue
		}
		pair := Pair{Key: t.fields[i], Place: r.number, Value: &Value{Kind: Text, Text: cell, Place: r.number}}
		if _, isFee := ard.FeeLimits.Named(pair.Key); isFee {
			limits.Pairs = append(limits.Pairs, pair)
		} else if pair.Key != "" {
			person.Pairs = append(person.Pairs, pair)
		}
	}
	person.Pairs = append(person.Pairs, Pair{Key: limitsKey, Value: limits, Place: r.number})
	t.person(person, nil)
}

// holdsAnotherRow finds a quote that was left open and then closed by a stray one, which would drop the people in between.
func (t *table) holdsAnotherRow(cell string) bool {
	_, laterLines, isMultiline := strings.Cut(cell, "\n")
	if !isMultiline {
		return false
	}
	column := slices.Index(t.fields, emailKey)
	for line := range strings.Lines(laterLines) {
		cells := strings.Split(line, string(t.separator))
		if len(cells) > max(column, 1) && ard.CheckEmail(strings.TrimSpace(cells[column])) == nil {
			return true
		}
	}
	return false
}
