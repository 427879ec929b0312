package provider

import (
	"fmt"
	"net/http"
	"path/filepath"
	"runtime"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

const (
	accountData = `data "ard_account" "this" {}`
	signIns     = "POST /auth/authenticate"
)

func fewUsers(n int) string {
	return fmt.Sprintf("resource \"ard_user\" \"many\" {\ncount = %d\nemail = \"user${count.index}@example.org\"\n%s\n}\n", n, withDefaults(nil))
}

func TestEmptyProviderBlockReadsTheSDKConfigFile(t *testing.T) {
	w := newWorld(t)
	content := "[ard]\r\nuser_name = " + fakeard.AdminEmail + "\r\nuser_password = " + fakeard.AdminPassword + "\r\n"
	w.must(w.work.Write(".ard-config", content))
	w.setenv("HOME="+w.work.Dir, "USERPROFILE="+w.work.Dir, "ARD_USERNAME=", "ARD_PASSWORD=")

	w.config(`provider "ard" {}`, user("ada", ada)).run("apply")
	w.wantAccess(ada, true, 1)
	want(t, "the config file", w.file(".ard-config"), content)
}

func TestBlockCredentialsBeatTheEnvironment(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada, Active: true})
	adminToken, _ := w.Tokens(fakeard.AdminEmail)
	w.setenv("ARD_ACCESS_TOKEN= " + adminToken + "\n")
	me := `data "ard_current_user" "me" {}` + "\n" + `output "me" { value = data.ard_current_user.me.email }`

	w.config(me).run("plan").has(fakeard.AdminEmail)
	w.wantRequests(signIns, 0)
	w.config(me, `provider "ard" { username = "`+ada+`" }`).run("plan").has(ada)
}

func TestUnknownSettingNeverFallsBackToADefault(t *testing.T) {
	w := newWorld(t)
	fallback := fakeard.Start(fakeard.Quirks{})
	defer fallback.Close()
	w.setenv(fallback.Env()...)
	w.config(fmt.Sprintf(`resource "terraform_data" "endpoint" { input = %q }`, w.Endpoint()),
		`provider "ard" { endpoint = terraform_data.endpoint.output }`, user("ada", ada), roster("", entry(ben)))

	w.run("plan").has("3 to add", "This plan cannot say whose access it changes")
	w.wantRequests("", 0)
	w.run("apply")
	w.wantAccess(ada, true, 1)
	w.wantAccess(ben, true, 1)

	w.fails("plan", "-replace=terraform_data.endpoint").has("not known yet", "-target")
	want(t, "requests to the fallback", fallback.Requests(""), nil)
}

func TestSignInProblemsAreNamedOnce(t *testing.T) {
	w := newWorld(t)
	w.AddUser(fakeard.User{Email: ada, Active: true})
	w.config(fewUsers(12))

	w.setenv("ARD_PASSWORD=wrong-password")
	w.fails("plan").has("refused the username or password from the environment").lacks("wrong-password")
	w.wantRequests("", 1)

	w.setenv("ARD_PASSWORD="+fakeard.AdminPassword, "ARD_ACCOUNT_ID=1234567890123456789")
	w.fails("plan").has("account id may be wrong", fakeard.AccountID)

	w.setenv("ARD_ACCOUNT_ID=", "ARD_USERNAME="+ada)
	w.fails("plan").has(ada + " is not an admin")
	w.wantRequests("GET A/user", 1)

	w.setenv("ARD_ENDPOINT=" + w.Endpoint() + "/elsewhere")
	w.fails("plan").has("is the root of the ARD API")

	w.setenv("ARD_ENDPOINT="+w.Endpoint(), "ARD_USERNAME=", "ARD_PASSWORD=")
	w.fails("plan").has("no credentials were found", ".ard-config does not exist")
	w.wantRequests("", 0)
}

func TestTheProviderSpeaksHTTP2ToAnAuthorityThatItIsGiven(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("SSL_CERT_FILE has no effect here")
	}
	w := newWorld(t)
	w.Server = fakeard.StartOn(fakeard.HTTP2, fakeard.Quirks{Paging: fakeard.PageByLink, PageSize: 1})
	t.Cleanup(w.Close)
	w.setenv(w.Env()...)
	w.config(user("ada", ada), roster("", entry(ben))).fails("plan").has("unknown authority", "SSL_CERT_FILE")

	w.must(w.work.Write("authority.pem", string(w.Authority())))
	w.setenv("SSL_CERT_FILE=" + filepath.Join(w.work.Dir, "authority.pem"))
	w.run("apply")
	w.run("destroy")
	want(t, "protocol", w.Writes()[0].Protocol, "HTTP/2.0")
	w.wantAccess(ada, false, 1)
	w.wantAccess(ben, false, 1)
}

func TestATokenThatExpiresMidApplyIsRenewedOnce(t *testing.T) {
	w := newWorld(t)
	w.config(fewUsers(25)).run("plan", "-out=saved")
	w.wantRequests(signIns, 1)
	w.Inject(fakeard.Fault{Match: "POST A/user", Skip: 5, Times: 1, Before: w.ExpireTokens})

	w.run("apply", "saved")
	w.wantRequests(signIns, 2)
	for i := range 25 {
		w.wantAccess(fmt.Sprintf("user%d@example.org", i), true, 1)
	}
}

func TestNoSecretReachesLogsErrorsOrState(t *testing.T) {
	w := newWorld(t)
	token, _ := w.Tokens(fakeard.AdminEmail)
	w.setenv("TF_LOG=TRACE")
	secrets := []string{fakeard.AdminPassword, fakeard.TokenPrefix}

	w.config(user("ada", ada), accountData).run("apply").lacks(secrets...).
		has("ARD request", "method=POST", "path=/api/v1/auth/authenticate", "status=201", "duration_ms=")
	output{t, w.file("terraform.tfstate")}.lacks(secrets...)

	echo := `{"code":"invalid_input","message":"got ` + fakeard.AdminPassword + ` and ` + token + `"}`
	w.Inject(fakeard.Fault{Match: signIns, Status: http.StatusBadRequest, Body: echo}, fakeard.Fault{Match: "GET A", Status: http.StatusBadRequest, Body: echo})
	w.fails("plan").lacks(secrets...)
	w.setenv("ARD_ACCESS_TOKEN=" + token)
	w.fails("plan").has("got (hidden) and (hidden)").lacks(secrets...)
}

func TestRequestCounts(t *testing.T) {
	for _, c := range []struct {
		name, config        string
		others, apply, plan int
	}{
		// A run starts with a sign-in and /auth/self. An apply is two runs, each of which lists the account before it creates.
		{"many users share a listing", fewUsers(120), 0, 2*3 + 120, 2 + 6 + 2},
		{"few users skip it", fewUsers(3), 4996, 2*(2+50) + 3, 2 + 3},
		{"a roster batches", `resource "ard_roster" "team" {
			users = { for i in range(120) : "user${i}@example.org" => { name = "User", country_code = "USA" } }
		}`, 0, 2*3 + 5, 2 + 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := newWorld(t)
			for i := range c.others {
				w.AddUser(fakeard.User{Email: fmt.Sprintf("other%d@example.org", i), Active: true})
			}
			w.config(c.config).run("apply")
			w.wantRequests("", c.apply)
			w.wantEmptyPlan()
			w.wantRequests("", c.plan)
		})
	}
}
