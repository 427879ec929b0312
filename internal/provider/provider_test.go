package provider_test

import (
	"fmt"
	"net/http"
	"path/filepath"
	"runtime"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func fewUsers(n int) string {
	return fmt.Sprintf("resource \"ard_user\" \"many\" {\ncount = %d\nemail = \"user${count.index}@example.org\"\n%s\n}\n", n, WithDefaults(nil))
}

func TestEmptyProviderBlockReadsTheSDKConfigFile(t *testing.T) {
	w := NewWorld(t).UseBinary()
	content := "[ard]\r\nuser_name = " + fakeard.AdminEmail + "\r\nuser_password = " + fakeard.AdminPassword + "\r\n"
	w.Must(w.Work.Write(".ard-config", content))
	w.Setenv("HOME="+w.Work.Dir, "USERPROFILE="+w.Work.Dir, "ARD_USERNAME=", "ARD_PASSWORD=")

	w.Config(`provider "ard" {}`, User("ada", Ada)).Run("apply")
	w.WantAccess(Ada, true, 1)
	Want(t, "the config file", w.File(".ard-config"), content)
}

func TestBlockCredentialsBeatTheEnvironment(t *testing.T) {
	w := NewWorld(t).UseBinary()
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	adminToken, _ := w.Tokens(fakeard.AdminEmail)
	w.Setenv("ARD_ACCESS_TOKEN= " + adminToken + "\n")
	me := `data "ard_current_user" "me" {}` + "\n" + `output "me" { value = data.ard_current_user.me.email }`

	w.Config(me).Run("plan").Has(fakeard.AdminEmail)
	w.WantRequests(SignIns, 0)
	w.Config(me, `provider "ard" { username = "`+Ada+`" }`).Run("plan").Has(Ada)
}

func TestUnknownSettingNeverFallsBackToADefault(t *testing.T) {
	w := NewWorld(t)
	fallback := fakeard.Start(fakeard.Quirks{})
	defer fallback.Close()
	w.Setenv(fallback.Env()...)
	w.Config(fmt.Sprintf(`resource "terraform_data" "endpoint" { input = %q }`, w.Endpoint()),
		`provider "ard" { endpoint = terraform_data.endpoint.output }`, User("ada", Ada), Roster("", Entry(Ben)))

	w.Run("plan").Has("3 to add", "This plan cannot say whose access it changes")
	w.WantRequests("", 0)
	w.Run("apply")
	w.WantAccess(Ada, true, 1)
	w.WantAccess(Ben, true, 1)

	w.Fails("plan", "-replace=terraform_data.endpoint").Has("not known yet", "-target")
	Want(t, "requests to the fallback", fallback.Requests(""), nil)
}

func TestSignInProblemsAreNamedOnce(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true})
	w.Config(fewUsers(12))

	w.Setenv("ARD_PASSWORD=wrong-password")
	w.Fails("plan").Has("refused the username or password from the environment").Lacks("wrong-password")
	w.WantRequests("", 1)

	w.Setenv("ARD_PASSWORD="+fakeard.AdminPassword, "ARD_ACCOUNT_ID=1234567890123456789")
	w.Fails("plan").Has("First check that this is the right login", "only if you mean to manage the people of account "+fakeard.AccountID).Lacks("unset")

	w.Setenv("ARD_ACCOUNT_ID=", "ARD_USERNAME="+Ada)
	w.Fails("plan").Has(Ada + " is not an admin")
	w.WantRequests("GET A/user", 1)

	w.Setenv("ARD_ENDPOINT=" + w.Endpoint() + "/elsewhere")
	w.Fails("plan").Has("is the root of the ARD API")

	w.Setenv("ARD_ENDPOINT="+w.Endpoint(), "ARD_USERNAME=", "ARD_PASSWORD=")
	w.Fails("plan").Has("no credentials were found", ".ard-config does not exist")
	w.WantRequests("", 0)
}

func TestTheProviderSpeaksHTTP2ToAnAuthorityThatItIsGiven(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("SSL_CERT_FILE has no effect here")
	}
	w := NewWorld(t).UseBinary()
	w.Server = fakeard.StartOn(fakeard.HTTP2, fakeard.Quirks{Paging: fakeard.PageByLink, PageSize: 1})
	t.Cleanup(w.Close)
	w.Setenv(w.Env()...)
	w.Config(User("ada", Ada), Roster("", Entry(Ben))).Fails("plan").Has("unknown authority", "SSL_CERT_FILE")

	w.Must(w.Work.Write("authority.pem", string(w.Authority())))
	w.Setenv("SSL_CERT_FILE=" + filepath.Join(w.Work.Dir, "authority.pem"))
	w.Run("apply")
	w.Run("destroy")
	Want(t, "protocol", w.Writes()[0].Protocol, "HTTP/2.0")
	w.WantAccess(Ada, false, 1)
	w.WantAccess(Ben, false, 1)
}

func TestATokenThatExpiresMidApplyIsRenewedOnce(t *testing.T) {
	w := NewWorld(t)
	w.Config(fewUsers(25)).Run("plan", "-out=saved")
	w.WantRequests(SignIns, 1)
	w.Inject(fakeard.Fault{Match: "POST A/user", Skip: 5, Times: 1, Before: w.ExpireTokens})

	w.Run("apply", "saved")
	w.WantRequests(SignIns, 2)
	for i := range 25 {
		w.WantAccess(fmt.Sprintf("user%d@example.org", i), true, 1)
	}
}

func TestNoSecretReachesLogsErrorsOrState(t *testing.T) {
	w := NewWorld(t).UseBinary()
	token, _ := w.Tokens(fakeard.AdminEmail)
	w.Setenv("TF_LOG=TRACE")
	secrets := []string{fakeard.AdminPassword, fakeard.TokenPrefix}

	w.Config(User("ada", Ada), AccountData).Run("apply").Lacks(secrets...).
		Has("ARD request", "method=POST", "path=/api/v1/auth/authenticate", "status=201", "duration_ms=")
	OutputOf(t, w.File("terraform.tfstate")).Lacks(secrets...)

	echo := `{"code":"invalid_input","message":"got ` + fakeard.AdminPassword + ` and ` + token + `"}`
	w.Inject(fakeard.Fault{Match: SignIns, Status: http.StatusBadRequest, Body: echo}, fakeard.Fault{Match: "GET A", Status: http.StatusBadRequest, Body: echo})
	w.Fails("plan").Lacks(secrets...)
	w.Setenv("ARD_ACCESS_TOKEN=" + token)
	w.Fails("plan").Has("got (hidden) and (hidden)").Lacks(secrets...)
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
			users = { for i in range(120) : "user${i}@example.org" => { name = "User", country_code = "USA", active = true, admin = false } }
		}`, 0, 2*3 + 5, 2 + 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := NewWorld(t)
			for i := range c.others {
				w.AddUser(fakeard.User{Email: fmt.Sprintf("other%d@example.org", i), Active: true})
			}
			w.Config(c.config).Run("apply")
			w.WantRequests("", c.apply)
			w.WantEmptyPlan()
			w.WantRequests("", c.plan)
		})
	}
}
