package rosterfile

import "fmt"

// The bounds keep any file within 1 GB and a few seconds, as "go run ./internal/cmd/bench -bounds" shows.
// They leave room for 20,000 people in the bulkiest format.
const (
	MaxBytes  = 12 << 20 // of a file, and of YAML once its aliases are written out
	MaxPeople = 25_000
	MaxDepth  = 32 // lists and maps inside one another

	maxCells  = 2_000_000 // of a table, blank ones included
	maxValues = 1_000_000 // of YAML or JSON, keys included
)

// The refusals.
var (
	ErrTooLarge = fmt.Errorf("the file is larger than %d MiB. Check that it is the right file, and export only the columns that you need", MaxBytes>>20)
	ErrTooDeep  = fmt.Errorf("lists and maps are nested more than %d deep. Check that this is the team, and remove what is not part of it", MaxDepth)

	errTooManyPeople = fmt.Errorf("the team has more than %d entries. Check that it lists only the people of this account", MaxPeople)
	errTooManyCells  = fmt.Errorf("the table has more than %d cells. Delete its empty rows, and the columns that you do not need", maxCells)
	errTooManyValues = fmt.Errorf("the file has more than %d keys and values, or in YAML the lines, punctuation or aliases for that many. Check that it is the right file, or write the team as CSV", maxValues)
	errAliases       = fmt.Errorf("the file's aliases expand to more than %d MiB, or without end. Remove the aliases that the team does not need", MaxBytes>>20)
)
