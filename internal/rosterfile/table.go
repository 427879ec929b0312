package rosterfile

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/rosterfile/scalar"
)

// table reads the rows below a header.
type table struct {
	*checker
	header
	fields []string // by column; empty for one that is ignored or has no heading
	width  int      // up to the last heading
	body   []row    // below the header, without the spare ones

	extraColumns    []int // those that extra_columns or date_columns names
	ignoresUnheaded bool
	mostCells       int  // that a row may have
	hashIsData      bool // the first column has a # in every row, as in #1024
}

func readTable(text string, columns columns) ([]Person, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errNobody
	}
	h, found := findHeader(text, columns)
	if !found {
		return nil, noHeaderError(text)
	}
	t := table{checker: newChecker("row", columns), header: h}
	t.commaIsThousands = h.separator == ','
	above, err := t.readRows(text)
	if err != nil {
		return nil, err
	}
	t.readHeader()
	if t.problems.count > 0 {
		return t.result()
	}

	t.ignoresUnheaded = columns.ignored[""]
	t.columns.ignored, t.columns.extra, t.columns.renamed = nil, nil, nil // the header has dealt with them
	for _, r := range above {
		if t.looksLikeAPerson(r) {
			t.problems.add(t.at(r.number), "looks like a person, but stands above the header in row %d; move the header to the top, and delete any title", h.number)
		}
	}
	t.mostCells, t.hashIsData = t.usualCells(), t.startsEveryRowWithAHash()
	for _, r := range t.body {
		t.readRow(r)
	}
	return t.result()
}

// readRows fills the body, and gives the rows above the header.
func (t *table) readRows(text string) (above []row, err error) {
	if strings.Count(text, string(t.separator))+strings.Count(text, "\n") > maxCells {
		return nil, errTooManyCells
	}
	for r := range t.allRows(text) {
		r = withoutBlanketMarks(r)
		if r.number < t.number {
			above = append(above, r)
		} else if r.number > t.number && !r.isSpare() {
			t.body = append(t.body, r)
		}
		if len(t.body) > MaxPeople {
			return nil, errTooManyPeople
		}
	}
	return above, nil
}

// looksLikeAPerson is for a row above the header. Sorting a sheet can move its header down,
// and the people above it must not pass for a title.
func (t *table) looksLikeAPerson(r row) bool {
	if r.filled() <= 2 || !slices.ContainsFunc(r.cells, isEmail) {
		return false
	}
	email, country := r.cell(slices.Index(t.fields, emailKey)), r.cell(slices.Index(t.fields, ard.FieldCountryCode.Name()))
	if slices.ContainsFunc(r.cells, scalar.IsCountry) {
		return true
	}
	return isEmail(email) && !date.MatchString(country) && !authorLabel.MatchString(r.cells[0])
}

var (
	authorLabel = regexp.MustCompile(`(?i)( by|:)$`)
	date        = regexp.MustCompile(`\d{4}|\d[-./]\d`)
)

func (t *table) readRow(r row) {
	at := t.at(r.number)
	if damage := t.damage(r); damage != "" {
		t.problems.add(at, "%s", damage)
		return
	}

	person := &Value{Kind: Map}
	for i, cell := range r.cells {
		if cell == "" {
			continue
		}
		if i >= len(t.cells) || t.cells[i] == "" && !t.ignoresUnheaded {
			t.problems.add(at, "has a value in column %d, which has no heading; if a cell holds the separator, put it in quotes, or else give the column a heading", i+1)
			continue
		}
		if t.fields[i] != "" {
			person.Pairs = append(person.Pairs, Pair{Key: t.fields[i], Value: cellValue(r.untrimmed[i])})
		}
	}
	t.person(person, t.extraCells(r), at, nil)
}

func (t *table) extraCells(r row) (cells []Pair) {
	for _, column := range t.extraColumns {
		cells = append(cells, Pair{Key: t.cells[column], Value: cellValue(r.cell(column))})
	}
	return cells
}
