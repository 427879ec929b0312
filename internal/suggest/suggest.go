// Package suggest says what a misspelt name may have meant, and makes a suggested value safe to paste.
package suggest

import (
	"regexp"
	"strings"

	"github.com/agext/levenshtein"
)

// Hint completes a message about an unknown name: with the nearest known one, or else with all of them.
func Hint(name string, known []string) string {
	if nearest, found := Nearest(name, known); found {
		return "did you mean " + nearest + "?"
	}
	return "use one of " + strings.Join(known, ", ")
}

// Nearest finds the known name that is most like a given one, if any is much like it and is not its opposite.
func Nearest(name string, known []string) (nearest string, found bool) {
	const longestName = 100 // comparing takes quadratic time
	best := 0.6
	if len(name) > longestName {
		return "", false
	}
	for _, candidate := range known {
		if negates(name, candidate) {
			continue
		}
		// Match favours a shared beginning, so it also finds annual_subscription_fee_limit for annual_limit.
		if likeness := levenshtein.Match(strings.ToLower(name), strings.ToLower(candidate), matching); likeness > best {
			nearest, best = candidate, likeness
		}
	}
	return nearest, nearest != ""
}

var matching = levenshtein.NewParams().BonusThreshold(0.15).BonusScale(0.14)

var negation = regexp.MustCompile(`^(?:is[-_ ]?)?(?:not|non|no|in|un|de|dis|ex)[-_ ]?(.{3})`)

// negates reports that a name is the start of another behind a negation, as inactive and deactivated are for active.
func negates(name, other string) bool {
	parts := negation.FindStringSubmatch(strings.ToLower(name))
	return parts != nil && strings.HasPrefix(strings.ToLower(other), parts[1])
}

// IsTypo reports that a name is only a slip or two away from another, and so cannot mean something else.
func IsTypo(name, other string) bool { return levenshtein.Distance(name, other, nil) <= 2 }
