package rosterfile

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// header is the row that names the columns. A title may stand above it.
type header struct {
	row
	separator byte
	isSure    bool // it has more known headings than email, unlike a title such as "Web, email, print"
}

const usualSeparators = ",;\t"

// Excel takes this line as an instruction, and does not show it as a row.
var sepLine = regexp.MustCompile(`^(?i)"?sep=([\t!#-~])"?[,;\t ]*\n`)

// findHeader takes the separator that sets an email heading apart from others.
func findHeader(text string, columns columns) (header, bool) {
	separators := usualSeparators
	if line := sepLine.FindStringSubmatch(text); line != nil {
		separators, text = line[1], text[len(line[0]):]
	}

	var best header
	for _, separator := range []byte(separators) {
		for r := range firstRows(text, separator) {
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

// noHeaderError quotes the first line, which shows a wrong separator, a garbled start or another kind of file.
func noHeaderError(text string) error {
	firstLine, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return fmt.Errorf("the file has no email column, and is not YAML or JSON either. Its first line is:\n  %q\n"+
		"A table needs a header with email, name and country_code, separated by commas, semicolons or tabs. "+
		`If the emails are under another heading, use the option { renamed_columns = { "Work Email" = "email" } }`, clip(firstLine))
}

// allRows reads the whole text in which the header was found.
func (h header) allRows(text string) iter.Seq[row] {
	return rows(text[len(sepLine.FindString(text)):], h.separator)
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
	var unknown []int
	for i, heading := range t.cells {
		name, ignored := t.columns.field(heading)
		switch {
		case ignored, name == limitsKey && t.columns.extra[name]: // limits means nothing in a table
		case heading == "" || !slices.Contains(columnNames, name):
			unknown = append(unknown, i)
		case name == ard.FieldActive.Name() && meansLeft(heading):
			t.problems.add(at, "is the header, and "+renamesItsOpposite, clip(heading))
			t.fields[i] = name
		case slices.Contains(t.fields[:i], name):
			t.problems.add(at, "is the header, and repeats %s", name)
		default:
			t.fields[i] = name
		}
		if heading != "" {
			t.width = i + 1
		}
		if t.columns.extra[plain(heading)] {
			t.extraColumns = append(t.extraColumns, i)
		}
	}
	t.readExtra(t.extraCells(row{}), at) // a blank row shows which are there, and which of them twice
	t.reportMissingExtra()
	t.reportMissingColumns()
	t.reportUnknownColumns(unknown)
}

// reportUnknownColumns passes over an empty column without a heading. Beyond the last heading, each row reports its own stray value.
func (t *table) reportUnknownColumns(unknown []int) {
	for _, column := range unknown {
		if t.cells[column] != "" {
			t.unknown.column(t.cells[column], 0)
		}
	}
	for _, r := range t.body {
		for _, column := range unknown {
			if column >= min(t.width, len(r.cells)) {
				break
			}
			if t.cells[column] != "" || r.cells[column] != "" {
				t.unknown.add(Pair{Key: t.cells[column], Value: &Value{Kind: Text, Text: r.cells[column]}})
			}
		}
	}
	t.unknown.report("columns", columnNames, &t.problems)
}

// reportMissingColumns also wants each field that renamed_columns names, as a lost column of limits would leave every joiner without one.
func (t *table) reportMissingColumns() {
	for field := range ard.AllFields.Each() {
		if slices.Contains(t.fields, field.Name()) {
			continue
		}
		if heading, isRenamed := t.columns.headingFor(field.Name()); isRenamed {
			t.problems.add(t.at(t.number), "is the header, and has no column %q, from which renamed_columns takes %s; "+
				"put that column back, or give the option its new heading", heading, field.Name())
		} else if field.HasAny(ard.FieldName | ard.FieldCountryCode) {
			t.problems.add(t.at(t.number), "is the header, and has no %s column", field.Name())
		}
	}
}
