package rosterfile

import (
	"fmt"
	"strings"
	"testing"
)

func TestAnotherShapeGetsOneErrorWithOneWayOut(t *testing.T) {
	const ada, ben = `{"email": "ada@example.org", "name": "Ada Quill", "country_code": "DK"}`, `{"email": "ben@example.org", "name": "Ben Reed", "country_code": "CA"}`
	const defaults = "_usual: &u\n  country_code: DK\n  limits: {tasking_imagery_fee_limit: 0}\n"
	for content, cause := range map[string]string{
		ada + "\n" + ben + "\n":                                    "one JSON value after another",
		ada + "\r\n\r\n" + ben:                                     "one JSON value after another",
		ada + "\n":                                                 "line 1 has the key email",
		"users:\n" + sampleYAML:                                    "line 1 has the key users",
		`{"users": [` + ada + "]}":                                 "line 1 has the key users",
		"version: 2\nusers: [" + ada + "]":                         "line 2 has the key users",
		"aquill: " + ada + "\nbreed: " + ben:                       "line 1 has the key aquill",
		"users:\n  aquill: " + ada + "\n  breed: " + ben:           "line 1 has the key users",
		defaults + "ada@example.org:\n  <<: *u\n  name: Ada Quill": "line 1 has the key _usual",
		defaults + "users:\n- <<: *u\n  email: ada@example.org":    "line 1 has the key _usual",
	} {
		people, err := Decode([]byte(content), Options{})
		text := fmt.Sprint(err)
		isOneError := strings.Contains(text, cause) && strings.Count(text, "check_roster") == 1 && !strings.Contains(text, "\n")
		if people != nil || !isOneError || strings.Contains(text, mergeAdvice) != strings.Contains(content, "<<") {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func TestASlipInAMapByEmailIsNotTakenForAnotherShape(t *testing.T) {
	const ada = "ada@example.org:\n  name: Ada Quill\n  country_code: DK\n"
	for content, problem := range map[string]string{
		ada + "ben.example.org: {name: Ben Reed, country_code: CA}": "Line 4 has an invalid email",
		ada + "active: false":                           "Line 4 is not a person",
		ada + "email: ada@example.org":                  "Line 4 is not a person",
		ada + "limits:\n  tasking_imagery_fee_limit: 0": "Line 4 has an invalid email",
	} {
		wantProblems(t, content, Options{}, problem)
	}
}
