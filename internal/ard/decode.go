package ard

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
)

// This file holds all tolerance for the shapes that ARD's docs leave open.

// record is a wire type that can tell a real value from an object that merely parsed.
type record interface{ complete() bool }

// decodeRecord reads a record that is bare or wrapped under key.
func decodeRecord[T record](body []byte, key string) (T, error) {
	var bare, wrapped T
	bareErr := json.Unmarshal(body, &bare)
	if bareErr == nil && bare.complete() {
		return bare, nil
	}
	envelope, err := decodeObject(body)
	if err != nil {
		return wrapped, err
	}
	if inner, ok := envelope[key]; ok {
		err = json.Unmarshal(inner, &wrapped)
	} else {
		err = bareErr
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return wrapped, fmt.Errorf("the field %q of the %s has an unexpected type", mismatch.Field, key)
	}
	if err != nil || !wrapped.complete() {
		return wrapped, fmt.Errorf("it holds no complete %s", key)
	}
	return wrapped, nil
}

func decodeObject(body []byte) (map[string]json.RawMessage, error) {
	var object map[string]json.RawMessage
	if json.Unmarshal(body, &object) != nil || object == nil {
		return nil, errors.New("it is not a JSON object")
	}
	return object, nil
}

func isEmpty(body []byte) bool { return len(bytes.TrimSpace(body)) == 0 }

// webPage matches a body that opens with a tag, after any spaces or byte-order mark, or that holds a page further on.
var webPage = regexp.MustCompile(`(?i)^[\s\x{FEFF}]*<|<html`)

// decodeAcknowledgement is for a write that no read can confirm. It accepts any body but a web page, which would be a proxy's.
// It goes by the body, because many servers label even a plain OK as HTML.
func decodeAcknowledgement(body []byte) (struct{}, error) {
	if !json.Valid(body) && webPage.Match(body) {
		return struct{}{}, errors.New("it is a web page, which probably comes from a proxy")
	}
	return struct{}{}, nil
}

// ignoreBody is for a write that the caller confirms with a read.
func ignoreBody([]byte) (struct{}, error) { return struct{}{}, nil }

type page[T any] struct {
	items   []T
	hasMore *bool
	next    string
}

// decodePage reads a list that stands under "data" or under its own plural, and that may hold up to maxItems.
func decodePage[T any](body []byte, plural string, maxItems int, decodeItem func([]byte) (T, error)) (page[T], error) {
	var p page[T]
	envelope, err := decodeObject(body)
	if err != nil {
		return p, err
	}
	list := envelope["data"]
	if !isList(list) {
		list = envelope[plural]
	}
	if !isList(list) {
		return p, fmt.Errorf(`it has no list under "data" or %q`, plural)
	}
	if raw, ok := envelope["has_more"]; ok && json.Unmarshal(raw, &p.hasMore) != nil {
		return p, errors.New(`"has_more" is not a boolean`)
	}
	var links struct {
		Next string `json:"next_page"`
	}
	if raw, ok := envelope["links"]; ok && json.Unmarshal(raw, &links) != nil && p.hasMore == nil {
		return p, errors.New(`"links" does not say whether more pages follow`)
	}
	p.next = links.Next
	p.items, err = decodeItems(list, maxItems, decodeItem)
	return p, err
}

func isList(value json.RawMessage) bool { return bytes.HasPrefix(value, []byte("[")) }

// decodeItems takes one item at a time, so that a huge list of nonsense is refused before it fills the memory.
func decodeItems[T any](list json.RawMessage, maxItems int, decodeItem func([]byte) (T, error)) ([]T, error) {
	decoder := json.NewDecoder(bytes.NewReader(list))
	if _, err := decoder.Token(); err != nil { // the opening bracket
		return nil, err
	}
	var items []T
	for decoder.More() {
		if len(items) == maxItems {
			return nil, tooManyItems(maxItems)
		}
		var raw json.RawMessage
		if err := decoder.Decode(&raw); err != nil {
			return nil, err
		}
		item, err := decodeItem(raw)
		if err != nil {
			return nil, fmt.Errorf("item %d: %w", len(items)+1, err)
		}
		items = append(items, item)
	}
	return items, nil
}

func tooManyItems(maxItems int) error {
	return fmt.Errorf("its list has more than %d items, which is far more than an account should have", maxItems)
}

// opaque is a string that may arrive as a number too large for any integer type.
type opaque string

func (o *opaque) UnmarshalJSON(raw []byte) error {
	var number json.Number
	if raw[0] != '"' && json.Unmarshal(raw, &number) == nil {
		*o = opaque(number)
		return nil
	}
	return json.Unmarshal(raw, (*string)(o))
}

// mentioned tells a key that is null from one that is absent.
type mentioned[T any] struct {
	value   T
	present bool
}

func (m *mentioned[T]) UnmarshalJSON(raw []byte) error {
	m.present = true
	return json.Unmarshal(raw, &m.value)
}

func (m mentioned[T]) MarshalJSON() ([]byte, error) { return json.Marshal(m.value) }

// UnmarshalJSON reads both -1 and null as no limit.
func (l *Limit) UnmarshalJSON(raw []byte) error {
	amount := float64(Unlimited)
	err := json.Unmarshal(raw, &amount)
	*l = LimitOf(amount)
	return err
}

// anyStrings reads a value of unknown shape: a list gives one string per item, and what is not a string stays JSON.
type anyStrings []string

func (a *anyStrings) UnmarshalJSON(raw []byte) error {
	var items []json.RawMessage
	if json.Unmarshal(raw, &items) != nil {
		items = []json.RawMessage{raw}
	}
	for _, item := range items {
		var text string
		if json.Unmarshal(item, &text) != nil {
			var compact bytes.Buffer
			if err := json.Compact(&compact, item); err != nil {
				return err
			}
			text = compact.String()
		}
		if text != "" {
			*a = append(*a, text)
		}
	}
	return nil
}

// Figures is a group of named numbers, any of which may be absent.
type Figures map[string]json.RawMessage

// Number is the figure with that name, or nil when it is absent or null. It takes a number in quotes too.
func (f Figures) Number(name string) (*float64, error) {
	number, err := figure[json.Number](f, name)
	if number == nil || err != nil {
		return nil, err
	}
	value, err := number.Float64()
	if err != nil {
		return nil, unreadable(name)
	}
	return &value, nil
}

// Flag is the boolean with that name, or nil when it is absent or null.
func (f Figures) Flag(name string) (*bool, error) { return figure[bool](f, name) }

func figure[T json.Number | bool](f Figures, name string) (value *T, err error) {
	if raw, present := f[name]; present && json.Unmarshal(raw, &value) != nil {
		return nil, unreadable(name)
	}
	return value, nil
}

// unreadable is an error and not null, because a budget check would take null for nothing spent.
func unreadable(name string) error {
	return fmt.Errorf("ARD gives %s in a form that the provider cannot read. Report this with the output of `terraform-provider-ard check-live`", name)
}
