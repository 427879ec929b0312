package rosterfile

import (
	"encoding/json"
	"fmt"
	"strings"
)

// jsonParser goes token by token, which keeps repeated keys and line numbers.
// The YAML parser would do that too, but refuses some of JSON's escapes.
type jsonParser struct {
	decoder *json.Decoder
	text    string
	offset  int64 // up to which lines are counted
	line    int
}

func parseJSON(text string) (*Value, error) {
	p := jsonParser{decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	p.decoder.UseNumber()
	return p.value()
}

func (p *jsonParser) value() (*Value, error) {
	token, err := p.decoder.Token()
	if err != nil {
		return nil, fmt.Errorf("line %d is not valid JSON: %w", p.line, err)
	}
	p.line += strings.Count(p.text[p.offset:p.decoder.InputOffset()], "\n")
	p.offset = p.decoder.InputOffset()

	value := &Value{Place: p.line}
	switch token := token.(type) {
	case string:
		value.Kind, value.Text = Text, token
	case json.Number, bool:
		value.Kind, value.Text = Bare, fmt.Sprint(token)
	case json.Delim:
		return value, p.readInto(value, token)
	}
	return value, nil
}

func (p *jsonParser) readInto(value *Value, opening json.Delim) error {
	var items []*Value
	for p.decoder.More() {
		item, err := p.value()
		if err != nil {
			return err
		}
		items = append(items, item)
	}
	if opening == '[' {
		value.Kind, value.Items = List, items
	} else {
		value.Kind = Map
		for i := 0; i < len(items); i += 2 {
			value.Pairs = append(value.Pairs, Pair{Key: items[i].Text, Value: items[i+1], Place: items[i].Place})
		}
	}
	_, err := p.decoder.Token() // the closing bracket
	return err
}
