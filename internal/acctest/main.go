// Package acctest is the world of the tests that drive the provider: a fake ARD, a workspace, and assertions on both.
package acctest

import (
	"context"
	"flag"
	"log"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ard/internal/tfrun"
)

// Lab holds the built provider and the CLI. It is nil under -short.
var Lab *tfrun.Lab

// Brisk shortens thousands of short runs of the CLI, which spend much of their time on key exchanges with the provider and on collecting garbage.
var Brisk = []string{"TF_DISABLE_PLUGIN_TLS=1", "GOGC=800"}

// Main runs a package's tests with the lab's environment and nothing of the developer's, such as real credentials.
func Main(m *testing.M) {
	var env []string
	if flag.Parse(); !testing.Short() {
		debug.SetGCPercent(800) // as in Brisk, for the provider that runs in this process
		var err error
		if Lab, err = tfrun.NewLab(context.Background()); err != nil {
			log.Fatal(err)
		}
		defer Lab.Close()
		env = append(slices.Concat(Lab.Env(), Brisk), "TF_ACC=1", "TF_ACC_TERRAFORM_PATH="+Lab.Terraform,
			"TF_ACC_PROVIDER_HOST=terraform.local", "TF_ACC_PROVIDER_NAMESPACE=local")
	}
	os.Clearenv()
	for _, entry := range env {
		name, value, _ := strings.Cut(entry, "=")
		if err := os.Setenv(name, value); err != nil {
			log.Panic(err)
		}
	}
	m.Run()
}

func IsOpenTofu() bool { return strings.HasPrefix(filepath.Base(Lab.Terraform), "tofu") }

func SkipOnOpenTofu(t *testing.T) {
	t.Helper()
	if IsOpenTofu() {
		t.Skip("OpenTofu's version numbers do not say whether it has this feature")
	}
}
