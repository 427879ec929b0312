package acctest

import (
	"slices"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

// World is one test's own ARD, with two ways to run Terraform on it. Steps and RunCase use terraform-plugin-testing.
// The other methods run the CLI themselves, for what that library cannot see: warnings, saved plans, signals and logs.
type World struct {
	*fakeard.Server
	T    *testing.T
	Work *tfrun.Workspace
	// StepSettings is more lines for the provider block of Steps and RunCase.
	StepSettings string

	inProcess   *inProcessProvider
	usesBinary  bool
	initialized bool
}

// NewWorld starts a parallel test that needs the CLI, and skips it under -short.
func NewWorld(t *testing.T, quirks ...fakeard.Quirks) *World {
	t.Helper()
	if testing.Short() {
		t.Skip("needs the CLI")
	}
	w := NewWorldWithoutCLI(t, quirks...)
	var err error
	w.Work, err = Lab.NewWorkspace(slices.Concat(w.Env(), Brisk, []string{"ARD_MAX_RETRIES=1"}))
	w.Must(err)
	return w
}

// NewWorldWithoutCLI has no workspace, for a test that speaks the plugin protocol itself.
func NewWorldWithoutCLI(t *testing.T, quirks ...fakeard.Quirks) *World {
	t.Helper()
	t.Parallel()
	w := &World{T: t, Server: fakeard.Start(append(quirks, fakeard.Quirks{})[0])}
	t.Cleanup(w.Close)
	return w
}

// InAnotherFolder is an empty workspace for the same ARD.
func (w *World) InAnotherFolder() *World {
	w.T.Helper()
	work, err := Lab.NewWorkspace(w.Work.Env)
	w.Must(err)
	return &World{Server: w.Server, T: w.T, Work: work}
}

func (w *World) Must(err error) {
	w.T.Helper()
	if err != nil {
		w.T.Fatal(err)
	}
}

func (w *World) Config(parts ...string) *World {
	w.T.Helper()
	w.Must(w.Work.Write("main.tf", tfrun.Requirement+strings.Join(parts, "\n")))
	return w
}

func (w *World) Setenv(entries ...string) { w.Work.Env = append(w.Work.Env, entries...) }

// UseBinary has Terraform install and start the built provider from now on, as it does for a user.
// A test needs that for modules, aliases, signals, logs and certificates.
func (w *World) UseBinary() *World {
	w.usesBinary = true
	return w
}

func (w *World) initialize() {
	w.T.Helper()
	if !w.initialized {
		_, err := w.Work.Run(w.T.Context(), "init")
		w.Must(err)
		w.initialized = true
	}
}

func (w *World) runCLI(args []string) (string, error) {
	w.T.Helper()
	if !w.usesBinary {
		return w.runInProcess(args)
	}
	w.initialize()
	return w.Work.Run(w.T.Context(), args...)
}

// Try runs one command, and leaves only its requests in the log.
func (w *World) Try(args ...string) (Output, error) {
	w.T.Helper()
	if args[0] == "apply" || args[0] == "destroy" {
		args = slices.Insert(args, 1, "-auto-approve")
	}
	w.ClearLog()
	text, err := w.runCLI(args)
	return Unwrapped(w.T, text), err
}

func (w *World) Run(args ...string) Output {
	w.T.Helper()
	out, err := w.Try(args...)
	w.Must(err)
	return out
}

func (w *World) Fails(args ...string) Output {
	w.T.Helper()
	out, err := w.Try(args...)
	if err == nil {
		w.T.Fatalf("terraform %v succeeded:\n%s", args, out.Text)
	}
	return out.Lacks("Provider produced", "bug in the provider", "panic")
}

func (w *World) WantEmptyPlan() {
	w.T.Helper()
	w.Run("plan", "-detailed-exitcode")
}

// Stopped runs a command that a rule must stop before any write.
func (w *World) Stopped(rule string, args ...string) Output {
	w.T.Helper()
	out := w.Fails(args...).Has("The guardrail "+rule+" stops this run", "on purpose")
	w.WantWrites()
	return out
}

func (w *World) SavePlan(flags ...string) Output {
	w.T.Helper()
	return w.Run(append([]string{"plan", "-out=saved"}, flags...)...)
}

// GenerateConfig plans with -generate-config-out. It reports false for the one error of Terraform 1.16 that is no fault of the
// provider's: it ignores required_providers for an import block without a resource (hashicorp/terraform#39144).
func (w *World) GenerateConfig(file string) (out Output, generated bool) {
	w.T.Helper()
	out, err := w.Try("plan", "-generate-config-out="+file)
	if err != nil && strings.Contains(out.Text, "unavailable provider") && strings.Contains(out.Text, `/hashicorp/ard"`) {
		w.T.Log("skipped -generate-config-out, which this Terraform has broken")
		return out, false
	}
	w.Must(err)
	return out, true
}
