package rosterfile

import (
	"regexp"
	"slices"
	"strings"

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
	lineStarts []int // in characters, as the parser counts its columns
	offsets    []int // of each character, and of the end
}

func newSource(text string) source {
	text = otherLineBreaks.Replace(text)
	s := source{text: text, lineStarts: make([]int, 1, strings.Count(text, "\n")+1), offsets: make([]int, 0, len(text)+1)}
	for offset, character := range text {
		s.offsets = append(s.offsets, offset)
		if character == '\n' {
			s.lineStarts = append(s.lineStarts, len(s.offsets))
		}
	}
	s.offsets = append(s.offsets, len(text))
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
	// These keep the work in proportion to the value, although a whole file may be one line.
	const mostPadding, mostMatches = 200, 20
	fromKey := s.from(key)
	keysLine, _, _ := strings.Cut(fromKey[:min(len(fromKey), len(key.Value)+mostPadding+len(value.Value))], "\n")
	for _, match := range keyInText.FindAllStringSubmatch(value.Value, mostMatches) {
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

// from is the text from where a node starts.
func (s source) from(node *yaml.Node) string {
	return s.text[s.offsets[min(s.lineStarts[node.Line-1]+node.Column-1, len(s.offsets)-1)]:]
}
