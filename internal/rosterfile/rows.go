package rosterfile

import (
	"encoding/csv"
	"iter"
	"strings"
)

// row is a row of a table, with its cells trimmed.
type row struct {
	number    int // as a spreadsheet shows it: blank rows count, and line breaks within a cell do not
	cells     []string
	text      string // in which a cell that was in quotes still is
	openQuote bool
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

// rows reads text in which every line ends in \n.
func rows(text string, separator byte) iter.Seq[row] {
	return func(yield func(row) bool) {
		strict, openQuotes := strictCSV(text, separator)
		reader := csv.NewReader(strings.NewReader(strict))
		reader.Comma, reader.FieldsPerRecord = rune(separator), -1
		for number := 1; ; number++ {
			start := reader.InputOffset()
			cells, err := reader.Read()
			if err != nil {
				return // the end: strictCSV leaves no other error
			}
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			if !yield(row{number: number, cells: cells, text: strict[start:reader.InputOffset()], openQuote: openQuotes[number]}) {
				return
			}
		}
	}
}

// firstRows is enough to tell the format of a file.
func firstRows(text string, separator byte) iter.Seq[row] {
	const sampleSize = 1 << 16
	return rows(text[:min(len(text), sampleSize)]+"\n", separator)
}

// strictCSV quotes cells properly, because encoding/csv skips blank lines, refuses padding around quotes,
// and in its lazy mode lets one stray quote swallow the rest of the file. It also finds the rows with a quote left open.
func strictCSV(text string, separator byte) (strict string, openQuotes map[int]bool) {
	var out strings.Builder
	out.Grow(len(text) * 3 / 2)
	cellEnds := string(separator) + "\n"
	openQuotes = map[int]bool{}

	for number := 1; text != ""; text = text[1:] {
		cell, rest, isQuoted := cutQuoted(text, cellEnds)
		if !isQuoted {
			end := strings.IndexAny(text, cellEnds)
			cell, rest = text[:end], text[end:]
			if strings.HasPrefix(strings.TrimSpace(cell), `"`) && strings.Count(cell, `"`)%2 == 1 {
				openQuotes[number] = true
			}
			cell = quotedIfNeeded(cell)
		}
		out.WriteString(cell)
		out.WriteByte(rest[0])
		if rest[0] == '\n' {
			number++
		}
		text = rest
	}
	return out.String(), openQuotes
}

func quotedIfNeeded(cell string) string {
	if cell != "" && !strings.Contains(cell, `"`) {
		return cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}

// cutQuoted takes a whole quoted cell, without its padding, from the start of the text.
func cutQuoted(text, cellEnds string) (cell, rest string, found bool) {
	text = strings.TrimLeft(text, " ")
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
			rest = strings.TrimLeft(text[end:], " ")
			return text[:end], rest, strings.IndexByte(cellEnds, rest[0]) >= 0
		}
	}
}
