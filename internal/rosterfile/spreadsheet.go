package rosterfile

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// errorValue matches what a spreadsheet shows for a formula that failed, such as #N/A, #REF! or #WERT!, or for a column that is too narrow.
var errorValue = regexp.MustCompile(`^(#(\p{Lu}/\p{Lu}|NV|GETTING_DATA|##+|[¡¿]?[\p{Lu}/0_]+[!?])|Err:\d{3})$`)

var errFailedFormula = errors.New("that is a spreadsheet's error value, so correct the formula that gave it. If the text is meant, put an apostrophe before it")

// holdsErrorValue looks at each word, because a name may have been joined from two cells.
func holdsErrorValue(text string) bool {
	return strings.ContainsAny(text, "#:") && slices.ContainsFunc(strings.Fields(text), errorValue.MatchString)
}

// textMark before a cell keeps a spreadsheet from running it as a formula.
const textMark = "'"

// formulaStart looks past apostrophes, so that a name such as '=x keeps its own, and past quotes, which a spreadsheet may take off.
const formulaStart = `['"\p{Zs}]*[=+\-@]`

var (
	leadingFormula = regexp.MustCompile(`^` + formulaStart)
	// A spreadsheet that expects semicolons or tabs ignores the quotes around a cell, and starts a new one at each of these.
	innerFormula       = regexp.MustCompile(`([;\t\r\n])(` + formulaStart + `)`)
	markedInnerFormula = regexp.MustCompile(`([;\t\r\n])` + textMark + `(` + formulaStart + `)`)
)

// needsTextMark is about the start of a cell. A name such as 't Hooft needs no mark.
func needsTextMark(text string) bool {
	return leadingFormula.MatchString(text) || holdsErrorValue(strings.TrimLeft(text, textMark))
}

// textCell marks each place where a spreadsheet could start a formula. cellValue takes the marks off.
func textCell(text string) string {
	text = innerFormula.ReplaceAllString(text, "$1"+textMark+"$2")
	if needsTextMark(text) {
		return textMark + text
	}
	return text
}

func cutTextMark(text string) (rest string, found bool) {
	return strings.CutPrefix(strings.TrimLeftFunc(text, unicode.IsSpace), textMark)
}

// withoutBlanketMarks reads a row from a program that puts an apostrophe before every text, as Auth0 does.
// No email starts with one, so a marked email beside another marked cell gives such a row away.
func withoutBlanketMarks(r row) row {
	markedCells, hasMarkedEmail := 0, false
	for _, cell := range r.cells {
		if text, isMarked := cutTextMark(cell); isMarked {
			markedCells++
			hasMarkedEmail = hasMarkedEmail || isEmail(text) && !needsTextMark(text)
		}
	}
	if !hasMarkedEmail || markedCells < 2 {
		return r
	}
	for i, cell := range r.untrimmed {
		if text, isMarked := cutTextMark(cell); isMarked {
			r.cells[i], r.untrimmed[i] = strings.TrimSpace(text), text
		}
	}
	return r
}

func cellValue(cell string) *Value {
	if !strings.Contains(cell, textMark) {
		return &Value{Kind: Text, Text: cell, isFailedFormula: holdsErrorValue(cell)}
	}
	text, isMarked := cutTextMark(cell)
	isMarked = isMarked && needsTextMark(text)
	if isMarked {
		cell = text
	}
	return &Value{Kind: Text, Text: markedInnerFormula.ReplaceAllString(cell, "$1$2"), isFailedFormula: !isMarked && holdsErrorValue(cell)}
}
