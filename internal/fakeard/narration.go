package fakeard

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Narrate has the fake call tell with a sentence for each invitation and each change that a request makes.
func (s *Server) Narrate(tell func(sentence string)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tell = tell
}

func (s *Server) tellOfChange(before, after User) {
	old, changed := before.details(), after.details()
	var changes []string
	for _, name := range slices.Sorted(maps.Keys(old)) {
		if old[name] != changed[name] {
			changes = append(changes, fmt.Sprintf("%s from %s to %s", name, old[name], changed[name]))
		}
	}
	if len(changes) > 0 {
		s.tell("Changed " + after.Email + ": " + strings.Join(changes, ", "))
	}
	if before.Active && !after.Active {
		s.tell("Deactivated " + after.Email)
	}
	if !before.Active && after.Active {
		s.tell("Reactivated " + after.Email)
	}
}

func (u User) details() map[string]string {
	details := map[string]string{
		"name": strconv.Quote(u.Name), "country_code": u.CountryCode, "job_title": strconv.Quote(u.JobTitle),
		"admin": strconv.FormatBool(u.Admin), "sqkm_limit": "none",
	}
	if u.SqKmLimit != nil {
		details["sqkm_limit"] = strconv.FormatFloat(*u.SqKmLimit, 'f', -1, 64)
	}
	for _, name := range limitNames {
		details[name] = "none"
		if amount, isSet := u.Limits[name]; isSet {
			details[name] = strconv.FormatFloat(amount, 'f', -1, 64)
		}
	}
	return details
}
