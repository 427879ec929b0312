// Package describe says in plain words what changes do to people. It does no I/O.
//
// The pipeline example's changes.jq reads the form of these lines, and looks for some of their phrases.
package describe

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Line describes the change to one person.
type Line struct {
	Email string
	Text  string // as in "ada@example.org (Ada): Loses access"
	rank  rank
}

// Lines has a line for each person who changes. Those that matter most come first.
func Lines(changes []reconcile.Change) []Line {
	var lines []Line
	for _, change := range changes {
		if remarks := remarksOn(change); len(remarks) > 0 {
			lines = append(lines, lineOf(change, remarks))
		}
	}
	slices.SortStableFunc(lines, func(a, b Line) int {
		return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(ard.EmailKey(a.Email), ard.EmailKey(b.Email)))
	})
	return lines
}

func lineOf(change reconcile.Change, remarks []remark) Line {
	slices.SortStableFunc(remarks, func(a, b remark) int { return cmp.Compare(a.rank, b.rank) })
	sentences := make([]string, len(remarks))
	for i, r := range remarks {
		sentences[i] = r.text
	}

	email := change.Email()
	person := email
	if name := ard.Printable(cmp.Or(change.After.Name, change.Want.Name)); name != "" {
		// The first "):" ends the name, so that no name can pass for a change.
		person += " (" + strings.ReplaceAll(name, "):", ") :") + ")"
	}
	return Line{Email: email, Text: person + ": " + strings.Join(sentences, ". "), rank: remarks[0].rank}
}
