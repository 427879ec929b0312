package directory

import (
	"errors"
	"fmt"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/suggest"
)

var errTaskingNotShown = errors.New("ARD shows no tasking limit for them, so that limit may not be in force. " +
	"To go on without it, remove tasking_imagery_fee_limit from their limits. If the guardrail required_limits or max_limits names it, remove it there too. " +
	"Ask ARD Support how to limit tasking in your account")

// mismatch says which fields of an accepted PATCH the user still lacks, and what to do about that.
func (p patch) mismatch(user ard.User) error {
	missing := missingFields(user, p.after) & p.fields
	if missing == p.after.Cleared(missing) {
		return notCleared(user, missing)
	}
	if missing == ard.FieldTasking && user.Unshown.HasAny(ard.FieldTasking) {
		return errTaskingNotShown
	}
	var values []string
	for field := range missing.Each() {
		values = append(values, fmt.Sprintf("%s: %s, not %s", field, user.Show(field), p.after.Show(field)))
	}
	return fmt.Errorf("ARD accepted the change, but still shows another value for %s. Check it in ARD's dashboard, then plan again",
		strings.Join(values, "; "))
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
	var values []string
	for field := range fields.Each() {
		values = append(values, field.Name()+" = "+suggest.EscapeTemplates(user.Show(field)))
	}
	return fmt.Sprintf("write %s for them in your configuration, and apply again", strings.Join(values, " and "))
}
