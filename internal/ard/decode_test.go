package ard

import (
	"fmt"
	"slices"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

var puzzling = []string{
	"<html>Sign in</html>", "{}", "null", "[]", `"ok"`, `{"results":[]}`, `{"data":null}`, `{"data":[{}]}`, `{"data":[null]}`,
	`{"user":{}}`, `{"user":null}`, `{"user":{"user_id":"u","email":"u@example.org"}}`, `{"usage":null}`,
	`{"user_id":"u","email":"u@example.org","active":true,"limits":{"fresh_imagery_fee_limit":"lots"}}`,
}

func TestAReplyThatIsNotUnderstoodNamesItsRequest(t *testing.T) {
	onEachWire(t, func(t *testing.T, wire fakeard.Wire) {
		fake := start(t, wire)
		client, ctx := connect(t, fake, admin), t.Context()
		second := func(_ any, err error) error { return err }
		for _, body := range puzzling {
			fake.Heal()
			fake.Inject(fakeard.Fault{Status: 200, Body: body})
			_, _, credentialsErr := client.Credentials(ctx, "c")
			for request, err := range map[string]error{
				"GET /admin/account/":      second(client.Account(ctx)),
				"/user:":                   second(client.Users(ctx)),
				"/user/u:":                 second(client.User(ctx, "u")),
				"/users:":                  second(client.CreateUsers(ctx, newcomer)),
				"/order:":                  second(client.Orders(ctx, Period{}, 0)),
				"GET /usage/account/":      second(client.Usage(ctx, "", Period{})),
				"/credentials/c:":          credentialsErr,
				"POST /auth/authenticate:": second(Connect(ctx, configFor(fake, admin))),
			} {
				wantError(t, err, request, "not understood")
			}
		}
	})
}

func TestAnyReplyToAWriteAboutAUserIsAnAcknowledgement(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	for _, body := range append([]string{"", "OK", `{"message":"ok"}`}, puzzling...) {
		fake.Heal()
		fake.Inject(fakeard.Fault{Status: 200, Body: body})
		edited, editErr := client.UpdateUser(t.Context(), User{ID: "u"}, newcomer, FieldName)
		deactivated, deactivateErr := client.DeactivateUser(t.Context(), "u")
		if editErr != nil || deactivateErr != nil || edited != (User{}) || deactivated != (User{}) {
			t.Errorf("%s: got %+v, %v and %+v, %v", body, edited, editErr, deactivated, deactivateErr)
		}
	}
}

func TestAReplyAboutAnotherUserIsAnError(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	for _, body := range []string{`{"user":{"user_id":"other","email":"u@example.org","active":false}}`, `{"user_id":"other"}`} {
		fake.Heal()
		fake.Inject(fakeard.Fault{Status: 200, Body: body})
		_, err := client.UpdateUser(t.Context(), User{ID: "u"}, newcomer, FieldName)
		wantError(t, err, "describes another user")
		_, err = client.DeactivateUser(t.Context(), "u")
		wantError(t, err, "describes another user")
	}
}

func TestAWebPageIsNoAcknowledgementOfAWriteThatCannotBeReadBack(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	for body, isAccepted := range map[string]bool{
		"": true, "OK": true, "null": true, "Sent to Ada <ada@example.org>": true, `{"message":"<html>"}`: true,
		"<html>": false, "\ufeff\n<!DOCTYPE html>": false, "<h1>Sign in</h1>": false, "Blocked<HTML>": false,
	} {
		fake.Heal()
		fake.Inject(fakeard.Fault{Status: 200, Body: body})
		for _, err := range []error{client.ResendVerification(t.Context(), "u"), client.PutCredentials(t.Context(), "c", "secret", "")} {
			if (err == nil) != isAccepted || !isAccepted && EffectOf(err) != PendingEffect {
				t.Errorf("%q: got %v", body, err)
			}
		}
	}
}

func TestDecodeUser(t *testing.T) {
	got, err := decodeUser([]byte(`{"user":{"user_id":"u","account_id":9600000000000000001,"email":"U@example.org","name":"U ","active":false,
		"country_code":"dnk","job_title":null,"new":[1],"sqkm_limit":-1,
		"limits":{"annual_subscription_fee_limit":0,"fresh_imagery_fee_limit":null,"standard_imagery_fee_limit":-1,"training_imagery_fee_limit":2.5}}}`))
	expected := User{ID: "u", AccountID: "9600000000000000001", Unshown: FieldTasking, Profile: Profile{
		Email: "U@example.org", Name: "U", CountryCode: "DNK", Limits: Limits{Annual: Limit{0, true}, Training: Limit{2.5, true}},
	}}
	if err != nil || got != expected {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestContactsOfAnyShapeBecomeStrings(t *testing.T) {
	for shape, expected := range map[string][]string{
		"null": nil, `""`: nil, "[]": nil, `"a"`: {"a"}, `["a",null,2]`: {"a", "2"}, `{"name": "a"}`: {`{"name":"a"}`},
	} {
		account, err := decodeAccount([]byte(`{"account":{"account_id":"1","sales_support_contacts":` + shape + "}}"))
		if err != nil || !slices.Equal(account.Contacts, expected) {
			t.Errorf("%s: got %q, %v", shape, account.Contacts, err)
		}
	}
}

func TestSignedURLsLoseTheirQuery(t *testing.T) {
	for text, expected := range map[string]string{ //nolint:gosec // these signatures sign nothing
		`Cannot write "https://a.example/c?sv=1&sig=x%3D" (403)`: `Cannot write "https://a.example/c?(hidden)" (403)`,
		"gs://b/o?secret and a.example/c?sig=x":                  "gs://b/o?(hidden) and a.example/c?(hidden)",
		"to=https%3A%2F%2Fa.example%2Fc%3Fsig%3Dx":               "to=https%3A%2F%2Fa.example%2Fc?(hidden)",
		"Is a=b? See https://a.example/help? Then retry":         "Is a=b? See https://a.example/help? Then retry",
	} {
		if got := hideQueries(text); got != expected {
			t.Errorf("got %q, want %q", got, expected)
		}
	}
}

func TestAFigureIsReadAbsentOrAnError(t *testing.T) {
	for raw, expected := range map[string]string{
		"1.5": "1.5", `"2"`: "2", "null": "none", `"1,200"`: "error", `""`: "error", "true": "error", "{}": "error", "1e999": "error",
	} {
		got := "none"
		if number, err := (Figures{"cost": []byte(raw)}).Number("cost"); err != nil {
			got = "error"
		} else if number != nil {
			got = fmt.Sprint(*number)
		}
		if got != expected {
			t.Errorf("%s: got %s", raw, got)
		}
	}
}

// Whatever arrives, decoding neither panics nor invents a blank record or a negative limit.
func FuzzDecode(f *testing.F) {
	for _, body := range puzzling {
		f.Add([]byte(body))
	}
	f.Add([]byte(`{"users":[{"user":{"user_id":1,"email":"e","active":true,"sqkm_limit":-3}}],"has_more":true,"links":{"next_page":"x"}}`))
	f.Add([]byte(`{"account":{"account_id":"1","sales_support_contacts":[{}],"limits":{"a":1e999}},"id":"o","credentials_id":"c"}`))
	f.Fuzz(func(t *testing.T, body []byte) {
		var users []User
		if p, err := decodePage(body, "users", maxUsers, decodeUser); err == nil {
			users = p.items
		}
		if user, err := decodeUser(body); err == nil {
			users = append(users, user)
		}
		for _, user := range users {
			if user.ID == "" || user.Email == "" || user.SqKmLimit.Amount < 0 || user.Limits.Annual.Amount < 0 {
				t.Errorf("accepted %+v", user)
			}
		}
		if account, err := decodeAccount(body); err == nil && account.ID == "" {
			t.Error("accepted a blank account")
		}
		if order, err := decodeOrder(body); err == nil && order.ID == "" {
			t.Error("accepted a blank order")
		}
		if credentials, err := decodeCredentials(body); err == nil && credentials.ID == "" {
			t.Error("accepted blank credentials")
		}
	})
}
