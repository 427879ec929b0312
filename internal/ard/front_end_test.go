package ard

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

const blockPage = "<html><body>Request blocked</body></html>"

func wantFrontEndBlamed(t *testing.T, err error, status int) {
	t.Helper()
	wantError(t, err, fmt.Sprint("something other than ARD answered ", status), "endpoint", "proxy or firewall")
	for _, wrong := range []string{"refused the", "an active admin", "<html>"} {
		if strings.Contains(fmt.Sprint(err), wrong) {
			t.Errorf("%q is in: %v", wrong, err)
		}
	}
}

func TestAFrontEndThatBlocksTheSignInIsNoWrongLogin(t *testing.T) {
	for _, status := range []int{400, 401, 403, 404, 407} {
		for _, body := range []string{blockPage, "", `{"message":"Forbidden"}`, `{"code":403,"message":"Forbidden"}`} {
			t.Run(fmt.Sprint(status, body), func(t *testing.T) {
				fake := start(t, fakeard.PlainHTTP)
				fake.Inject(fakeard.Fault{Status: status, Body: body})
				_, err := Connect(t.Context(), configFor(fake, Login{RefreshToken: "r1", Username: admin.Username, Password: admin.Password}))
				wantFrontEndBlamed(t, err, status)
				wantRequests(t, fake, "", 1) // the password does not follow the refresh token there
			})
		}
	}
}

func TestAFrontEndsPageSaysNothingAboutTheCallerOrAUser(t *testing.T) {
	for _, status := range []int{400, 401, 403, 404} {
		t.Run(fmt.Sprint(status), func(t *testing.T) {
			fake := start(t, fakeard.PlainHTTP)
			token, _ := fake.Tokens(fakeard.AdminEmail)
			client := connect(t, fake, Login{AccessToken: token})
			for _, body := range []string{blockPage, `{"message":"Not Found"}`} {
				fake.Inject(fakeard.Fault{Times: 1, Status: status, Body: body})
				_, err := client.User(t.Context(), client.Caller().ID)
				wantFrontEndBlamed(t, err, status)
				if Is404(err) {
					t.Errorf("%s counts as a missing or inactive user", body)
				}
			}
		})
	}
}

func TestAFrontEndThatChecksTokensStillGetsANewOne(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	fake.Inject(fakeard.Fault{Times: 1, Status: 401, Body: blockPage})
	if _, err := client.Account(t.Context()); err != nil {
		t.Error(err)
	}
	wantRequests(t, fake, "authenticate", 1)
}

func TestThePasswordIsBlamedOnlyWhenARDBlamesIt(t *testing.T) {
	for _, c := range []struct {
		status         int
		body, expected string
		isBlamed       bool
	}{
		{403, `{"message":"Missing Authentication Token"}`, "403 Forbidden: Missing Authentication Token", false},
		{400, `{"__type":"TooManyRequestsException","message":"Rate exceeded"}`, "400 Bad Request: Rate exceeded", false},
		{403, `{"code":"locked","type":"request_error","message":"too many tries"}`, "403 Forbidden (locked)", false},
		{404, `{"code":"invalid_input","type":"request_error","message":"no grant"}`, "404 Not Found (invalid_input)", false},
		{401, `{"code":"unrecognized_credentials","type":"request_error","message":"no"}`, "401 Unauthorized (unrecognized_credentials)", true},
	} {
		t.Run(c.body, func(t *testing.T) {
			fake := start(t, fakeard.PlainHTTP)
			fake.Inject(fakeard.Fault{Status: c.status, Body: c.body})
			_, err := Connect(t.Context(), configFor(fake, admin))
			wantError(t, err, c.expected)
			if strings.Contains(fmt.Sprint(err), "refused the username or password") != c.isBlamed {
				t.Errorf("got %v", err)
			}
			wantRequests(t, fake, "", 1)
		})
	}
}

func TestARefusedSignInShowsNoSpellingOfThePassword(t *testing.T) {
	spellings := []string{`pa;sswörd`, `pa;ssw\\u00f6rd`, `pa%3Bssw%C3%B6rd`, `pa;ssw&ouml;rd`, `pa;ssw...`, `cGE7c3N3w7ZyZA==`, `pa ssw rd`}
	senders := map[string]string{`"code":"invalid_input",`: " (invalid_input)", `"type":"request_error",`: "", "": ""}
	for _, status := range []int{400, 429, 500} {
		for keys, code := range senders {
			t.Run(fmt.Sprint(status, keys), func(t *testing.T) {
				fake := start(t, fakeard.PlainHTTP)
				for _, spelling := range spellings {
					fake.Heal()
					fake.Inject(fakeard.Fault{Status: status, Body: `{` + keys + `"message":"got ` + spelling + `"}`})
					_, err := Connect(t.Context(), configFor(fake, Login{Username: admin.Username, Password: spellings[0]}))
					wantError(t, err, fmt.Sprintf("answered %d %s%s", status, http.StatusText(status), code))
					if strings.Contains(fmt.Sprint(err), "got ") {
						t.Errorf("the message is in: %v", err)
					}
				}
			})
		}
	}
}

func TestAGatewayCannotShowPartOfTheToken(t *testing.T) {
	fake := start(t, fakeard.PlainHTTP)
	client := connect(t, fake, admin)
	fake.Inject(fakeard.Fault{Status: 403, Body: `{"message":"bad header: Bearer ` + fakeard.TokenPrefix + `..."}`})
	_, err := client.Account(t.Context())
	wantFrontEndBlamed(t, err, 403)
	if strings.Contains(fmt.Sprint(err), fakeard.TokenPrefix) {
		t.Errorf("part of the token is in: %v", err)
	}
}
