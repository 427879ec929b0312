package rosterfile

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// row is a row of a table, with its cells trimmed.
type row struct {
	number    int // as a spreadsheet shows it: blank rows count, and line breaks within a cell do not
	cells     []string
	untrimmed []string // a space or a line break at the edge of a cell can be the only sign of damage
	text      string   // as the file has it
	openQuote bool
	misquoted []int // the columns whose cell stands in quotes, and has quotes inside that are not doubled
}

// cell is empty beyond the end of the row.
func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) filled() (count int) {
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// isSpare reports a row that is blank, apart from what a spreadsheet saves for a box that is not ticked.
func (r row) isSpare() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" && cell != "0" && !strings.EqualFold(cell, "false") })
}

// rows reads text in which every line ends in \n. It does without encoding/csv, which skips blank lines, refuses padding
// around quotes, and in its lazy mode lets one stray quote swallow the rest of the file.
func rows(text string, separator byte) iter.Seq[row] {
	return func(yield func(row) bool) {
		for number, rest := 1, text; rest != ""; number++ {
			r := firstRow(rest, separator)
			rest = rest[len(r.text):]
			r = unwrapped(r, separator)
			r.number = number
			if !yield(r) {
				return
			}
		}
	}
}

// unwrapped undoes what a spreadsheet does if it expects another separator. It puts each line in one cell,
// and saves a line that holds a quote in quotes as a whole.
func unwrapped(r row, separator byte) row {
	if len(r.cells) > 1 || !strings.Contains(r.cells[0], `"`) {
		return r
	}
	line := r.untrimmed[0] + "\n"
	if inner := firstRow(line, separator); len(inner.cells) > 1 && inner.text == line { // a second line would be lost
		return inner
	}
	return r
}

// firstRows is enough to tell the format of a file.
func firstRows(text string, separator byte) iter.Seq[row] {
	return rows(text[:min(len(text), sampleSize)]+"\n", separator)
}

func firstRow(text string, separator byte) row {
	var r row
	cellEnds := string(separator) + "\n"
	for rest := text; ; rest = rest[1:] {
		cell, after, isQuoted := cutQuoted(rest, cellEnds)
		if !isQuoted {
			end := strings.IndexAny(rest, cellEnds)
			cell, after = rest[:end], rest[end:]
			r.noteQuotes(strings.TrimSpace(cell))
		}
		r.cells, r.untrimmed, rest = append(r.cells, strings.TrimSpace(cell)), append(r.untrimmed, cell), after
		if rest[0] == '\n' {
			r.text = text[:len(text)-len(rest)+1]
			return r
		}
	}
}

// noteQuotes takes the next cell, which is not rightly quoted. A name such as "Addy" Quill is no mistake.
func (r *row) noteQuotes(cell string) {
	switch {
	case !strings.HasPrefix(cell, `"`):
	case strings.Count(cell, `"`)%2 == 1:
		r.openQuote = true
	case strings.HasSuffix(cell, `"`):
		r.misquoted = append(r.misquoted, len(r.cells))
	}
}

// cutQuoted takes a whole quoted cell, without its quotes and padding, from the start of the text.
func cutQuoted(text, cellEnds string) (cell, rest string, found bool) {
	isPadding := func(r rune) bool { return unicode.IsSpace(r) && !strings.ContainsRune(cellEnds, r) }
	text = strings.TrimLeftFunc(text, isPadding)
	if text[0] != '"' {
		return "", "", false
	}
	for end := 1; ; end++ {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", "", false
		}
		end += next + 1
		if text[end] != '"' { // a doubled quote stands for itself
			rest = strings.TrimLeftFunc(text[end:], isPadding)
			return strings.ReplaceAll(text[1:end-1], `""`, `"`), rest, strings.IndexByte(cellEnds, rest[0]) >= 0
		}
	}
}
