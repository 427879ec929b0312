package rosterfile

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// sampleSize is how much of a file is enough to tell its format.
const sampleSize = 1 << 16

// contentStart is a sample of the text from its first line that is neither blank nor a comment.
func contentStart(text string) (offset int, sample string) {
	for line := range strings.Lines(text) {
		if trimmed := strings.TrimSpace(line); trimmed != "" && trimmed[0] != '#' {
			break
		}
		offset += len(line)
	}
	return offset, text[offset:min(len(text), offset+sampleSize)]
}

var (
	yamlStart = regexp.MustCompile(`^\s*(?:[\[{]|---|%YAML|[-?&!]\S*\s|[^,;\t\n]*:\s)`)
	// jsonStart matches a list or a map of people, with the quoted keys that YAML seldom has.
	jsonStart = regexp.MustCompile(`^\s*(\[\s*)?\{\s*"`)
)

func startsLikeYAML(text string) bool {
	_, sample := contentStart(text)
	return yamlStart.MatchString(sample)
}

func startsLikeJSON(text string) bool {
	return jsonStart.MatchString(text[:min(len(text), sampleSize)])
}

// isTitledTable decides for a file that starts like YAML, as the title above a header may. Its root is nil if it does not parse.
// A comment or a value in YAML may look like a header, so a file that parses into people is YAML whatever it holds.
func isTitledTable(text string, root *Value, columns columns) bool {
	if root != nil && hasAMapInside(root) {
		return false
	}
	header, found := findHeader(text, columns)
	if found && header.isSure && !strings.Contains(header.text, "#") && !yamlSyntax.MatchString(header.text) {
		return true
	}
	return (root == nil || root.IsScalar()) && hasATableRow(text)
}

func hasAMapInside(root *Value) bool {
	return slices.ContainsFunc(root.Items, func(item *Value) bool { return item.Kind == Map }) ||
		slices.ContainsFunc(root.Pairs, func(pair Pair) bool { return pair.Value.Kind == Map || hasAMapInside(pair.Value) })
}

var yamlSyntax = regexp.MustCompile(`^#\s|:\s|":`)

func hasATableRow(text string) bool {
	if startsLikeJSON(text) {
		return false
	}
	for _, separator := range []byte(usualSeparators) {
		for r := range firstRows(text, separator) {
			if len(r.cells) > 2 && !yamlSyntax.MatchString(r.text) && slices.ContainsFunc(r.cells, isEmail) {
				return true
			}
		}
	}
	return false
}

// parseTree reads YAML or JSON. What is nearly JSON, as with a comma after the last entry, may still be YAML.
func parseTree(text string) (*Value, error) {
	jsonErr := checkJSON(text)
	switch {
	case jsonErr == nil:
		return parseJSON(text)
	case !startsLikeJSON(text):
		return parseYAML(text)
	case errors.Is(jsonErr, io.ErrUnexpectedEOF):
		return nil, cutShortError(text) // nor is it YAML, which would take far longer to say so
	}
	root, err := parseYAML(text)
	if mistake, hasPlace := errors.AsType[*json.SyntaxError](jsonErr); hasPlace && err != nil && !errors.Is(err, ErrTooDeep) {
		return nil, jsonSyntaxError(text, mistake)
	}
	return root, err
}
