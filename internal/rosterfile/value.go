package rosterfile

import "strings"

// Kind is the type of a Value.
type Kind int

// The kinds.
const (
	Null Kind = iota
	Text      // also true and false
	Bare      // a scalar without quotes in YAML, JSON or HCL: text, but a number if it is written as one
	List
	Map
	Unknown // until apply
)

// Value is a node of a file, or of a value from Terraform.
type Value struct {
	Kind  Kind
	Text  string
	Items []*Value
	Pairs []Pair // in order, and with any repeated keys
	// Place is the row, the line or the position in a list. Without one, a person is named by their key.
	Place int

	holdsAnchor     bool // in YAML, on this value or inside it
	isFailedFormula bool // a table's cell such as #N/A, with no apostrophe to mark it as text
}

// Pair is an entry of a Map.
type Pair struct {
	Key   string
	Value *Value
	Place int // of the key
}

// IsScalar reports that Text holds the value.
func (v *Value) IsScalar() bool { return v.Kind == Text || v.Kind == Bare }

// isKeyedByEmail takes a mistyped email too, but not a handle such as @ada.
func (p Pair) isKeyedByEmail() bool { return strings.LastIndexByte(p.Key, '@') > 0 }
