package directory

import (
	"fmt"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/suggest"
)

// mismatch says which fields of an accepted PATCH the user still lacks, and what to do about that.
func (p patch) mismatch(user ard.User) error {
	missing := p.missingIn(user)
	if missing == p.after.Cleared(missing) {
		return notCleared(user, missing)
	}
	// ARD's docs leave it open whether it has these two limits at all.
	mayNotExist := user.Unshown&ard.FieldTasking | ard.FieldSqKmLimit&^user.LimitsSet()
	if missing&^mayNotExist == 0 {
		return notStored(missing)
	}
	var values []string
	for field := range missing.Each() {
		values = append(values, fmt.Sprintf("%s: %s, not %s", field, user.Show(field), p.after.Show(field)))
	}
	return fmt.Errorf("ARD accepted the change, but still shows another value for %s. Check it in ARD's dashboard, then plan again",
		strings.Join(values, "; "))
}

func notStored(limits ard.Fields) error {
	return fmt.Errorf("ARD does not show the %s that it was sent, so %w. Any other change to them was made. "+
		"To go on without it, remove it from your configuration. If the guardrail required_limits or max_limits names it, remove it there too. "+
		"Ask ARD Support how to set such a limit in your account", strings.Join(limits.Names(), " and "), ErrNotStored)
}

func notCleared(user ard.User, fields ard.Fields) error {
	return fmt.Errorf("ARD did not let the provider remove their %s. Any other change to them was made. To keep what ARD holds, %s",
		strings.Join(fields.Names(), " and "), howToKeep(user, fields))
}

// refusedToClear leaves the cause to ARD's own words, because the refusal may be about something else.
func refusedToClear(user ard.User, fields ard.Fields, refusal error) error {
	return fmt.Errorf("ARD refused the request to remove their %s. Any other change to them was made.\n\n%w\n\nIf that answer is about the removal, %s",
		strings.Join(fields.Names(), " and "), refusal, howToKeep(user, fields))
}

func howToKeep(user ard.User, fields ard.Fields) string {
	const longestToPaste = 1000
	var values []string
	for field := range fields.Each() {
		switch {
		case field != ard.FieldJobTitle:
			values = append(values, field.Name()+" = "+user.Show(field))
		case len(user.JobTitle) > longestToPaste:
			values = append(values, "the job_title that ARD's dashboard shows")
		default:
			values = append(values, field.Name()+" = "+suggest.Quote(user.JobTitle))
		}
	}
	return fmt.Sprintf("write %s for them in your configuration, and apply again", strings.Join(values, " and "))
}
