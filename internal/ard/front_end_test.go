package ard

import (
	"fmt"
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
		for _, body := range []string{blockPage, ""} {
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
			fake.Inject(fakeard.Fault{Status: status, Body: blockPage})

			_, err := client.User(t.Context(), client.Caller().ID)
			wantFrontEndBlamed(t, err, status)
			if Is404(err) {
				t.Error("the page counts as a missing or inactive user")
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
