package ard

import (
	"iter"
	"math/bits"
	"strconv"
	"strings"
)

// Fields is a set of the fields of a Profile that can change. Each limit is a field of its own.
type Fields uint

// The fields, in the order of fieldNames, and some sets of them.
const (
	FieldName Fields = 1 << iota
	FieldCountryCode
	FieldJobTitle
	FieldAdmin
	FieldActive
	FieldAnnual
	FieldFresh
	FieldStandard
	FieldTraining
	FieldTasking
	FieldSqKmLimit

	AllFields = Fields(1)<<len(fieldNames) - 1
	FeeLimits = FieldAnnual | FieldFresh | FieldStandard | FieldTraining | FieldTasking
	AllLimits = FeeLimits | FieldSqKmLimit
	flags     = FieldAdmin | FieldActive
)

var fieldNames = [...]string{
	"name", "country_code", "job_title", "admin", "active",
	"annual_subscription_fee_limit", "fresh_imagery_fee_limit", "standard_imagery_fee_limit",
	"training_imagery_fee_limit", "tasking_imagery_fee_limit", "sqkm_limit",
}

// HasAny reports whether the set holds any of the others.
func (f Fields) HasAny(others Fields) bool { return f&others != 0 }

// Each yields the fields of the set one by one.
func (f Fields) Each() iter.Seq[Fields] {
	return func(yield func(Fields) bool) {
		for field := FieldName; field <= f; field <<= 1 {
			if f.HasAny(field) && !yield(field) {
				return
			}
		}
	}
}

// Name is the key of a single field, in ARD and in Terraform.
func (f Fields) Name() string { return fieldNames[bits.TrailingZeros(uint(f))] }

// Names lists the keys of the fields.
func (f Fields) Names() []string {
	var names []string
	for field := range f.Each() {
		names = append(names, field.Name())
	}
	return names
}

// Named finds the field of the set that has a key.
func (f Fields) Named(name string) (field Fields, found bool) {
	for field := range f.Each() {
		if field.Name() == name {
			return field, true
		}
	}
	return 0, false
}

// String lists the fields as a configuration reaches them.
func (f Fields) String() string {
	var paths []string
	for field := range f.Each() {
		if FeeLimits.HasAny(field) {
			paths = append(paths, "limits."+field.Name())
		} else {
			paths = append(paths, field.Name())
		}
	}
	return strings.Join(paths, ", ")
}

// Limit is the place of one of AllLimits.
func (p *Profile) Limit(field Fields) *Limit {
	switch field {
	case FieldAnnual:
		return &p.Limits.Annual
	case FieldFresh:
		return &p.Limits.Fresh
	case FieldStandard:
		return &p.Limits.Standard
	case FieldTraining:
		return &p.Limits.Training
	case FieldTasking:
		return &p.Limits.Tasking
	}
	return &p.SqKmLimit
}

func (p *Profile) text(field Fields) *string {
	switch field {
	case FieldName:
		return &p.Name
	case FieldCountryCode:
		return &p.CountryCode
	}
	return &p.JobTitle
}

func (p *Profile) flag(field Fields) *bool {
	if field == FieldAdmin {
		return &p.Admin
	}
	return &p.Active
}

// LimitsSet is the limits that the profile has.
func (p Profile) LimitsSet() Fields { return Diff(Profile{}, p) & AllLimits }

// With returns the profile with some fields taken from another.
func (p Profile) With(fields Fields, from Profile) Profile {
	for field := range fields.Each() {
		switch {
		case AllLimits.HasAny(field):
			*p.Limit(field) = *from.Limit(field)
		case flags.HasAny(field):
			*p.flag(field) = *from.flag(field)
		default:
			*p.text(field) = *from.text(field)
		}
	}
	return p
}

// Show is the value of a single field, for a message.
func (p Profile) Show(field Fields) string {
	switch {
	case AllLimits.HasAny(field):
		return p.Limit(field).String()
	case flags.HasAny(field):
		return strconv.FormatBool(*p.flag(field))
	}
	return strconv.Quote(Printable(*p.text(field)))
}

// Diff is the set of fields in which two profiles differ.
func Diff(a, b Profile) Fields {
	var fields Fields
	for field := range AllFields.Each() {
		if a.With(field, b) != a {
			fields |= field
		}
	}
	return fields
}
