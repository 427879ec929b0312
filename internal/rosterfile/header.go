package rosterfile

import (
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
	isSure    bool // it has more known headings than email, unlike a title such as "Web, email, print"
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

	var best header
	for _, separator := range []byte(separators) {
		for r := range rows(sample, separator) {
			known := knownHeadings(r, columns)
			if !slices.Contains(known, emailKey) || len(r.cells) == 1 {
				continue
			}
			if len(known) > 1 {
				return header{r, separator, true}, true
			}
			if best.cells == nil {
				best = header{r, separator, false}
			}
		}
	}
	return best, best.cells != nil
}

func knownHeadings(r row, columns columns) (known []string) {
	for _, cell := range r.cells {
		if name, ignored := columns.field(cell); !ignored && slices.Contains(columnNames, name) {
			known = append(known, name)
		}
	}
	return known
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
