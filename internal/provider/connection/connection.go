// Package connection is what one plan or one apply shares, and how a resource gets it.
package connection

import (
	"context"
	"fmt"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/reconcile"
)

// Connection is what one plan or one apply shares. It is empty while a provider setting is unknown.
type Connection struct {
	Client           *ard.Client
	Directory        *directory.Directory
	Guardrails       *reconcile.Guardrails
	Ledger           *reconcile.Ledger
	DescribesChanges bool
	Notes            *Notes
}

// Notes is what the users and rosters of one run must know of each other, apart from the ledger. Each is explained where it is used.
type Notes struct{ FirstPlans, RefreshedEmails, UpgradedEmails, UsedSummaries sync.Map }

// New starts a run.
func New(client *ard.Client, guardrails *reconcile.Guardrails) Connection {
	ledger := reconcile.NewLedger()
	return Connection{
		Client: client, Directory: directory.New(client, ledger), Guardrails: guardrails,
		Ledger: ledger, Notes: &Notes{},
	}
}

// IsConnected is false while a provider setting is unknown.
func (c Connection) IsConnected() bool { return c.Client != nil }

// Ready reports whether ARD can be asked, and says why not.
func (c Connection) Ready(diags *diag.Diagnostics) bool {
	if !c.IsConnected() {
		diags.AddError("An ARD provider setting is not known yet",
			"This needs a read from ARD, but a setting of the provider block is known only after apply. "+
				"Apply what the setting depends on first, with -target, or give it a known value.")
	}
	return c.IsConnected()
}

// ReadyFor also checks that a resource belongs to the connected account, where anything of another would seem gone.
func (c Connection) ReadyFor(accountID types.String, diags *diag.Diagnostics) bool {
	if !c.Ready(diags) {
		return false
	}
	if id := accountID.ValueString(); id != "" && id != c.Client.AccountID() {
		diags.AddError("Wrong ARD account", fmt.Sprintf("This resource belongs to account %s, but the provider is connected to account %s. "+
			"Check the login first, and then account_id. The state is unchanged.", id, c.Client.AccountID()))
		return false
	}
	return true
}

// IsCaller reports whether the provider is signed in with an email.
func (c Connection) IsCaller(email string) bool { return ard.SameEmail(email, c.Client.Caller().Email) }

// AccountID is the connected account, as a plan or a state holds it. The plan of a create shows it, so that a wrong login is noticed.
func (c Connection) AccountID() types.String {
	if !c.IsConnected() {
		return types.StringUnknown()
	}
	return types.StringValue(c.Client.AccountID())
}

// Resource gives a resource or a list resource its connection.
type Resource struct{ Connection }

// Configure gets no connection during validation.
func (b *Resource) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	b.Connection, _ = req.ProviderData.(Connection)
}
