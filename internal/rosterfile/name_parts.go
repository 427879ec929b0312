package rosterfile

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
)

const joinNames = `join the parts with check_roster, as the guide "A team from a file" shows`

// namePart is matched against the plain form of a heading, which may end in a remark such as [Required].
var namePart = regexp.MustCompile(`^(legal_?|preferred_?)?((first|last|middle|given|family)_?name|surname|forename)s?_?([\[(*].*)?$`)

func isNamePart(heading string) bool { return namePart.MatchString(plain(heading)) }

// hasWholeName is false if no column gives the name, or if renamed_columns takes it from a first or a last name.
func (t *table) hasWholeName() bool {
	column := slices.Index(t.fields, ard.FieldName.Name())
	return column >= 0 && !isNamePart(t.cells[column])
}

func (t *table) reportNameParts(headings []string) {
	if len(headings) > 0 {
		t.problems.add(t.at(t.number), "is the header, and has only a part of the name in %s; ARD takes the name whole, so %s", clip(strings.Join(headings, " and ")), joinNames)
	}
}
