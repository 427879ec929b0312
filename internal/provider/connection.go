package provider

import (
	"context"
	"fmt"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/reconcile"
)

// connection is what one plan or one apply shares. It is empty while a provider setting is unknown.
type connection struct {
	client          *ard.Client
	users           *directory.Directory
	guardrails      *reconcile.Guardrails
	ledger          *reconcile.Ledger
	handOverTimeout time.Duration // how long a resource that has been planned may take to start its apply
	firstPlans      *firstPlans
	credentials     *credentialsClaims
}

func newConnection(client *ard.Client, guardrails *reconcile.Guardrails, handOverTimeout time.Duration) connection {
	ledger := reconcile.NewLedger()
	return connection{
		client: client, users: directory.New(client, ledger), guardrails: guardrails,
		ledger: ledger, handOverTimeout: handOverTimeout, firstPlans: &firstPlans{}, credentials: &credentialsClaims{},
	}
}

func (c connection) connected() bool { return c.client != nil }

// ready reports whether ARD can be asked, and says why not.
func (c connection) ready(diags *diag.Diagnostics) bool {
	if !c.connected() {
		diags.AddError("An ARD provider setting is not known yet",
			"This needs a read from ARD, but a setting of the provider block is known only after apply. "+
				"Apply what the setting depends on first, with -target, or give it a known value.")
	}
	return c.connected()
}

// readyFor also checks that a resource belongs to the connected account, where anything of another would seem gone.
func (c connection) readyFor(accountID types.String, diags *diag.Diagnostics) bool {
	if !c.ready(diags) {
		return false
	}
	if id := accountID.ValueString(); id != "" && id != c.client.AccountID() {
		diags.AddError("Wrong ARD account", fmt.Sprintf("This resource belongs to account %s, but the provider is connected to account %s. "+
			"Correct account_id or the credentials. The state is unchanged.", id, c.client.AccountID()))
		return false
	}
	return true
}

func (c connection) isCaller(email string) bool {
	return ard.SameEmail(email, c.client.Caller().Email)
}

func (c connection) accountID() types.String { return types.StringValue(c.client.AccountID()) }

// resourceBase gives a resource or a list resource its connection.
type resourceBase struct{ connection }

func (b *resourceBase) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	b.connection, _ = req.ProviderData.(connection)
}

// dataSourceBase gives a data source its connection.
type dataSourceBase struct{ connection }

func (b *dataSourceBase) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	b.connection, _ = req.ProviderData.(connection)
}
