// Terraform-provider-ard administers Maxar ARD accounts.
package main

import (
	"context"
	"flag"
	"log"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"

	"terraform-provider-ard/internal/provider"
)

const address = "terraform.local/local/ard"

// version is stamped by the release build.
var version = "dev"

func main() {
	waitForDebugger := flag.Bool("debug", false, "wait for a debugger, and print how Terraform can attach")
	flag.Parse()

	silenceUnreadLogs()
	limitMemory()
	err := providerserver.Serve(context.Background(), provider.New(version), providerserver.ServeOpts{Address: address, Debug: *waitForDebugger})
	if err != nil {
		log.Fatal(err)
	}
}

// silenceUnreadLogs saves the time that the SDK spends on trace logs, which Terraform discards unless a TF_LOG variable is set.
func silenceUnreadLogs() {
	if !slices.ContainsFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "TF_LOG") }) {
		for _, name := range []string{"TF_LOG_SDK", "TF_LOG_SDK_PROTO", "TF_LOG_SDK_FRAMEWORK"} {
			_ = os.Setenv(name, "off") // a failure only costs time
		}
	}
}

// limitMemory makes the collector work harder instead of doubling a large heap, which the framework's copies
// of a roster of 10,000 would take past 500 MB. The limit is soft: a run that needs more gets it.
func limitMemory() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(320 << 20)
	}
}
