package settings

import (
	"errors"
	"strings"
)

// This file reads INI as Python's configparser does, because the SDK shares the file. The Go libraries would change a password:
// ini.v1 takes quotes and backticks off a value. They also take any indented line for a continuation.

// section holds values by their keys in lower case.
type section map[string]string

const defaultSection = "DEFAULT"

func parseINI(text string) (map[string]section, error) {
	current := section{}
	sections := map[string]section{defaultSection: current}
	for _, line := range logicalLines(text) {
		delimiter, closing := strings.IndexAny(line, "=:"), strings.LastIndex(line, "]")
		switch isHeading := strings.HasPrefix(line, "["); {
		case isHeading && closing > 1:
			name := line[1:closing]
			if sections[name] == nil {
				sections[name] = section{}
			}
			current = sections[name]
		case !isHeading && delimiter > 0 && !strings.Contains(line[:delimiter], "\n"):
			current[strings.ToLower(strings.TrimSpace(line[:delimiter]))] = strings.TrimSpace(line[delimiter+1:])
		default:
			return nil, errors.New("a line is neither a [section], a key with a value, nor a comment")
		}
	}
	return sections, nil
}

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// logicalLines leaves out comments, and joins to a value each line that is indented deeper than its key.
func logicalLines(text string) []string {
	var groups [][]string
	inValue, keyIndent := false, 0
	for line := range strings.Lines(lineEndings.Replace(text)) {
		content := strings.TrimSpace(line)
		indent := strings.Index(line, content)
		switch {
		case strings.HasPrefix(content, "#") || strings.HasPrefix(content, ";"):
		case inValue && (content == "" || indent > keyIndent):
			last := len(groups) - 1
			groups[last] = append(groups[last], content)
		case content != "":
			groups = append(groups, []string{content})
			inValue, keyIndent = !strings.HasPrefix(content, "["), indent
		}
	}
	lines := make([]string, len(groups))
	for i, group := range groups {
		lines[i] = strings.Join(group, "\n")
	}
	return lines
}
