package rosterfile

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/rosterfile/scalar"
)

// Encode writes people who were built in memory as CSV that Decode reads back. While any value is unknown, complete is false.
func Encode(root *Value) (text string, complete bool, err error) {
	people, knowsEmails, err := Check(root)
	if err != nil || !knowsEmails || slices.ContainsFunc(people, func(p Person) bool { return p.Unknown != 0 }) {
		return "", false, err
	}
	if i := slices.IndexFunc(people, isUnreadable); i >= 0 {
		return "", false, fmt.Errorf("the name or title of %s has a line break or a NUL character that a team file cannot hold. Take that character out", people[i].Email)
	}
	text, err = writeTable(people)
	return text, true, err
}

// isUnreadable finds what no apostrophe helps with: a NUL, or a line that looks like the row of another person.
func isUnreadable(person Person) bool {
	if !strings.ContainsAny(person.Name+person.JobTitle, "\x00\r\n") {
		return false
	}
	text, _ := writeTable([]Person{person}) // if it fails, so does Decode
	_, err := Decode([]byte(text), Options{})
	return err != nil
}

func writeTable(people []Person) (string, error) {
	slices.SortFunc(people, func(a, b Person) int { return strings.Compare(a.Email, b.Email) })
	var used ard.Fields
	for _, person := range people {
		used |= ard.Diff(ard.Profile{Active: true}, person.Profile) | person.Lifted
	}

	records := [][]string{append([]string{emailKey}, used.Names()...)}
	for _, person := range people {
		record := []string{textCell(person.Email)}
		for field := range used.Each() {
			record = append(record, cellOf(person, field))
		}
		records = append(records, record)
	}
	var out strings.Builder
	err := csv.NewWriter(&out).WriteAll(records)
	return out.String(), err
}

func cellOf(person Person, field ard.Fields) string {
	switch field {
	case ard.FieldName:
		return textCell(person.Name)
	case ard.FieldCountryCode:
		return person.CountryCode
	case ard.FieldJobTitle:
		return textCell(person.JobTitle)
	case ard.FieldAdmin:
		return flagCell(person.Admin)
	case ard.FieldActive:
		return flagCell(person.Active)
	}
	if person.Lifted.HasAny(field) {
		return strconv.Itoa(ard.Unlimited)
	}
	return scalar.FormatAmount(*person.Limit(field))
}

// flagCell avoids true and false, which a spreadsheet saves in its own language.
func flagCell(flag bool) string {
	if flag {
		return "yes"
	}
	return "no"
}
