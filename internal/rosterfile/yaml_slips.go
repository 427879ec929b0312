package rosterfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v4"

	"terraform-provider-ard/internal/ard"
)

var (
	ownTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!null", "!!timestamp", "!!binary", "!!map", "!!seq", "!!set", "!!omap", "!!pairs", "!!merge"}
	// The parser also counts a line at each of these.
	otherLineBreaks = strings.NewReplacer("\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

	quotedScalar = regexp.MustCompile(`"(?:[^"\\]|\\(?s:.))*"|'(?:[^']|'')*'`)
	keyInText    = regexp.MustCompile(`(?:^|\s)([\pL_]+):[^\s/]`)
	keyInLine    = regexp.MustCompile(`:(\s|$)|":`)
)

// noBreakSpace matches one in a line's indentation, or after its key.
var noBreakSpace = regexp.MustCompile(`^[ \t-]*([\w@.+-]+:)?[\x{a0}\x{202f}]`)

// checkSpaces finds what pasting from a web page leaves behind. YAML takes such a space for a letter.
func checkSpaces(text string) error {
	var found problems
	number := 0
	for line := range strings.Lines(text) {
		number++
		if strings.ContainsAny(line, "\u00a0\u202f") && noBreakSpace.MatchString(line) {
			found.add(place{unit: "line", number: number}, "has a no-break space before its key or after its colon; delete it, and type an ordinary space")
		}
	}
	return found.err()
}

// source is the text of a YAML file. It finds the slips that the parser lets pass, and that change what the file means.
type source struct {
	text       string
	lineStarts []int
}

func newSource(text string) source {
	s := source{text: otherLineBreaks.Replace(text), lineStarts: []int{0}}
	for line := range strings.Lines(s.text) {
		s.lineStarts = append(s.lineStarts, s.lineStarts[len(s.lineStarts)-1]+len(line))
	}
	return s
}

func (s source) findSlips(node *yaml.Node, found *problems) {
	if node.Tag == "!" || node.Style&yaml.TaggedStyle != 0 && !slices.Contains(ownTags, node.Tag) {
		found.add(place{unit: "line", number: node.Line},
			`has %s, which in YAML is a tag and not a value. For "not true" write false, and put text in quotes`, clip(node.Tag))
	}
	for i, child := range node.Content {
		if node.Kind == yaml.MappingNode && i%2 == 1 {
			s.findSwallowedKey(node.Content[i-1], child, found)
		}
		if line, swallows := s.swallowedLine(node, child); swallows {
			found.add(place{unit: "line", number: child.Line}, "has a quote that is left open, and takes in line %d; close it on its own line", line)
		}
		s.findSlips(child, found)
	}
}

// findSwallowedKey finds a key that lacks the space after its colon, and so has become part of the text above it.
func (s source) findSwallowedKey(key, value *yaml.Node, found *problems) {
	if value.Kind != yaml.ScalarNode || value.Style != 0 || !strings.Contains(value.Value, ":") {
		return
	}
	keysLine, _, _ := strings.Cut(s.from(key), "\n")
	for _, match := range keyInText.FindAllStringSubmatch(value.Value, -1) {
		swallowed := match[1]
		if !strings.Contains(keysLine, strings.TrimSpace(match[0])) || strings.EqualFold(swallowed, ard.FieldActive.Name()) {
			found.add(place{unit: "line", number: key.Line}, "has %q for %s, so %s is read as text and not as a key; "+
				"give it a line of its own, indented like the keys that it belongs with, and put a space after its colon", clip(value.Value), clip(key.Value), clip(swallowed))
			return
		}
	}
}

// swallowedLine finds a key inside quoted text. Text that is wrapped on purpose is indented further than the keys around it.
func (s source) swallowedLine(parent, node *yaml.Node) (line int, found bool) {
	isQuoted := node.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0
	isOnLastLine := node.Line >= len(s.lineStarts)-1
	if !isQuoted || isOnLastLine || !strings.Contains(node.Value, ":") {
		return 0, false
	}
	keyColumn := parent.Column
	if parent.Kind == yaml.MappingNode {
		keyColumn = parent.Content[0].Column // the map itself starts at its anchor
	}
	for i, text := range strings.Split(quotedScalar.FindString(s.from(node)), "\n")[1:] {
		isWrapped := parent.Style&yaml.FlowStyle == 0 && len(text)-len(strings.TrimLeft(text, " ")) >= keyColumn
		if keyInLine.MatchString(text) && !isWrapped {
			return node.Line + 1 + i, true
		}
	}
	return 0, false
}

// from is the text from where a node starts. Its column counts characters.
func (s source) from(node *yaml.Node) string {
	rest := s.text[s.lineStarts[node.Line-1]:]
	for range node.Column - 1 {
		_, size := utf8.DecodeRuneInString(rest)
		rest = rest[size:]
	}
	return rest
}
