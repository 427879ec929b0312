package ard

import (
	"math"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Mismatches is the set of fields in which what ARD holds is neither what was sent nor a tidied form of it.
func Mismatches(held, sent Profile) Fields {
	fields := Diff(held, sent)
	for field := range (fields &^ flags).Each() {
		var tidied bool
		if AllLimits.HasAny(field) {
			tidied = isRounded(*held.Limit(field), *sent.Limit(field))
		} else {
			tidied = SameText(*held.text(field), *sent.text(field))
		}
		if tidied {
			fields &^= field
		}
	}
	return fields
}

// SameText ignores what ARD may tidy: spacing and Unicode form.
func SameText(a, b string) bool {
	return slices.Equal(strings.Fields(norm.NFKC.String(a)), strings.Fields(norm.NFKC.String(b)))
}

// SameName also ignores letter case. It is for telling whether a record is someone else's, and not whether it needs an edit.
func SameName(a, b string) bool {
	fold := func(name string) string { return cases.Fold().String(norm.NFKC.String(name)) }
	return SameText(fold(a), fold(b))
}

// isRounded reports that held is sent in whole cents, rounded either way.
func isRounded(held, sent Limit) bool {
	const noise = 1e-4 // of a cent, well above the error of a float
	heldCents, sentCents := held.Amount*100, sent.Amount*100
	isWhole := math.Abs(heldCents-math.Round(heldCents)) < noise
	return held.Set && sent.Set && isWhole && math.Abs(heldCents-sentCents) < 1-noise
}
