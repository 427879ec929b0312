// Terraform-provider-ard administers Maxar ARD accounts.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"

	"terraform-provider-ard/internal/checklive"
	"terraform-provider-ard/internal/provider"
)

const address = "terraform.local/local/ard"

// version is stamped by the release build.
var version = "dev"

func main() {
	waitForDebugger := flag.Bool("debug", false, "wait for a debugger, and print how Terraform can attach")
	flag.Usage = printUsage
	flag.Parse()

	switch strings.Join(flag.Args(), " ") {
	case "":
		serve(*waitForDebugger)
	case "check-live":
		os.Exit(checklive.Main())
	case "check-live -help", "check-live --help", "check-live -h":
		printUsage()
	default:
		fmt.Fprintf(os.Stderr, "The only command is check-live, which takes no arguments. You gave %q.\n\n", flag.Args())
		printUsage()
		os.Exit(2)
	}
}

const usage = `terraform-provider-ard %s

Terraform starts this program by itself. There is one command for you to run:

  terraform-provider-ard check-live
    	check that the provider works with the ARD at ARD_ENDPOINT, signed in as ARD_USERNAME with ARD_PASSWORD.
    	It only reads, unless you put a throwaway address in ARD_CHECK_WRITE_EMAIL

Flags:
`

func printUsage() {
	fmt.Fprintf(os.Stderr, usage, version)
	flag.PrintDefaults()
}

func serve(waitForDebugger bool) {
	silenceUnreadLogs()
	err := providerserver.Serve(context.Background(), provider.New(version), providerserver.ServeOpts{Address: address, Debug: waitForDebugger})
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
