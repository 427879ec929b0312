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
	go func() { out.CloseWithError(run(ctx, out, "")) }()

	env, lines := map[string]string{}, bufio.NewScanner(printed)
	for lines.Scan() && !strings.Contains(lines.Text(), "will appear below") {
		command, rest, _ := strings.Cut(lines.Text(), " ")
		name, value, _ := strings.Cut(rest, "=")
		env[command+" "+name] = value
	}
	if _, unsets := env["unset ARD_ACCESS_TOKEN ARD_REFRESH_TOKEN ARD_ACCOUNT_ID"]; !unsets || !strings.HasPrefix(env["export ARD_ENDPOINT"], "http://127.0.0.1:") {
		t.Fatalf("it printed %v", env)
	}

	go func() {
		defer stop()
		if err := liveALife(ctx, func(name string) string { return env["export "+name] }); err != nil {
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

func liveALife(ctx context.Context, getenv func(string) string) error {
	config, err := settings.Resolve(settings.Block{}, getenv)
	if err != nil {
		return err
	}
	client, err := ard.Connect(ctx, config)
	if err != nil {
		return err
	}
	ada := ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "DNK", Active: true}
	created, err := client.CreateUsers(ctx, ada)
	if err != nil {
		return err
	}
	resendErr := client.ResendVerification(ctx, created[0].ID)
	_, deactivateErr := client.DeactivateUser(ctx, created[0].ID)
	ada.Name, ada.Limits.Fresh = "Ada\nE", ard.LimitOf(5)
	_, updateErr := client.UpdateUser(ctx, created[0].ID, ada, ard.FieldName|ard.FieldFresh)
	return errors.Join(resendErr, deactivateErr, updateErr, client.PutCredentials(ctx, "blob", "secret", ""), client.DeleteCredentials(ctx, "blob"))
}

func TestACommandSeesOnlyTheSandboxAndKeepsItsStatus(t *testing.T) {
	t.Setenv("ARD_ACCESS_TOKEN", "real")
	t.Setenv("ARD_ENDPOINT", "real")
	var out strings.Builder
	err := run(t.Context(), &out, `echo "$ARD_ACCESS_TOKEN$ARD_ENDPOINT"; exit 3`)
	if exit := (*exec.ExitError)(nil); !errors.As(err, &exit) || exit.ExitCode() != 3 || !strings.HasPrefix(out.String(), "http://127.0.0.1:") {
		t.Errorf("%v:\n%s", err, &out)
	}
}
