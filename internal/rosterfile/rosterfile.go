// Package rosterfile turns the bytes of a CSV, YAML or JSON file into people, or into a list of problems,
// and people back into CSV. It does no I/O.
//
// Each format is read into Values, which one checker then holds against the same rules.
package rosterfile

import (
	"terraform-provider-ard/internal/ard"
)

// Person is one entry of a roster. The email is in lower case.
type Person struct {
	ard.Profile
	// Unknown is the fields whose values Terraform knows only at apply.
	Unknown ard.Fields
	// Lifted is the limits that are written as -1. The profile shows them as it shows a blank, which lifts nothing.
	Lifted ard.Fields
	// NamesLimits reports that limits is given, if only as {} or with -1. ignore_changes works only inside an object that is not null.
	NamesLimits bool
	// Extra holds the text of each of the ExtraColumns and DateColumns, under the option's spelling. It is nil without those options.
	Extra map[string]string
}

// Decode reads a file. Its error lists the first problems.
func Decode(content []byte, options Options) ([]Person, error) {
	if len(content) > MaxBytes {
		return nil, ErrTooLarge
	}
	columns, err := newColumns(options)
	if err != nil {
		return nil, err
	}
	text, err := decodeText(content, options.Encoding)
	if err != nil {
		return nil, err
	}
	if !startsLikeYAML(text) {
		return readTable(text, columns)
	}

	root, err := parseTree(text)
	if isTitledTable(text, root, columns) {
		return readTable(text, columns)
	}
	if err != nil {
		return nil, err
	}
	return readTree(root, columns)
}

func readTree(root *Value, columns columns) ([]Person, error) {
	team, err := findTeam(root, columns)
	if err != nil {
		return nil, err
	}
	c := newChecker("line", columns)
	c.byEntry = peopleShareALine(team)
	if err := c.roster(team); err != nil {
		return nil, err
	}
	if len(c.people) > 0 {
		c.reportMissingExtra()
	}
	c.unknown.report("keys", personKeys, &c.problems)
	return c.result()
}

// Check holds people who were built in memory against the same rules. When an email is unknown,
// so is the roster: then complete is false, though any problems of the rest are still reported.
func Check(root *Value) (people []Person, complete bool, err error) {
	c := newCheckerForTerraform()
	if err := c.roster(root); err != nil {
		return nil, false, err
	}
	people, err = c.result()
	return people, !c.unknownEmails, err
}
