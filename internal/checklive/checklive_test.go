package checklive

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"terraform-provider-ard/internal/fakeard"
)

func sample(t *testing.T, quirks fakeard.Quirks) (*fakeard.Server, map[string]string) {
	t.Helper()
	fake := fakeard.Start(quirks)
	t.Cleanup(fake.Close)
	fake.AddSample()
	env := map[string]string{"HOME": t.TempDir(), "ARD_CHECK_CREDENTIALS_ID": "sample-azure"}
	for _, entry := range fake.Env() {
		name, value, _ := strings.Cut(entry, "=")
		env[name] = value
	}
	return fake, env
}

func check(t *testing.T, env map[string]string) (string, error) {
	t.Helper()
	return checkUntil(t.Context(), t, env)
}

func checkUntil(ctx context.Context, t *testing.T, env map[string]string) (string, error) {
	t.Helper()
	var report strings.Builder
	verdict, err := run(ctx, &report, func(name string) string { return env[name] }, time.Microsecond)
	report.WriteString(verdict)
	for _, private := range []string{"@", "hrowaway", "HROWAWAY", "Sample", "sample-azure", "127.0.0.1", "-fake-", fakeard.AccountID, fakeard.TokenPrefix, fakeard.AdminPassword, "sas_url"} {
		if strings.Contains(report.String(), private) {
			t.Errorf("the report holds %q:\n%s", private, &report)
		}
	}
	return report.String(), err
}

func TestReportsShapesOnEveryPlausibleARD(t *testing.T) {
	for name, quirks := range fakeard.Variants() {
		fake, env := sample(t, quirks)
		report, err := check(t, env)
		if err != nil || strings.Count(report, ": ok\n") != 10 || len(fake.Writes()) > 0 {
			t.Errorf("%s: %v after the writes %v:\n%s", name, err, fake.Writes(), report)
		}
		for shape, expected := range map[string]bool{
			".users: list":                      quirks.UsersKey,
			"[].user.email: string":             quirks.Wrapped,
			".links.next_page: string":          quirks.Paging == fakeard.PageByLink,
			"Inactive user: ok\n  replies: 404": quirks.HideInactive,
			"next_page: the endpoint's":         quirks.Paging == fakeard.PageByLink && !quirks.ForeignLinks,
			"next_page: another":                quirks.ForeignLinks,
			".user.sqkm_limit: null":            quirks.Unset == fakeard.UnsetNull,
		} {
			if strings.Contains(report, shape) != expected {
				t.Errorf("%s: want %t for %q in:\n%s", name, expected, shape, report)
			}
		}
	}
}

func TestALongListShowsWhetherARDHonoursItsLimit(t *testing.T) {
	for answer, quirks := range map[string]fakeard.Quirks{
		"honoured": {},
		"ignored or capped, as pages are shorter": {IgnoreLimit: true},
		"ignored, as pages are longer":            {Paging: fakeard.NoPaging},
	} {
		fake, env := sample(t, quirks)
		for i := range 100 {
			fake.AddUser(fakeard.User{Email: fmt.Sprintf("user%d@example.org", i)})
		}
		if report, err := check(t, env); err != nil || !strings.HasSuffix(report, "19. limit=100 on the list of users: "+answer+"\n") {
			t.Errorf("%v:\n%s", err, report)
		}
	}
}

func TestAFailedReadIsReportedAndTheRestGoOn(t *testing.T) {
	fake, env := sample(t, fakeard.Quirks{})
	fake.Inject(fakeard.Fault{Match: "GET A/user$", Status: http.StatusOK, Body: `{"people":[{"Sample":1}],"a@example.org":1}`})
	report, err := check(t, env)
	if err == nil || !strings.Contains(report, "User list: FAILED") || !strings.Contains(report, ".people[]: object") || !strings.Contains(report, "Orders: ok") {
		t.Errorf("%v:\n%s", err, report)
	}
}

func TestNeedsAnExplicitEndpoint(t *testing.T) {
	fake, env := sample(t, fakeard.Quirks{})
	env["MAXAR_ARD_HOSTNAME"], env["ARD_ENDPOINT"] = strings.TrimPrefix(fake.Endpoint(), "http://"), ""
	if report, err := check(t, env); err == nil || !strings.Contains(err.Error(), "set ARD_ENDPOINT") || report != "" {
		t.Errorf("%v:\n%s", err, report)
	}
}

func TestTheLastLineNamesTheReadsThatFailed(t *testing.T) {
	const failed = "these reads failed: Account usage, User usage"
	for status, expected := range map[int]string{
		http.StatusInternalServerError: failed,
		http.StatusForbidden:           failed + ". A 403 usually means that the signed-in user is not an admin",
	} {
		fake, env := sample(t, fakeard.Quirks{})
		fake.Inject(fakeard.Fault{Match: "GET /usage", Status: status})
		if _, err := check(t, env); err == nil || err.Error() != expected {
			t.Errorf("after a %d, got %v", status, err)
		}

		env["ARD_CHECK_WRITE_EMAIL"] = address
		for _, verdict := range []string{writesWork, notTried} { // the second time, the address is taken
			if report, err := check(t, env); err == nil || !strings.HasSuffix(report, verdict+" Before that, "+expected+".") {
				t.Errorf("after a %d, got %v:\n%s", status, err, report)
			}
		}
	}
}

func TestA404AtTheSignInSaysThatARDMayHaveMoved(t *testing.T) {
	fake, env := sample(t, fakeard.Quirks{})
	fake.Inject(fakeard.Fault{Status: http.StatusNotFound})
	report, err := check(t, env)
	if !strings.Contains(fmt.Sprint(err), "may have moved or been retired") || !strings.Contains(report, "FAILED\n  replies: 404\n") {
		t.Errorf("%v:\n%s", err, report)
	}
}
