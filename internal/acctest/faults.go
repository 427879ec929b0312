package acctest

import (
	"net/http"
	"os"
	"strings"

	"terraform-provider-ard/internal/fakeard"
)

// LoseTrackOf drops the reply to a request, and fails the reads that would tell what became of it.
func (w *World) LoseTrackOf(fault fakeard.Fault) {
	fault.Drop, fault.Before = true, func() { w.Inject(fakeard.Fault{Match: "GET A/user", Status: http.StatusServiceUnavailable}) }
	w.Inject(fault)
}

// Interrupt presses Ctrl-C when a request arrives. The reply is held back for longer than the tests may run.
func (w *World) Interrupt(fault fakeard.Fault) Output {
	w.T.Helper()
	out, wasInterrupted := w.TryToInterrupt(fault, "-auto-approve")
	if !wasInterrupted {
		w.T.Fatalf("apply was not interrupted:\n%s", out.Text)
	}
	return out
}

// TryToInterrupt is Interrupt for an apply that may never send the request.
func (w *World) TryToInterrupt(fault fakeard.Fault, args ...string) (out Output, wasInterrupted bool) {
	w.T.Helper()
	arrived := make(chan struct{}, 1)
	fault.Times, fault.Before = 1, func() { arrived <- struct{}{} }
	w.Inject(fault)
	w.Setenv("ARD_REQUEST_TIMEOUT=1h")
	w.UseBinary().initialize()
	w.ClearLog()

	cmd := w.Work.Command(w.T.Context(), append([]string{"apply"}, args...)...)
	var printed strings.Builder
	cmd.Stdout, cmd.Stderr = &printed, &printed
	w.Must(cmd.Start())
	ended := make(chan bool) // true if it failed
	go func() { ended <- cmd.Wait() != nil }()
	select {
	case <-ended:
	case <-arrived:
		w.Must(cmd.Process.Signal(os.Interrupt))
		wasInterrupted = <-ended
	}
	return Unwrapped(w.T, printed.String()), wasInterrupted
}
