// Package provider is the provider block, and the list of what the provider serves.
package provider

import (
	"context"
	"errors"
	"os"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework/action"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/list"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/account"
	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/credentials"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/provider/roster"
	"terraform-provider-ard/internal/provider/user"
	"terraform-provider-ard/internal/settings"
)

type ardProvider struct {
	version string
	pace    time.Duration
	getenv  settings.Environment

	credentialClaims atomic.Pointer[credentials.Claims] // new for each run
}

var (
	_ provider.ProviderWithFunctions     = (*ardProvider)(nil)
	_ provider.ProviderWithListResources = (*ardProvider)(nil)
	_ provider.ProviderWithActions       = (*ardProvider)(nil)
)

// New returns a factory for the provider.
func New(version string) func() provider.Provider {
	return func() provider.Provider { return &ardProvider{version: version, getenv: os.Getenv} }
}

// NewForTest is a provider that runs in a test's own process. It has short waits, and reads its variables from getenv.
func NewForTest(getenv settings.Environment) provider.Provider {
	return &ardProvider{version: "test", pace: time.Millisecond, getenv: getenv}
}

type providerModel struct {
	Endpoint       types.String `tfsdk:"endpoint"`
	AccountID      types.String `tfsdk:"account_id"`
	Username       types.String `tfsdk:"username"`
	Password       types.String `tfsdk:"password"`
	AccessToken    types.String `tfsdk:"access_token"`
	RefreshToken   types.String `tfsdk:"refresh_token"`
	ConfigFile     types.String `tfsdk:"config_file"`
	MaxRetries     types.Int64  `tfsdk:"max_retries"`
	RequestTimeout types.String `tfsdk:"request_timeout"`

	DescribeChanges types.Bool       `tfsdk:"describe_changes"`
	Guardrails      *guardrailsModel `tfsdk:"guardrails"`
}

func (p *ardProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName, resp.Version = "ard", p.version
}

func (*ardProvider) Schema(_ context.Context, _ provider.SchemaRequest, resp *provider.SchemaResponse) {
	setting := func(description string) schema.StringAttribute {
		return schema.StringAttribute{Optional: true, MarkdownDescription: description}
	}
	secret := func(description string) schema.StringAttribute {
		return schema.StringAttribute{Optional: true, Sensitive: true, MarkdownDescription: description}
	}
	resp.Schema = schema.Schema{
		MarkdownDescription: "Administers a Maxar ARD account: who may order imagery, and how much each may spend.",
		Attributes: map[string]schema.Attribute{
			"endpoint": setting("Root URL of the API. Defaults to `ARD_ENDPOINT`, then `https://` and `MAXAR_ARD_HOSTNAME`, then `" +
				settings.DefaultEndpoint + "`. Plain `http` is allowed only for loopback."),
			"account_id": setting("Account to administer. Defaults to `ARD_ACCOUNT_ID`, then the account of the user who signs in. " +
				"If a resource in the state belongs to another account, the run fails and the state is kept."),
			"username": setting("Email to sign in with. Defaults to `ARD_USERNAME`. The provider never deactivates or demotes this user."),
			"password": secret("Password of `username`. Defaults to `ARD_PASSWORD`. The provider tries a wrong password only once."),
			"access_token": secret("Bearer token, used before any other credential. Defaults to `ARD_ACCESS_TOKEN`. " +
				"It lasts 12 hours, and is renewed only if a refresh token or a password comes with it."),
			"refresh_token": secret("Token that obtains access tokens, used before a password. Defaults to `ARD_REFRESH_TOKEN`. It lasts 30 days."),
			"config_file": setting("Path of the Python SDK's credentials file. Defaults to `ARD_CONFIG_FILE`, then `~/.ard-config`. " +
				"It is read only when nothing else gives credentials, and never written."),
			"max_retries": schema.Int64Attribute{
				Optional:   true,
				Validators: []validator.Int64{int64validator.AtLeast(0)},
				MarkdownDescription: "How many times the provider repeats a request after a 429 reply, a 5xx reply or a lost connection. " +
					"It waits up to 30 seconds between tries, or up to five minutes if ARD asks for that. After a 429 reply, all requests slow down for a while. It repeats an invitation only when it knows that none went out. " +
					"Defaults to `ARD_MAX_RETRIES`, then " + settings.DefaultMaxRetries + ". With 0, the first fault is an error.",
			},
			"request_timeout": schema.StringAttribute{
				Optional:   true,
				Validators: []validator.String{validTimeout},
				MarkdownDescription: "How long one attempt may take before it counts as a lost connection: a duration such as `90s`, " +
					"or a number of seconds. Defaults to `ARD_REQUEST_TIMEOUT`, then `" + settings.DefaultRequestTimeout + "`.",
			},
			"describe_changes": schema.BoolAttribute{
				Optional: true,
				MarkdownDescription: "Whether a plan describes each person's change in one line, in a warning that opens with `This plan changes`. " +
					"The lines show names and limits even if you have marked them as sensitive. Defaults to `ARD_DESCRIBE_CHANGES`, then `false`.",
			},
		},
		Blocks: map[string]schema.Block{"guardrails": guardrailsBlock()},
	}
}

var validTimeout = attribute.StringRule{Subject: "timeout", Check: func(text string) error {
	_, err := settings.ParseTimeout(text)
	return err
}}

func (p *ardProvider) Configure(ctx context.Context, req provider.ConfigureRequest, resp *provider.ConfigureResponse) {
	// A default in place of an unknown setting could be another account, so there is no connection until apply.
	if !req.Config.Raw.IsFullyKnown() {
		if req.ClientCapabilities.DeferralAllowed {
			resp.Deferred = &provider.Deferred{Reason: provider.DeferredReasonProviderConfigUnknown}
		}
		return
	}

	var model providerModel
	if report.Failed(&resp.Diagnostics, req.Config.Get(ctx, &model)) {
		return
	}
	config, err := settings.Resolve(model.block(), p.getenv)
	describesChanges, describeErr := settings.DescribeChanges(model.DescribeChanges.ValueBoolPointer(), p.getenv)
	if report.Error(&resp.Diagnostics, "Invalid ARD provider settings", errors.Join(err, describeErr)) {
		return
	}
	config.UserAgent = "terraform-provider-ard/" + p.version + " Terraform/" + req.TerraformVersion
	config.Pace = p.pace

	client, err := ard.Connect(ctx, config)
	if report.Error(&resp.Diagnostics, "Cannot connect to the ARD account", err) {
		return
	}
	c := connection.New(client, model.Guardrails.rules())
	c.DescribesChanges = describesChanges
	p.credentialClaims.Store(&credentials.Claims{})
	resp.ResourceData, resp.DataSourceData, resp.ListResourceData, resp.ActionData = c, c, c, c
}

func (m providerModel) block() settings.Block {
	block := settings.Block{
		Endpoint: m.Endpoint.ValueString(), AccountID: m.AccountID.ValueString(),
		Username: m.Username.ValueString(), Password: m.Password.ValueString(),
		AccessToken: m.AccessToken.ValueString(), RefreshToken: m.RefreshToken.ValueString(),
		ConfigFile: m.ConfigFile.ValueString(), RequestTimeout: m.RequestTimeout.ValueString(),
	}
	if !m.MaxRetries.IsNull() {
		block.MaxRetries = strconv.FormatInt(m.MaxRetries.ValueInt64(), 10)
	}
	return block
}

func (p *ardProvider) Resources(context.Context) []func() resource.Resource {
	// The framework makes a resource anew for each call, and so after Configure.
	newCredentials := func() resource.Resource { return credentials.NewResource(p.credentialClaims.Load()) }
	return []func() resource.Resource{user.NewResource, user.NewResendResource, roster.NewResource, newCredentials}
}

func (*ardProvider) DataSources(context.Context) []func() datasource.DataSource {
	return []func() datasource.DataSource{
		user.NewDataSource, user.NewUsersDataSource, user.NewCurrentDataSource,
		account.NewDataSource, account.NewOrdersDataSource, account.NewUsageDataSource,
	}
}

func (*ardProvider) ListResources(context.Context) []func() list.ListResource {
	return []func() list.ListResource{user.NewListResource}
}

func (*ardProvider) Actions(context.Context) []func() action.Action {
	return []func() action.Action{user.NewResendAction}
}

func (*ardProvider) Functions(context.Context) []func() function.Function {
	return []func() function.Function{roster.NewDecodeFunction, roster.NewCheckFunction, roster.NewEncodeFunction}
}
