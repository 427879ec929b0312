package rosterfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/rosterfile/scalar"
	"terraform-provider-ard/internal/suggest"
)

// entry is a person who is being read.
type entry struct {
	Person
	*checker
	start place
	email *Value // nil without an email key
	named ard.Fields
	// hasUnknownKey keeps quiet about what the person lacks, because that key may hold it.
	hasUnknownKey bool
}

// person reads one, and takes their extra from asWritten. In a map, keyed is their pair.
func (c *checker) person(value *Value, asWritten []Pair, start place, keyed *Pair) {
	e := entry{checker: c, start: start}
	e.Active = true

	switch value.Kind {
	case Map:
		e.eachPair(value, e.readPair)
	case Unknown:
		e.Unknown, e.named = ard.AllFields, ard.AllFields
		e.email = value
	default:
		c.problems.add(e.start, "is not a person; it needs the keys name and country_code, and an email")
		return
	}

	e.readEmail(keyed)
	e.Extra = c.readExtra(asWritten, start)
	for field := range ((ard.FieldName | ard.FieldCountryCode) &^ e.named).Each() {
		e.reportMissing(field.Name())
	}
	e.Profile = e.Normalized()
	c.people = append(c.people, e.Person)
}

func (e *entry) reportMissing(key string) {
	if !e.hasUnknownKey {
		e.problems.add(e.start, "has no %s", key)
	}
}

// placeOf falls back on the person's own place, as the values inside a row or a person from Terraform have none.
func (e *entry) placeOf(pair Pair) place {
	if pair.Place == 0 || e.byEntry {
		return e.start
	}
	return e.at(pair.Place)
}

func (e *entry) eachPair(value *Value, read func(Pair)) {
	seen := make(map[string]bool, len(personKeys))
	for _, pair := range value.Pairs {
		if seen[pair.Key] {
			e.problems.add(e.placeOf(pair), "repeats the key %s; if a new person starts here, check for a missing dash", clip(pair.Key))
			continue
		}
		seen[pair.Key] = true
		read(pair)
	}
}

func (e *entry) readPair(pair Pair) {
	key, ignored := e.columns.field(pair.Key)
	field, isField := ard.AllFields.Named(key)
	switch {
	case ignored, key == extraKey && e.isFromTerraform:
	case key == emailKey && e.email != nil:
		e.problems.add(e.placeOf(pair), "gives a second email")
	case key == emailKey:
		e.email = pair.Value
	case key == mergeKey:
		e.problems.add(e.placeOf(pair), "repeats the key <<, or gives it no map; to merge several, write <<: [*a, *b]")
	case key == limitsKey:
		e.readLimits(pair)
	case field == ard.FieldActive && pair.Key != key && meansLeft(pair.Key):
		e.problems.add(e.placeOf(pair), "cannot be read, because "+renamesItsOpposite, clip(pair.Key))
	case isField:
		e.NamesLimits = e.NamesLimits || ard.FeeLimits.HasAny(field)
		e.readField(field, pair)
	case e.isFromTerraform: // where there are no options
		e.hasUnknownKey = true
		e.problems.add(e.placeOf(pair), "has the unknown key %s; %s", clip(pair.Key), e.hint(key, personKeys))
	default:
		e.hasUnknownKey = true
		e.unknown.add(pair)
	}
}

func (e *entry) readLimits(limits Pair) {
	switch limits.Value.Kind {
	case Null:
	case Unknown:
		e.Unknown |= ard.FeeLimits
	case Map:
		e.NamesLimits = true
		e.eachPair(limits.Value, func(pair Pair) {
			key := plain(pair.Key)
			if fee, known := ard.FeeLimits.Named(key); known {
				e.readField(fee, pair)
			} else if slices.Contains(personKeys, key) {
				e.problems.add(e.placeOf(pair), "has %s under limits; put it beside that key", key)
			} else {
				e.problems.add(e.placeOf(pair), "has the unknown limit %s; %s", clip(pair.Key), e.hint(key, ard.FeeLimits.Names()))
			}
		})
	default:
		e.problems.add(e.placeOf(limits), "has limits that are not a map; write each under its key, such as %s", ard.FieldAnnual.Name())
	}
}

func (e *entry) hint(name string, known []string) string {
	if e.problems.isFull() {
		return ""
	}
	return suggest.Hint(name, known)
}

func (e *entry) readField(field ard.Fields, pair Pair) {
	value, text := pair.Value, strings.TrimSpace(pair.Value.Text)
	if value.Kind == Null || value.IsScalar() && text == "" {
		return
	}
	if e.named.HasAny(field) {
		e.problems.add(e.placeOf(pair), "gives %s a second time", field.Name())
		return
	}
	e.named |= field

	var err error
	switch {
	case value.Kind == Unknown:
		e.Unknown |= field
	case !value.IsScalar():
		e.problems.add(e.placeOf(pair), "has a list or a map for %s; write one value", field.Name())
	case value.isFailedFormula:
		err = errFailedFormula
	case field == ard.FieldName:
		e.Name = text
	case field == ard.FieldJobTitle:
		e.JobTitle = text
	case field == ard.FieldCountryCode:
		e.CountryCode, err = scalar.Country(text)
	case field == ard.FieldAdmin:
		e.Admin, err = scalar.Flag(field, text, value.Kind == Bare)
	case field == ard.FieldActive:
		e.Active, err = scalar.Flag(field, text, value.Kind == Bare)
	default:
		err = e.readAmount(placedAmount{e.placeOf(pair), field, text}, value.Kind)
	}
	if err != nil {
		e.problems.add(e.placeOf(pair), "has %q for %s; %s", clip(text), field.Name(), err)
	}
}

func (e *entry) readAmount(amount placedAmount, kind Kind) error {
	form := scalar.AmountForm{IsBare: kind == Bare, CommaIsThousands: e.commaIsThousands, IsMoney: amount.field != ard.FieldSqKmLimit}
	limit, err := form.Parse(amount.text)
	if err != nil {
		return err
	}
	*e.Limit(amount.field) = limit
	if !limit.Set {
		e.Lifted |= amount.field
	}
	e.commas.note(amount)
	return nil
}

func (e *entry) readEmail(keyed *Pair) {
	var email string
	if e.email != nil && e.email.IsScalar() {
		email = strings.TrimSpace(e.email.Text)
	}
	isKeyedByEmail := keyed != nil && keyed.isKeyedByEmail()
	switch {
	case isKeyedByEmail && email != "" && !ard.SameEmail(email, strings.TrimSpace(keyed.Key)):
		e.problems.add(e.start, "has the email %q under the key %q; keep one", clip(email), clip(keyed.Key))
		return
	case isKeyedByEmail:
		email = strings.TrimSpace(keyed.Key)
	case e.email != nil && e.email.Kind == Unknown:
		e.unknownEmails = true
		return
	case email == "" && keyed != nil && !e.hasUnknownKey:
		e.problems.add(e.start, "has no email, and its key %q is not one", clip(keyed.Key))
		return
	case email == "":
		e.reportMissing(emailKey)
		return
	}

	if err := checkEmail(email); err != nil {
		e.problems.add(e.start, "has an invalid email: %s", err)
		return
	}
	e.Email = ard.EmailKey(email)
	if first, repeated := e.firstAt[e.Email]; repeated {
		e.problems.add(e.start, "repeats %s from %s", e.Email, first)
		return
	}
	e.firstAt[e.Email] = e.start
}

func checkEmail(email string) error {
	const longest = 254 // that mail can carry
	if len(email) > longest {
		return errors.New(clip(email) + " is too long")
	}
	if strings.HasPrefix(email, "#") || strings.HasPrefix(email, "//") {
		return fmt.Errorf("%q is commented out, which takes nobody's access away; delete the person, or remove the mark and set active to false", email)
	}
	return ard.CheckDeliverable(email)
}
