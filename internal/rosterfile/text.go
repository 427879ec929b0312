package rosterfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Excel takes off the first apostrophe that is typed into a cell.
const textMarkAdvice = "If a name or a title is right as it is, put an apostrophe before it. In Excel, type two apostrophes. " +
	`In YAML and JSON, put the apostrophe inside double quotes, as in "'Ada"`

var errPowerShell = errors.New("garbled by PowerShell")

// readText reads a name or a title. Each check on it is a guess, which an apostrophe overrules.
func (c *checker) readText(value *Value) (string, error) {
	if c.isFromTerraform || value.isMarkedAsText {
		return value.Text, nil
	}
	if meant, isMarked := cutTextMark(value.Text); isMarked && couldBeDamaged(meant) {
		return meant, nil
	}
	err := checkText(value.Text)
	if errors.Is(err, errPowerShell) {
		c.problems.advice = powerShellAdvice + ".\n\n" + textMarkAdvice
	} else if err != nil {
		c.problems.advice = cmp.Or(c.problems.advice, textMarkAdvice)
	}
	return value.Text, err
}

// checkText looks for what a program has done to a name or a title.
func checkText(text string) error {
	if holdsErrorValue(text) {
		return errErrorValue
	}
	if strings.TrimSpace(text) == "NULL" {
		return errors.New("that is what a database writes for no value; write the real text, or leave the cell blank if there is no title")
	}
	if strings.Contains(text, "\ufffd") {
		return errors.New("a letter has been lost, as happens when an editor opens a file in a code page as UTF-8; type it again")
	}
	if original, found := ungarbled(text, powerShellPages); found {
		return fmt.Errorf("that looks like %q, %w", clip(original), errPowerShell)
	}
	if original, found := ungarbled(text, excelPages); found {
		return fmt.Errorf("that looks like %q, garbled by a program such as Excel that did not read the file as UTF-8; type it again, and save the file as UTF-8", clip(original))
	}
	return nil
}

// couldBeDamaged does not ask what is likely, so an apostrophe means the same however that guess changes.
func couldBeDamaged(text string) bool {
	text = strings.TrimLeftFunc(text, func(r rune) bool { return r == '\'' || unicode.IsSpace(r) })
	return checkText(text) != nil || len(originalsOf(text, slices.Concat(powerShellPages, excelPages))) > 0
}
