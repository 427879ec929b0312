package acctest

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"

	"terraform-provider-ard/internal/provider"
	"terraform-provider-ard/internal/tfrun"
)

// inProcessProvider serves the provider from the test's own process, as terraform-plugin-testing does. Terraform then neither
// installs nor starts a binary, which is most of the cost of a run. Each plan and each apply still gets a connection of its own.
type inProcessProvider struct {
	env      atomic.Pointer[[]string] // of the command that is running
	reattach string                   // the variable that points Terraform here
}

func (w *World) serveProvider() *inProcessProvider {
	w.T.Helper()
	p := &inProcessProvider{}
	ctx, stop := context.WithCancel(context.Background())
	w.T.Cleanup(stop)
	started, failed := make(chan *plugin.ReattachConfig), make(chan error, 1)
	go func() {
		failed <- tf6server.Serve(tfrun.Address, providerserver.NewProtocol6(provider.NewForTest(p.getenv)),
			tf6server.WithDebug(ctx, started, make(chan struct{})),
			tf6server.WithGoPluginLogger(hclog.NewNullLogger()), tf6server.WithLoggingSink(w.T), tf6server.WithoutLogStderrOverride())
	}()

	select {
	case config := <-started:
		p.reattach = fmt.Sprintf(`TF_REATTACH_PROVIDERS={%q: {"Protocol": "grpc", "ProtocolVersion": 6, "Pid": %d, "Test": true, "Addr": {"Network": %q, "String": %q}}}`,
			tfrun.Address, config.Pid, config.Addr.Network(), config.Addr.String())
	case err := <-failed:
		w.T.Fatalf("serving the provider: %v", err)
	}
	return p
}

// getenv lets a later entry beat an earlier one, as a workspace does.
func (p *inProcessProvider) getenv(name string) string {
	for _, entry := range slices.Backward(*p.env.Load()) {
		if value, found := strings.CutPrefix(entry, name+"="); found {
			return value
		}
	}
	return ""
}

// runInProcess runs one command against the provider in this process.
func (w *World) runInProcess(args []string) (string, error) {
	w.T.Helper()
	if w.inProcess == nil {
		w.inProcess = w.serveProvider()
	}
	work := *w.Work
	work.Env = slices.Concat(w.Work.Env, []string{w.inProcess.reattach})
	w.inProcess.env.Store(&work.Env)
	return work.Run(w.T.Context(), args...)
}
