package rosterfile

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/rosterfile/scalar"
)

// This file tells whether an unknown column may say who has left. It goes by the cells, because no list of headings is complete.

var (
	// statusOrYesNo has such words in the languages that exports most often come in. hasFewValues covers the others.
	statusOrYesNo = regexp.MustCompile(`^(?i:` +
		`yes|no|true|false|on|off|ja|nein|nee|nej|nei|oui|non|s[iíì]|sim|não|tak|nie|ano|ne|kyllä|ei|igen|nem|evet|hayır|да|нет|はい|いいえ|是|否|예|아니[오요]|` +
		`wahr|falsch|vrai|faux|verdadero|verdadeiro|vero|falso|waar|onwaar|sant?|sand|falskt?|истина|ложь|` +
		`(in|de|dés|des|dis|nie|не)?(a[ck]?t{1,2}i[efvw]|актив)\pL{0,5}|enabled|disabled|suspend\pL+|archived|deprovisioned|terminated|blocked|locked|` +
		`deleted|left|leaver|former|current|employed|resigned|retired|expired|on leave|gesperrt|ausgetreten|уволен\pL?|在職|退職|在职|离职|재직|퇴사)$`)

	// anyDate matches 31/3/26, 31-Mar-26, 20260331, and a year beside anything but a letter, as in 31 mars 2026.
	anyDate = regexp.MustCompile(`^\d{1,2}[-./] ?\d{1,2}[-./] ?\d\d\b|^\d{1,2}[- ]\pL+[-. ]+\d\d\b|^(19|20)\d\d[01]\d[0-3]\d|` +
		`^(19|20)\d\d[-./ 年년]|[-./ ](19|20)\d\d($|[ ,.])`)

	// markOrDayNumber may also be an initial or an id, so it counts only if it fills the column. Excel counts days from 1900.
	markOrDayNumber = regexp.MustCompile(`^(?i:[01ynjstfx✓✔✗☑☐]|4\d{4}(\.\d+)?)$`)
)

// The headings are matched in their plain form.
var (
	leftHeading = regexp.MustCompile(`(in|de)activ|(^|[^a-z])(in|de)_activ|(not|non)_?(activ|enabled)|disabled|suspen|terminat|locked|deleted|archived|leaver|leaving|departed|off_?board|(^|_)((has)?left|block)($|_)`)
	stayHeading = regexp.MustCompile(`(^|[^a-z])(active|enabled)`)
	// Under these headings and no others, a yes or an Enabled plainly means that the person may have access.
	activeHeading = regexp.MustCompile(`^((is|account|user)_?)?(active|enabled)\??$`)
	statusHeading = regexp.MustCompile(`^((account|user|employment)_?)?status$`)
)

var (
	innerCapital = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	// harmlessWords would pass for a sign of leaving in "Sign-in active" and "AccountNonLocked", and in "loginactive", which has no capitals.
	harmlessWords = regexp.MustCompile(`(sign|log|check|opt)(in|_in_)|admin|domain|mode|code|(not|non|un)_?(locked|left)|clocked`)
)

// meansLeft reports that yes under a heading, as it is written, takes access away. "Active/Inactive" has it both ways.
func meansLeft(heading string) bool {
	words := harmlessWords.ReplaceAllString(plain(innerCapital.ReplaceAllString(heading, "$1 $2")), "x_")
	return leftHeading.MatchString(words) && !stayHeading.MatchString(leftHeading.ReplaceAllString(plain(heading), "-"))
}

// unknownColumn is a column that matches no field.
type unknownColumn struct {
	heading   string   // in its plain form
	cells     []string // without the blank ones
	rows      int
	meansLeft bool
}

func (t *table) unknownColumn(index int) unknownColumn {
	c := unknownColumn{heading: plain(t.cells[index]), rows: len(t.body), meansLeft: meansLeft(t.cells[index])}
	for _, r := range t.body {
		if cell := r.cell(index); cell != "" {
			c.cells = append(c.cells, cell)
		}
	}
	return c
}

func (c unknownColumn) hasAny(form *regexp.Regexp) bool {
	return slices.ContainsFunc(c.cells, form.MatchString)
}

func (c unknownColumn) hasOnly(fits func(string) bool) bool {
	return len(c.cells) > 0 && !slices.ContainsFunc(c.cells, func(cell string) bool { return !fits(cell) })
}

// meansActive reports a column that is safe to read as active.
func (c unknownColumn) meansActive() bool {
	return !c.meansLeft && c.hasOnly(func(cell string) bool {
		word := strings.ToLower(cell)
		isFlag, isStatus := scalar.IsFlagWord(word), scalar.IsStatusWord(word)
		switch {
		case activeHeading.MatchString(c.heading):
			return isFlag || isStatus
		case statusHeading.MatchString(c.heading):
			return isStatus
		}
		return isStatus && word != "enabled" && word != "disabled" // what is enabled may be a block
	})
}

func (c unknownColumn) holdsAStatusOrADate() bool {
	return c.hasAny(statusOrYesNo) || c.hasAny(anyDate) || c.meansLeft || strings.Contains(c.heading, "status")
}

// mayHoldAStatus is the weaker sign, which a column of limits can show too. An empty column may get its first leaver next week.
func (c unknownColumn) mayHoldAStatus() bool {
	return c.rows > 0 && len(c.cells) == 0 || c.hasOnly(markOrDayNumber.MatchString) || c.hasFewValues()
}

// hasFewValues is how yes and no look in any language, once there are enough rows to tell.
func (c unknownColumn) hasFewValues() bool {
	const enoughRows = 4
	return c.rows >= enoughRows && len(c.values()) <= 2
}

func (c unknownColumn) values() []string {
	return slices.Compact(slices.Sorted(slices.Values(c.cells)))
}
