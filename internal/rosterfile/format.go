package rosterfile

import (
	"regexp"
	"slices"
	"strings"
)

// yamlStart matches the first line of YAML or JSON that is not a comment.
var yamlStart = regexp.MustCompile(`^(?:\s*#.*\n|\s*\n)*\s*(?:[\[{]|---|%YAML|[-?&!]\S*\s|[^,;\t\n]*:\s)`)

// isTable lets a header decide, as the title above one may look like YAML. A comment in YAML may look like a header.
func isTable(text string, columns columns) bool {
	if !yamlStart.MatchString(text) {
		return true
	}
	header, found := findHeader(text, columns)
	return found && header.isSure && !strings.Contains(strings.Join(header.cells, ""), "#")
}

var yamlSyntax = regexp.MustCompile(`^#\s|:\s|":`)

// hasATableRow decides for a file that starts like YAML, but turns out not to be.
func hasATableRow(text string) bool {
	for _, separator := range []byte(usualSeparators) {
		for r := range firstRows(text, separator) {
			if len(r.cells) > 2 && !yamlSyntax.MatchString(r.text) && slices.ContainsFunc(r.cells, isEmail) {
				return true
			}
		}
	}
	return false
}
