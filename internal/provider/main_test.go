package provider

import (
	"context"
	"log"
	"os"
	"strings"
	"testing"

	"terraform-provider-ard/internal/tfrun"
)

var lab *tfrun.Lab

// brisk shortens thousands of short runs of the CLI, which spend much of their time on key exchanges with the provider and on collecting garbage.
var brisk = []string{"TF_DISABLE_PLUGIN_TLS=1", "GOGC=800"}

// TestMain gives the tests the lab's environment and nothing of the developer's, such as real credentials.
func TestMain(m *testing.M) {
	var err error
	if lab, err = tfrun.NewLab(context.Background()); err != nil {
		log.Fatal(err)
	}
	defer lab.Close()

	env := append(lab.Env(), brisk...)
	os.Clearenv()
	for _, entry := range append(env,
		"TF_ACC=1", "TF_ACC_TERRAFORM_PATH="+lab.Terraform,
		"TF_ACC_PROVIDER_HOST=terraform.local", "TF_ACC_PROVIDER_NAMESPACE=local",
	) {
		name, value, _ := strings.Cut(entry, "=")
		if err := os.Setenv(name, value); err != nil {
			log.Panic(err)
		}
	}
	m.Run()
}
