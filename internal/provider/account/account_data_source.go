// Package account is the data sources ard_account, ard_orders and ard_usage.
package account

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
)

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
		group[kind+"_imagery_price"] = attribute.ComputedNumber("Price of " + kind + " imagery, in dollars.")
	}
	return group
}

func accountLimits() figureGroup {
	group := figureGroup{}
	for fee, covers := range attribute.FeeCovers {
		group[fee.Name()] = attribute.ComputedNumber("The most dollars that may be spent on " + covers + ". Null means no limit.")
	}
	return group
}

// NewDataSource returns ard_account.
func NewDataSource() datasource.DataSource {
	return connection.NewDataSource("ard_account", schema.Schema{
		MarkdownDescription: "The account's contract, prices and limits, which only ARD Support can change. " +
			"Any user may read it. A field that ARD leaves out is null.",
		Attributes: map[string]schema.Attribute{
			"id":             attribute.ComputedString(attribute.AboutAccountID),
			"account_id":     attribute.ComputedString("The same as `id`."),
			"name":           attribute.ComputedString("Name of the account."),
			"sap":            attribute.ComputedString("The account's SAP number."),
			"contract_start": attribute.ComputedString("When the contract starts, as YYYY-MM-DD."),
			"contract_end":   attribute.ComputedString("When the contract ends, as YYYY-MM-DD."),
			"active":         attribute.ComputedBool("Whether the account is active."),
			"internal":       attribute.ComputedBool("Whether ARD marks the account as internal."),
			"sales_support_contacts": schema.ListAttribute{
				Computed: true, ElementType: types.StringType,
				MarkdownDescription: "Sales support contacts; empty when there are none. A contact that is not plain text is given as JSON.",
			},
			"created":  attribute.ComputedString(attribute.AboutCreated),
			"modified": attribute.ComputedString(attribute.AboutModified),
			"pricing":  accountPricing().attribute("The account's prices."),
			"limits":   accountLimits().attribute("The spending limits of the account as a whole."),
		},
	}, readAccount)
}

func readAccount(ctx context.Context, c connection.Connection, _ datasource.ReadRequest, resp *datasource.ReadResponse) {
	account, err := c.Client.SharedAccount(ctx)
	if report.Error(&resp.Diagnostics, "Cannot read the ARD account", err) {
		return
	}
	resp.Diagnostics.Append(resp.State.Set(ctx, accountModel{
		ID: c.AccountID(), AccountID: c.AccountID(), Name: account.Name, SAP: (*string)(account.SAP),
		ContractStart: account.ContractStart, ContractEnd: account.ContractEnd,
		Active: account.Active, Internal: account.Internal, Contacts: append([]string{}, account.Contacts...),
		Created: account.Created, Modified: account.Modified,
		Pricing: accountPricing().value(account.Pricing, &resp.Diagnostics),
		Limits:  accountLimits().value(withoutUnlimited(account.Limits), &resp.Diagnostics),
	})...)
}
