package rosterfile

import (
	"regexp"
	"strings"
)

var (
	keyWithNoBreakSpace = regexp.MustCompile(`(?:^|[{,])[\s\x{a0}-]*([\w@.+-]+):[\x{a0}\x{202f}]`)
	ordinarySpaces      = strings.NewReplacer("\u00a0", " ", "\u202f", " ")
)

// blameNoBreakSpaces gives a better error for a file that could not be read. Pasting from a web page leaves such spaces,
// and YAML takes them for letters. They are the cause only if the file reads better without them, as one inside a text is no mistake.
func blameNoBreakSpaces(text string, columns columns, cause error) error {
	var found problems
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if match := keyWithNoBreakSpace.FindStringSubmatch(line); match != nil {
			found.add(place{unit: "line", number: i + 1}, "has a no-break space after the colon of %s; delete it, and type an ordinary space", clip(match[1]))
			lines[i] = ordinarySpaces.Replace(line)
		}
	}
	if found.count == 0 {
		return cause
	}
	mended := strings.Join(lines, "\n")
	root, err := parseTree(mended)
	if err == nil {
		_, err = readTree(root, mended, columns)
	}
	if countProblems(err) < countProblems(cause) {
		return found.err()
	}
	return cause
}
