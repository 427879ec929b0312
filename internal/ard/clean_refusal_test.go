package ard

import (
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

// The first attempt is carried out but answered with a 500, and its retry is refused in a way that would call for another body.
func TestNoOtherBodyFollowsAnEditThatMayHaveHappened(t *testing.T) {
	withSqKm := newcomer
	withSqKm.SqKmLimit = LimitOf(5)
	for name, c := range map[string]struct {
		profile Profile
		field   Fields
		message string
	}{
		"a null":         {newcomer, FieldJobTitle, "null is not a string"},
		"an unknown key": {withSqKm, FieldSqKmLimit, "unknown key sqkm_limit"},
	} {
		t.Run(name, func(t *testing.T) {
			fake := start(t, fakeard.PlainHTTP)
			client := connect(t, fake, admin)
			fake.Inject(
				fakeard.Fault{Times: 1, Applied: true, Status: 500},
				fakeard.Fault{Times: 1, Status: 400, Body: `{"code":"invalid_parameters","message":"` + c.message + `"}`},
			)

			_, err := client.UpdateUser(t.Context(), client.Caller(), c.profile, FieldName|c.field)
			if EffectOf(err) != UnknownEffect || fake.Users()[0].Name != newcomer.Name {
				t.Errorf("effect %d of %v, with %+v", EffectOf(err), err, fake.Users()[0])
			}
			if writes := fake.Writes(); len(writes) != 2 || writes[0].Body != writes[1].Body {
				t.Errorf("want one body, sent twice, but got %+v", writes)
			}
		})
	}
}
