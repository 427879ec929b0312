package rosterfile

import (
	"regexp"
)

// The headings are matched in their plain form.
var (
	leftHeading = regexp.MustCompile(`(in|de)activ|(^|[^a-z])(in|de)_activ|(not|non)_?(activ|enabled)|disabled|suspen|terminat|locked|deleted|archived|former|leaver|leaving|departed|off_?board|(^|_)((has)?left|block)($|_)`)
	stayHeading = regexp.MustCompile(`(^|[^a-z])(active|enabled)`)
)

var (
	innerCapital = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	// harmlessWords would pass for a sign of leaving in "Sign-in active" and "AccountNonLocked", and in "loginactive", which has no capitals.
	harmlessWords = regexp.MustCompile(`(sign|log|check|opt)(in|_in_)|admin|domain|mode|code|(not|non|un)_?(locked|left)|clocked|performer`)
)

// meansLeft reports that yes under a heading, as it is written, takes access away. "Active/Inactive" has it both ways.
func meansLeft(heading string) bool {
	words := harmlessWords.ReplaceAllString(plain(innerCapital.ReplaceAllString(heading, "$1 $2")), "x_")
	return leftHeading.MatchString(words) && !stayHeading.MatchString(leftHeading.ReplaceAllString(plain(heading), "-"))
}
