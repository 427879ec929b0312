// Package tfrun runs the real Terraform CLI on a fresh build of the provider, cut off from the user's own setup.
// The demo, the benchmark and the tests share it.
package tfrun

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/hashicorp/hc-install/product"
	"github.com/hashicorp/hc-install/releases"
)

// Address is the provider's source address.
const Address = "terraform.local/local/ard"

// Requirement is the block by which a configuration finds the provider.
const Requirement = `terraform {
  required_providers {
    ard = { source = "` + Address + `" }
  }
}
`

// Lab is a temporary folder with the provider installed, and a HOME and a CLI configuration of its own.
type Lab struct {
	Dir       string
	Terraform string // path of the CLI
	Provider  string // path of the provider
}

// NewLab builds the provider and finds a CLI. Close removes everything.
func NewLab(ctx context.Context) (*Lab, error) {
	dir, err := os.MkdirTemp("", "ard-")
	if err != nil {
		return nil, err
	}
	lab := &Lab{Dir: dir}
	if err := lab.equip(ctx); err != nil {
		lab.Close()
		return nil, err
	}
	return lab, nil
}

func (l *Lab) equip(ctx context.Context) (err error) {
	mirror := filepath.Join(l.Dir, "mirror")
	l.Provider = filepath.Join(mirror, Address, "0.0.1", runtime.GOOS+"_"+runtime.GOARCH, "terraform-provider-ard")
	if runtime.GOOS == "windows" {
		l.Provider += ".exe"
	}
	build := exec.CommandContext(ctx, "go", "build", "-ldflags=-s -w", "-o", l.Provider, "terraform-provider-ard")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building the provider: %w\n%s", err, output)
	}
	config := fmt.Sprintf("provider_installation {\n  filesystem_mirror {\n    path = %q\n  }\n}\n", mirror)
	if err := os.WriteFile(filepath.Join(l.Dir, "terraformrc"), []byte(config), 0o600); err != nil {
		return err
	}
	l.Terraform, err = findCLI(ctx, l.Dir)
	return err
}

// findCLI takes TF_ACC_TERRAFORM_PATH, else terraform or tofu from PATH, else downloads Terraform into dir.
func findCLI(ctx context.Context, dir string) (string, error) {
	if chosen := os.Getenv("TF_ACC_TERRAFORM_PATH"); chosen != "" {
		return exec.LookPath(chosen)
	}
	for _, name := range []string{"terraform", "tofu"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	path, err := (&releases.LatestVersion{Product: product.Terraform, InstallDir: dir}).Install(ctx)
	if err != nil {
		return "", fmt.Errorf("neither terraform nor tofu is on PATH, and the download failed; install one: %w", err)
	}
	return path, nil
}

// Close removes the lab and its workspaces.
func (l *Lab) Close() { _ = os.RemoveAll(l.Dir) }

// Env is a whole environment for the CLI. Its endpoint is a closed loopback port until a workspace sets its own.
func (l *Lab) Env() []string {
	return []string{
		"HOME=" + l.Dir, "USERPROFILE=" + l.Dir, "TF_CLI_CONFIG_FILE=" + filepath.Join(l.Dir, "terraformrc"),
		"PATH=" + os.Getenv("PATH"), "SYSTEMROOT=" + os.Getenv("SYSTEMROOT"), "TMPDIR=" + l.Dir,
		"CHECKPOINT_DISABLE=1", "TF_IN_AUTOMATION=1", "TF_INPUT=0", "ARD_ENDPOINT=http://127.0.0.1:1",
	}
}

// Workspace is a root module in a lab.
type Workspace struct {
	Dir string
	Env []string // a later entry beats an earlier one

	terraform string
}

// NewWorkspace makes an empty folder whose commands run with env on top of the lab's.
func (l *Lab) NewWorkspace(env []string) (*Workspace, error) {
	dir, err := os.MkdirTemp(l.Dir, "work-")
	return &Workspace{Dir: dir, Env: slices.Concat(l.Env(), env), terraform: l.Terraform}, err
}

// Write puts a file in the workspace.
func (w *Workspace) Write(name, content string) error {
	return os.WriteFile(filepath.Join(w.Dir, name), []byte(content), 0o600)
}

// Command prepares a CLI command such as "plan".
func (w *Workspace) Command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, w.terraform, args...)
	cmd.Dir, cmd.Env = w.Dir, slices.Concat(w.Env, []string{"TF_CLI_ARGS=-no-color"})
	return cmd
}

// Run returns all that a command printed. Its error includes that too.
func (w *Workspace) Run(ctx context.Context, args ...string) (string, error) {
	output, err := w.Command(ctx, args...).CombinedOutput()
	if err != nil {
		err = fmt.Errorf("terraform %v: %w\n%s", args, err, output)
	}
	return string(output), err
}
