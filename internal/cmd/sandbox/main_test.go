package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/settings"
)

func TestPrintsWhatToExportAndThenEachChange(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, out := io.Pipe()
	go func() { out.CloseWithError(run(ctx, out, "", "")) }()

	lines := bufio.NewScanner(printed)
	env := readExports(lines)
	if _, unsets := env["unset ARD_ACCESS_TOKEN ARD_REFRESH_TOKEN ARD_ACCOUNT_ID"]; !unsets || !strings.HasPrefix(env["export ARD_ENDPOINT"], "http://127.0.0.1:") {
		t.Fatalf("it printed %v", env)
	}

	go func() {
		defer stop()
		if err := liveALife(ctx, env); err != nil {
			t.Error(err)
		}
	}()
	var told []string
	for lines.Scan() {
		told = append(told, lines.Text())
	}
	if err := lines.Err(); err != nil {
		t.Errorf("the sandbox ended with %v", err)
	}
	if diff := cmp.Diff([]string{
		"# Invited ada@example.org", "# Resent the invitation to ada@example.org", "# Deactivated ada@example.org",
		`# Changed ada@example.org: fresh_imagery_fee_limit from none to 5, name from "Ada" to "Ada\nE"`, "# Reactivated ada@example.org",
		"# Registered the credentials blob", "# Deleted the credentials blob",
	}, told); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// readExports reads the lines to paste, by their command and name.
func readExports(lines *bufio.Scanner) map[string]string {
	env := map[string]string{}
	for lines.Scan() && !strings.Contains(lines.Text(), "will appear below") {
		command, rest, _ := strings.Cut(lines.Text(), " ")
		name, value, _ := strings.Cut(rest, "=")
		env[command+" "+name] = value
	}
	return env
}

func connect(ctx context.Context, env map[string]string) (*ard.Client, error) {
	config, err := settings.Resolve(settings.Block{}, func(name string) string { return env["export "+name] })
	if err != nil {
		return nil, err
	}
	return ard.Connect(ctx, config)
}

func liveALife(ctx context.Context, env map[string]string) error {
	client, err := connect(ctx, env)
	if err != nil {
		return err
	}
	ada := ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "DNK", Active: true}
	created, err := client.CreateUsers(ctx, ada)
	if err != nil {
		return err
	}
	resendErr := client.ResendVerification(ctx, created[ada.Email].ID)
	_, deactivateErr := client.DeactivateUser(ctx, created[ada.Email].ID)
	ada.Name, ada.Limits.Fresh = "Ada\nE", ard.LimitOf(5)
	_, updateErr := client.UpdateUser(ctx, created[ada.Email], ada, ard.FieldName|ard.FieldFresh)
	return errors.Join(resendErr, deactivateErr, updateErr, client.PutCredentials(ctx, "blob", "secret", ""), client.DeleteCredentials(ctx, "blob"))
}

func TestACommandSeesOnlyTheSandboxAndKeepsItsStatus(t *testing.T) {
	t.Setenv("ARD_ACCESS_TOKEN", "real")
	t.Setenv("ARD_ENDPOINT", "real")
	var out strings.Builder
	err := run(t.Context(), &out, `echo "$ARD_ACCESS_TOKEN$ARD_ENDPOINT"; exit 3`, "")
	if exit := (*exec.ExitError)(nil); !errors.As(err, &exit) || exit.ExitCode() != 3 || !strings.HasPrefix(out.String(), "http://127.0.0.1:") {
		t.Errorf("%v:\n%s", err, &out)
	}
}

func TestTheAccountsAnnualLimitComesFromAVariable(t *testing.T) {
	for given, c := range map[string]struct {
		limit   ard.Limit
		invites bool
	}{
		"":      {ard.LimitOf(15000), false},
		"50000": {ard.LimitOf(50000), true},
		"-1":    {ard.Limit{}, true},
	} {
		t.Run(given, func(t *testing.T) {
			printed, out := io.Pipe()
			go func() { out.CloseWithError(run(t.Context(), out, "", given)) }()
			env := readExports(bufio.NewScanner(printed))
			go func() { _, _ = io.Copy(io.Discard, printed) }() // the sandbox tells of each invitation
			client, err := connect(t.Context(), env)
			if err != nil {
				t.Fatal(err)
			}

			if account, err := client.Account(t.Context()); err != nil || account.AnnualLimit() != c.limit {
				t.Errorf("got the limit %s, %v", account.AnnualLimit(), err)
			}
			ada := ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "DNK", Active: true, Limits: ard.Limits{Annual: ard.LimitOf(20000)}}
			if _, err := client.CreateUsers(t.Context(), ada); (err == nil) != c.invites {
				t.Errorf("inviting someone with $20,000 gave %v", err)
			}
		})
	}
	for _, given := range []string{"$50,000", "-2"} {
		if err := run(t.Context(), io.Discard, "true", given); err == nil || !strings.Contains(err.Error(), "ANNUAL_LIMIT must be") {
			t.Errorf("%s: got %v", given, err)
		}
	}
}
