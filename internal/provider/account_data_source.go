package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

type accountDataSource struct{ dataSourceBase }

type accountModel struct {
	ID            types.String `tfsdk:"id"`
	AccountID     types.String `tfsdk:"account_id"`
	Name          *string      `tfsdk:"name"`
	SAP           *string      `tfsdk:"sap"`
	ContractStart *string      `tfsdk:"contract_start"`
	ContractEnd   *string      `tfsdk:"contract_end"`
	Active        *bool        `tfsdk:"active"`
	Internal      *bool        `tfsdk:"internal"`
	Contacts      []string     `tfsdk:"sales_support_contacts"`
	Created       *string      `tfsdk:"created"`
	Modified      *string      `tfsdk:"modified"`
	Pricing       types.Object `tfsdk:"pricing"`
	Limits        types.Object `tfsdk:"limits"`
}

func accountPricing() figureGroup {
	group := figureGroup{}
	for _, kind := range []string{"fresh", "standard", "training"} {
		group[kind+"_imagery_price"] = computedNumber("Price of " + kind + " imagery, in dollars.")
	}
	return group
}

func accountLimits() figureGroup {
	group := figureGroup{}
	for fee, covers := range feeCovers {
		group[fee.Name()] = computedNumber("Most that may be spent on " + covers + ", in dollars. -1 is unlimited.")
	}
	return group
}

func (*accountDataSource) Metadata(_ context.Context, _ datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = "ard_account"
}

func (*accountDataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "The account's contract, prices and limits, which only ARD Support can change. " +
			"Any user may read it. A field that ARD leaves out is null.",
		Attributes: map[string]schema.Attribute{
			"id":             computedString(aboutAccountID),
			"account_id":     computedString("The same as `id`."),
			"name":           computedString("Name of the account."),
			"sap":            computedString("The account's SAP number."),
			"contract_start": computedString("When the contract starts, as YYYY-MM-DD."),
			"contract_end":   computedString("When the contract ends, as YYYY-MM-DD."),
			"active":         computedBool("Whether the account is active."),
			"internal":       computedBool("Whether ARD marks the account as internal."),
			"sales_support_contacts": schema.ListAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "Sales support contacts; empty when there are none. A contact that is not plain text is given as JSON.",
			},
			"created":  computedString(aboutCreated),
			"modified": computedString(aboutModified),
			"pricing":  accountPricing().attribute("The account's prices."),
			"limits":   accountLimits().attribute("The spending limits of the account as a whole."),
		},
	}
}

func (d *accountDataSource) Read(ctx context.Context, _ datasource.ReadRequest, resp *datasource.ReadResponse) {
	if !d.ready(&resp.Diagnostics) {
		return
	}
	account, err := d.client.SharedAccount(ctx)
	if report(&resp.Diagnostics, "Cannot read the ARD account", err) {
		return
	}
	resp.Diagnostics.Append(resp.State.Set(ctx, accountModel{
		ID: d.accountID(), AccountID: d.accountID(), Name: account.Name, SAP: (*string)(account.SAP),
		ContractStart: account.ContractStart, ContractEnd: account.ContractEnd,
		Active: account.Active, Internal: account.Internal, Contacts: append([]string{}, account.Contacts...),
		Created: account.Created, Modified: account.Modified,
		Pricing: accountPricing().value(account.Pricing, &resp.Diagnostics), Limits: accountLimits().value(account.Limits, &resp.Diagnostics),
	})...)
}
