package rosterfile

import (
	"strings"
	"testing"

	"terraform-provider-ard/internal/ard"
)

const (
	adaJSON = `{"email": "ada@example.org", "name": "Ada", "country_code": "NO", "admin": true}`
	zoeJSON = `{"email": "zoe@example.org", "name": "Zoë", "country_code": "FR", "active": false, "job_title": "Surveyor, coastal", "limits": {"fresh_imagery_fee_limit": 750.5}}`
)

func TestATeamInEveryShape(t *testing.T) {
	const list, handles = "[" + adaJSON + ", " + zoeJSON + "]", "aquill: " + adaJSON + "\n'@zoe': " + zoeJSON
	for _, content := range []string{
		adaJSON + "\n" + zoeJSON + "\n",
		adaJSON + "\r\n\r\n" + zoeJSON,
		"users:\n" + sampleYAML,
		`{"users": ` + list + "}",
		`{"data": {"Staff": ` + sampleJSON + "}}",
		`{"@odata.context": "x", "_comment": "ask the office", "value": ` + list + "}",
		handles,
		"admin: " + adaJSON + "\nemail: " + zoeJSON,
		"users:\n  _note: unused\n  " + strings.ReplaceAll(handles, "\n", "\n  "),
		"_usual: &usual {country_code: NO, manager: cy@example.org}\nada@example.org: {<<: *usual, name: Ada, admin: true}\nzoe: " + zoeJSON,
		"_spare: &left {active: false}\n_lab: {limits: &lab {fresh_imagery_fee_limit: 1}}\nusers: " + list,
	} {
		wantTeam(t, content, content, Options{IgnoredColumns: []string{"@odata.context", "manager"}}, sampleTeam)
	}
	wantTeam(t, "one line", adaJSON, Options{}, sampleTeam[:1])
	wantTeam(t, "an email that starts like defaults", "_ada@example.org: {name: Ada, country_code: DK}", Options{},
		onlyAda(func(p *ard.Profile) { p.Email = "_ada@example.org" }))
}

func TestALeaverStaysOutWhereverTheMergeStands(t *testing.T) {
	wantTeam(t, "merged last", `
_usual: &usual {country_code: DK, active: true}
_left: &left {active: false, <<: *usual}
users:
  ada: {email: ada@example.org, name: Ada, <<: *left}`, Options{}, onlyAda(func(p *ard.Profile) { p.Active = false }))
}

func TestNobodyIsSkippedInSilence(t *testing.T) {
	const users = "users: [" + adaJSON + "]\n"
	for content, problem := range map[string]string{
		users + "guests: [" + zoeJSON + "]":            `line 2 has the key "guests" beside the people under "users". Keep everyone in one team`,
		users + "users: [" + zoeJSON + "]":             `line 2 has the key "users" beside`,
		users + "leavers: [ada@example.org]":           "give active: false to those who have left",
		users + "zoe@example.org: {name: Zoë}":         "Keep everyone in one team",
		"zoe: " + zoeJSON + "\n" + users:               `line 1 has the key "zoe" beside`,
		users + "_left: [ada@example.org]":             `line 2 has the key "_left", which would be skipped, but it holds "ada@example.org"`,
		users + "_zoe: " + zoeJSON:                     `it holds "zoe@example.org"`,
		users + "_zoe: {Email: zoe.example.org}":       `it holds "zoe.example.org"`,
		users + "_old: {2024: {zoe@example.org: {}}}":  `it holds "zoe@example.org"`,
		"ada: " + adaJSON + "\nnotes: " + zoeJSON:      `the key "notes", which would be skipped`,
		"former_staff: [" + adaJSON + "]":              `line 1 has the team under "former_staff"`,
		"users:\n  disabled: [" + adaJSON + "]":        `line 2 has the team under "disabled"`,
		adaJSON + "\n" + zoeJSON[:40]:                  "ends too early",
		adaJSON + "\n" + adaJSON + "\n{x}\n" + zoeJSON: "not valid JSON at line 3, column 2",
		adaJSON + "\n" + adaJSON:                       "Line 2 repeats ada@example.org from line 1",
		adaJSON + "\n]\n" + zoeJSON:                    "not valid JSON at line 2",
		"users:\n":                                     "lists nobody",
		"_usual: {country_code: DK}\nusers: []":        "lists nobody",
	} {
		wantProblems(t, content, Options{IgnoredColumns: []string{"notes"}}, problem)
	}
}

func TestNoDefaultIsDroppedInSilence(t *testing.T) {
	const users = "\nusers: [" + adaJSON + "]"
	for content, problem := range map[string]string{
		"_usual: {limits: {tasking_imagery_fee_limit: 0}}" + users:       `line 1 has the defaults "_usual", which apply to nobody`,
		`{"_usual": {"Active": false}, "users": [` + adaJSON + "]}":      "apply to nobody",
		"usual: &usual {limits: {tasking_imagery_fee_limit: 0}}" + users: `line 1 has the key "usual" beside the people under "users". If it holds defaults, start the key with _`,
		"_left: [ada]" + users:   "apply to nobody",
		"_sqkm_limit: 5" + users: "apply to nobody",
		"version: 2" + users:     "name it in ignored_columns",
	} {
		wantProblems(t, content, Options{}, problem)
	}
}

func TestASlipInAMapByEmailIsNotTakenForAnotherShape(t *testing.T) {
	const ada = "ada@example.org:\n  name: Ada Quill\n  country_code: DK\n"
	for content, problem := range map[string]string{
		ada + "ben.example.org: {name: Ben Reed, country_code: CA}": `Line 4 has no email, and its key "ben.example.org" is not one`,
		ada + "active: false":                           "Line 4 is not a person",
		ada + "email: ada@example.org":                  "Line 4 is not a person",
		ada + "limits:\n  tasking_imagery_fee_limit: 0": `its key "limits" is not one`,
	} {
		wantProblems(t, content, Options{}, problem)
	}
}
