package ard

import "testing"

// The accessors fall back on one field each, so a new field without a case of its own would share that one's place.
func TestEachFieldHasAPlaceOfItsOwn(t *testing.T) {
	one := LimitOf(1)
	full := Profile{Name: "a", CountryCode: "b", JobTitle: "c", Admin: true, Active: true, Limits: Limits{one, one, one, one, one}, SqKmLimit: one}
	for field := range AllFields.Each() {
		if changed := Diff(Profile{}, Profile{}.With(field, full)); changed != field {
			t.Errorf("setting %s changed %q", field, changed)
		}
	}
}
