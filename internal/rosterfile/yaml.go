package rosterfile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"
	"go.yaml.in/yaml/v4/plugin/loaderlimits"
)

// versionLine matches a %YAML line, of which the parser takes only 1.1. Scalars are read as written, so the version changes nothing.
var versionLine = regexp.MustCompile(`^%YAML[ \t]+1\.[12]\b`)

func parseYAML(text string) (*Value, error) {
	if mostValues(text) > maxValues {
		return nil, errTooManyValues
	}
	if err := checkSpaces(text); err != nil {
		return nil, err
	}
	offset, sample := contentStart(text)
	text = text[:offset] + text[offset+len(versionLine.FindString(sample)):]
	document, err := loadOnlyDocument(text)
	if err != nil {
		return nil, err
	}

	var slips problems
	newSource(text).findSlips(document, &slips)
	if err := slips.err(); err != nil {
		return nil, err
	}
	root, err := converter{}.convert(document.Content[0])
	return root.value, err
}

// mostValues goes by the punctuation, because the parser holds every token and node in memory before any can be counted.
func mostValues(text string) int {
	count := func(marks ...string) (sum int) {
		for _, mark := range marks {
			sum += strings.Count(text, mark)
		}
		return sum
	}
	pairs := count(",", ":", "[", "{", "?", "- ", "-\t", "-\n", "-\u0085", "-\u2028", "-\u2029") // each may start a key and its value
	singles := count("&", "*", "!", "#", "%", "...") + count(`"`, "'")/2
	return max(2*pairs+singles, count("\n"))
}

func checkDepth(depth int, _ *yaml.DepthContext) error {
	if depth > MaxDepth {
		return ErrTooDeep
	}
	return nil
}

func loadOnlyDocument(text string) (*yaml.Node, error) {
	loader, err := yaml.NewLoader(strings.NewReader(text), yaml.WithV3Defaults(), yaml.WithPlugin(loaderlimits.New(loaderlimits.DepthFunc(checkDepth))))
	if err != nil {
		return nil, err
	}
	var first yaml.Node
	if err := loader.Load(&first); err != nil {
		return nil, syntaxError(err)
	}
	for {
		var next yaml.Node
		err := loader.Load(&next)
		if errors.Is(err, io.EOF) {
			return &first, nil
		}
		if err != nil {
			return nil, syntaxError(err)
		}
		if content := next.Content[0]; content.Kind != yaml.ScalarNode || content.Value != "" {
			return nil, fmt.Errorf("line %d starts a second document. Remove the --- so that all the people are in one", next.Line)
		}
	}
}

func syntaxError(err error) error {
	const longestMessage = 200 // the parser may quote the file
	if errors.Is(err, io.EOF) {
		return errNobody
	}
	loadErr, hasPlace := errors.AsType[*yaml.LoadError](err)
	if hasPlace && loadErr.Message == ErrTooDeep.Error() { // the parser keeps only the text of checkDepth's error
		return ErrTooDeep
	}
	if !hasPlace || loadErr.Mark.Line == 0 {
		return fmt.Errorf("the file is not valid YAML or JSON: %s", printable(clipTo(err.Error(), longestMessage)))
	}
	place := fmt.Sprint("line ", loadErr.Mark.Line)
	if start := loadErr.ContextMark.Line; start > 0 && start != loadErr.Mark.Line {
		place += fmt.Sprint(", in what starts on line ", start, ",")
	}
	return fmt.Errorf("%s is not valid YAML or JSON: %s. Check its indentation, quotes and brackets", place, printable(clipTo(loadErr.Message, longestMessage)))
}

// converted is a Value, and how large it would be with its aliases written out.
type converted struct {
	value                *Value
	bytes, values, depth int
}

func (c *converted) include(part converted) error {
	c.value.holdsAnchor = c.value.holdsAnchor || part.value.holdsAnchor
	c.bytes, c.values, c.depth = c.bytes+part.bytes, c.values+part.values, max(c.depth, part.depth+1)
	switch {
	case c.depth > MaxDepth:
		return ErrTooDeep
	case c.values > maxValues:
		return errTooManyValues
	case c.bytes > MaxBytes:
		return errAliases
	}
	return nil
}

// converter converts each anchored node once, so that aliases cost no memory. An entry without a value is in progress.
type converter map[*yaml.Node]converted

func (c converter) convert(node *yaml.Node) (converted, error) {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	if earlier, seen := c[node]; seen {
		if earlier.value == nil {
			return converted{}, errAliases
		}
		return earlier, nil
	}
	if node.Anchor != "" {
		c[node] = converted{}
	}

	result := converted{value: &Value{Place: node.Line, holdsAnchor: node.Anchor != ""}, bytes: len(node.Value), values: 1}
	children := make([]*Value, len(node.Content))
	for i, child := range node.Content {
		part, err := c.convert(child)
		if err != nil {
			return converted{}, err
		}
		children[i] = part.value
		if err := result.include(part); err != nil {
			return converted{}, err
		}
	}
	if err := fill(result.value, node, children); err != nil {
		return converted{}, err
	}

	if node.Anchor != "" {
		c[node] = result
	}
	return result, nil
}

// fill keeps a scalar as it was written, so that NO is Norway and a name such as 007 stays whole.
func fill(value *Value, node *yaml.Node, children []*Value) (err error) {
	switch {
	case node.Kind == yaml.SequenceNode:
		value.Kind, value.Items = List, children
	case node.Kind == yaml.MappingNode:
		value.Kind = Map
		value.Pairs, err = pairsOf(node, children)
	case node.ShortTag() == "!!null":
		value.Kind = Null
	case node.Style&^yaml.TaggedStyle == 0:
		value.Kind, value.Text = Bare, node.Value
	default:
		value.Kind, value.Text = Text, node.Value
	}
	return err
}
