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

// needsTextMark looks past any apostrophes, so that a name such as '=x keeps its own. A name such as 't Hooft needs none.
func needsTextMark(text string) bool {
	text = strings.TrimLeft(text, textMark)
	return strings.IndexAny(text, "=+-@") == 0 || holdsErrorValue(text)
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
	if text, isMarked := cutTextMark(cell); isMarked && needsTextMark(text) {
		return &Value{Kind: Text, Text: text}
	}
	return &Value{Kind: Text, Text: cell, isFailedFormula: holdsErrorValue(cell)}
}
