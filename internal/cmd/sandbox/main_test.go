package main

import (
	"context"
	"errors"
	"os/exec"
	"strings"
	"testing"
)

func TestPrintsWhatToExport(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	var out strings.Builder
	if err := run(ctx, &out, ""); err != nil || !strings.Contains(out.String(), "unset ARD_ACCESS_TOKEN") ||
		!strings.Contains(out.String(), "\nexport ARD_ENDPOINT=http://127.0.0.1:") {
		t.Errorf("%v:\n%s", err, &out)
	}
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
