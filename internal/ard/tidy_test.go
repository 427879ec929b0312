package ard

import (
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func TestMismatchesForgivesOnlyTidying(t *testing.T) {
	amount := func(dollars float64) Profile { return Profile{Limits: Limits{Fresh: LimitOf(dollars)}} }
	for name, c := range map[string]struct {
		held, sent Profile
		unmet      Fields
	}{
		"rounded":          {amount(3333.33), amount(10000.0 / 3), 0},
		"cut":              {amount(6666.66), amount(20000.0 / 3), 0},
		"a cent off":       {amount(100), amount(100.01), FieldFresh},
		"not in cents":     {amount(100.004), amount(100), FieldFresh},
		"none is not zero": {amount(Unlimited), amount(0), FieldFresh},
		"spaces":           {Profile{Name: "Ada B"}, Profile{Name: "Ada \u00a0B"}, 0},
		"Unicode form":     {Profile{JobTitle: "Zoe\u0308"}, Profile{JobTitle: "Zoë"}, 0},
		"letter case":      {Profile{Name: "ada"}, Profile{Name: "Ada"}, FieldName},
		"flags":            {Profile{Admin: true}, Profile{Active: true}, FieldAdmin | FieldActive},
	} {
		if got := Mismatches(c.held, c.sent); got != c.unmet {
			t.Errorf("%s: got %q, want %q", name, got, c.unmet)
		}
	}
}

func TestNamesAreComparedWithoutCaseOrSpacing(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"Jane Smith", " jane  SMITH", true},
		{"Zo\u00eb Strau\u00df", "ZOE\u0308 STRAUSS", true},
		{"Οδυσσέας", "ΟΔΥΣΣΈΑΣ", true},
		{"Jane Smith", "John Smith", false},
		{"Zoë", "Zoe", false},
		{"王芳", "Fang Wang", false},
	} {
		if got := SameName(c.a, c.b); got != c.same {
			t.Errorf("%q and %q: got %t", c.a, c.b, got)
		}
	}
}

func TestAnUnknownSqKmKeyIsLeftOutButABadValueIsAnError(t *testing.T) {
	fake := fakeard.Start(fakeard.Quirks{SqKm: fakeard.SqKmRejected})
	defer fake.Close()
	client, capped := connect(t, fake, admin), newcomer
	capped.SqKmLimit = LimitOf(5)

	fake.Inject(fakeard.Fault{Times: 1, Status: 400, Body: `{"code":"invalid_input","message":"sqkm_limit exceeds that of the account"}`})
	_, err := client.CreateUsers(t.Context(), capped)
	wantError(t, err, "exceeds")
	wantRequests(t, fake, "POST", 1)

	created, err := client.CreateUsers(t.Context(), capped)
	if err != nil || created[capped.Email].SqKmLimit.Set || len(fake.Records(capped.Email)) != 1 {
		t.Fatalf("got %+v, %v", created, err)
	}
	if _, err = client.UpdateUser(t.Context(), created[capped.Email], capped, AllFields); err != nil {
		t.Error(err)
	}
	wantRequests(t, fake, "PATCH", 1)
}
