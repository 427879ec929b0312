// Terraform-provider-ard administers Maxar ARD accounts.
package main

import (
	"context"
	"flag"
	"log"
	"os"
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
	err := providerserver.Serve(context.Background(), provider.New(version, 0), providerserver.ServeOpts{Address: address, Debug: *waitForDebugger})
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
