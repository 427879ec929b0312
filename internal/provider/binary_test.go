package provider_test

import (
	"errors"
	"net/http"
	"os/exec"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// runIn runs a program in the workspace, with the workspace's environment.
func runIn(w *World, program string, args ...string) (printed Output, exitCode int) {
	w.T.Helper()
	w.ClearLog()
	cmd := exec.CommandContext(w.T.Context(), program, args...)
	cmd.Dir, cmd.Env = w.Work.Dir, w.Work.Env
	text, err := cmd.CombinedOutput()
	if _, hasExited := errors.AsType[*exec.ExitError](err); !hasExited {
		w.Must(err)
	}
	return Unwrapped(w.T, string(text)), cmd.ProcessState.ExitCode()
}

func TestTheBinaryChecksTheLiveService(t *testing.T) {
	w := NewWorld(t)
	w.AddSample()
	wantExit := func(expected int, args ...string) Output {
		t.Helper()
		printed, code := runIn(w, Lab.Provider, args...)
		Want(t, "the exit code of "+strings.Join(args, " "), code, expected)
		return printed
	}

	wantExit(0, "check-live").Has("User list: ok").Lacks("FAILED", "Verdict")
	w.WantWrites()

	w.Setenv("ARD_CHECK_WRITE_EMAIL=" + Ada)
	for _, args := range [][]string{{"-help"}, {"check-live", "-help"}} {
		wantExit(0, args...).Has("terraform-provider-ard dev", "terraform-provider-ard check-live")
		w.WantRequests("", 0)
	}
	wantExit(2, "check-live", "-dry-run").Has("takes no arguments")
	w.WantRequests("", 0)

	wantExit(0, "check-live").Has("Verdict: the provider's writes work here.")
	w.WantAccess(Ada, false, 2)

	w.Setenv("ARD_CHECK_WRITE_EMAIL=")
	w.Inject(fakeard.Fault{Match: "GET A/order", Status: http.StatusForbidden})
	wantExit(1, "check-live").Has("Orders: FAILED")
}
