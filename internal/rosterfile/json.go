package rosterfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// jsonParser goes token by token, which keeps repeated keys and line numbers.
// The YAML parser would do that too, but refuses some of JSON's escapes.
type jsonParser struct {
	decoder *json.Decoder
	text    string
	offset  int64 // up to which lines are counted
	line    int
	depth   int
	count   int // of the keys and values so far
}

// checkJSON accepts one value after another too, as in a file with an object on each line.
func checkJSON(text string) error {
	decoder := json.NewDecoder(strings.NewReader(strings.TrimRight(text, "\n")))
	for {
		if err := decoder.Decode(new(json.RawMessage)); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// parseJSON gives a list if the text holds one value after another.
func parseJSON(text string) (*Value, error) {
	p := jsonParser{decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	p.decoder.UseNumber()
	values, err := p.values()
	if len(values) == 1 {
		return values[0], err
	}
	return &Value{Kind: List, Items: values}, err
}

// values reads up to a closing bracket, or to the end of the text.
func (p *jsonParser) values() (values []*Value, err error) {
	for p.decoder.More() {
		value, err := p.value()
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

func (p *jsonParser) value() (*Value, error) {
	p.count++
	if p.count > maxValues {
		return nil, errTooManyValues
	}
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
	if p.depth == MaxDepth {
		return ErrTooDeep
	}
	p.depth++
	items, err := p.values()
	if err != nil {
		return err
	}
	p.depth--
	if opening == '[' {
		value.Kind, value.Items = List, items
	} else {
		value.Kind = Map
		for i := 0; i < len(items); i += 2 {
			value.Pairs = append(value.Pairs, Pair{Key: items[i].Text, Value: items[i+1], Place: items[i].Place})
		}
	}
	_, err = p.decoder.Token() // the closing bracket
	return err
}

func cutShortError(text string) error {
	return fmt.Errorf("the file is not valid JSON: it ends too early, at %s. People may be missing, so get the whole file again",
		placeAfter(strings.TrimRight(text, "\n")))
}

func jsonSyntaxError(text string, mistake *json.SyntaxError) error {
	return fmt.Errorf("the file is not valid JSON at %s: %w. Check the commas, quotes and brackets there", placeAfter(text[:mistake.Offset]), mistake)
}

// placeAfter names the end of what was read, with the last email in it, as a whole file may be one line.
func placeAfter(read string) string {
	lastLine := read[strings.LastIndexByte(read, '\n')+1:]
	where := fmt.Sprintf("line %d, column %d", 1+strings.Count(read, "\n"), utf8.RuneCountInString(lastLine))
	if lastLine == "" {
		where = fmt.Sprint("the end of line ", strings.Count(read, "\n"))
	}
	atSign := strings.LastIndexByte(read, '@')
	if atSign < 0 {
		return where
	}
	email, _, _ := strings.Cut(read[strings.LastIndexByte(read[:atSign], '"')+1:], `"`)
	if !isEmail(email) {
		return where
	}
	return where + ", after " + printable(clip(email))
}
