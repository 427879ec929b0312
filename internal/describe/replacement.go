package describe

import (
	"fmt"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// Departures has a line for each field that a replacement would leave other than the described change says.
// The described change is the zero value if the plan does not know the person.
func Departures(described, replacement reconcile.Change) (lines []string) {
	email := onOneLine(replacement.Email())
	if described.Email() == "" {
		return []string{email + " would be added, although the plan does not name them"}
	}
	described, replacement = described.IfReleased(), replacement.IfReleased()

	// A field that the description does not mention is to stay as ARD holds it.
	expected := replacement.Before.With(described.Fields, described.After)
	differing := ard.Mismatches(replacement.After, expected) | replacement.Unknown
	for field := range (differing &^ described.Unknown).Each() {
		line := fmt.Sprintf("%s would get %s = %s instead of %s", email, field, replacement.After.Show(field), expected.Show(field))
		if replacement.Unknown.HasAny(field) {
			line = fmt.Sprintf("%s may get another %s, which is known only after apply", email, field)
		} else if replacement.Before.Summary && ard.AllLimits.HasAny(field) {
			line = fmt.Sprintf("%s may get another %s, because ARD does not show the limits that they had", email, field)
		}
		lines = append(lines, line)
	}
	return lines
}
