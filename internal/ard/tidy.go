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

// NameKey is the form in which names are compared, to tell whether a record is someone else's. It also ignores letter case.
func NameKey(name string) string {
	return strings.Join(strings.Fields(norm.NFKC.String(cases.Fold().String(norm.NFKC.String(name)))), " ")
}

// SameName reports whether two spellings are one name.
func SameName(a, b string) bool { return NameKey(a) == NameKey(b) }

// isRounded reports that held is sent in whole cents, rounded either way.
func isRounded(held, sent Limit) bool {
	const noise = 1e-4 // of a cent, well above the error of a float
	heldCents, sentCents := held.Amount*100, sent.Amount*100
	isWhole := math.Abs(heldCents-math.Round(heldCents)) < noise
	return held.Set && sent.Set && isWhole && math.Abs(heldCents-sentCents) < 1-noise
}
