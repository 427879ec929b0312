package rosterfile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"
)

var errAliases = fmt.Errorf("the file's aliases expand to more than %d MiB, or without end. Write out what they stand for", MaxBytes>>20)

// versionLine matches a %YAML line, of which the parser takes only 1.1. Scalars are read as written, so the version changes nothing.
var versionLine = regexp.MustCompile(`^((?:\s*#.*\n|\s*\n)*)%YAML[ \t]+1\.[12]\b`)

func parseYAML(text string) (*Value, error) {
	if err := checkSpaces(text); err != nil {
		return nil, err
	}
	text = versionLine.ReplaceAllString(text, "$1")
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var first yaml.Node
	if err := decoder.Decode(&first); err != nil {
		return nil, syntaxError(err)
	}
	for {
		var next yaml.Node
		err := decoder.Decode(&next)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, syntaxError(err)
		}
		if content := next.Content[0]; content.Kind != yaml.ScalarNode || content.Value != "" {
			return nil, fmt.Errorf("line %d starts a second document. Remove the --- so that all the people are in one", next.Line)
		}
	}

	var slips problems
	newSource(text).findSlips(&first, &slips)
	if err := slips.err(); err != nil {
		return nil, err
	}
	root, err := converter{}.convert(first.Content[0])
	return root.value, err
}

func syntaxError(err error) error {
	const longestMessage = 200 // the parser may quote the file
	if errors.Is(err, io.EOF) {
		return errNobody
	}
	loadErr, hasPlace := errors.AsType[*yaml.LoadError](err)
	if !hasPlace || loadErr.Mark.Line == 0 {
		return fmt.Errorf("the file is not valid YAML or JSON: %s", printable(clipTo(err.Error(), longestMessage)))
	}
	place := fmt.Sprint("line ", loadErr.Mark.Line)
	if start := loadErr.ContextMark.Line; start > 0 && start != loadErr.Mark.Line {
		place += fmt.Sprint(", in what starts on line ", start, ",")
	}
	return fmt.Errorf("%s is not valid YAML or JSON: %s. Check its indentation, quotes and brackets", place, printable(clipTo(loadErr.Message, longestMessage)))
}

// converted is a Value, and the bytes that it would take with its aliases written out.
type converted struct {
	value *Value
	size  int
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

	result := converted{value: &Value{Place: node.Line, holdsAnchor: node.Anchor != ""}, size: len(node.Value) + 1}
	children := make([]*Value, len(node.Content))
	for i, child := range node.Content {
		part, err := c.convert(child)
		if err != nil {
			return converted{}, err
		}
		children[i] = part.value
		result.value.holdsAnchor = result.value.holdsAnchor || part.value.holdsAnchor
		result.size += part.size
		if result.size > MaxBytes {
			return converted{}, errAliases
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
