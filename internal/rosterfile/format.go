package rosterfile

import (
	"regexp"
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
