package account

import (
	"context"
	"errors"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
)

type usageModel struct {
	periodModel
	UserID    types.String `tfsdk:"user_id"`
	Area      types.Object `tfsdk:"area"`
	Cost      types.Object `tfsdk:"cost"`
	Limits    types.Object `tfsdk:"limits"`
	Available types.Object `tfsdk:"available"`
}

func usageGroups() (area, cost, limits, available figureGroup) {
	estimate := attribute.ComputedBool("Whether the figures are an estimate.")
	area, cost = figureGroup{"estimate": estimate}, figureGroup{"estimate": estimate}
	available = figureGroup{"available_sqkm": attribute.ComputedNumber("Area left to order, in square kilometres. Null means no limit.")}
	for kind, label := range map[string]string{"fresh": "fresh", "standard": "standard", "training": "training", "total": "all"} {
		area[kind+"_imagery_sqkm"] = attribute.ComputedNumber("Area of " + label + " imagery ordered, in square kilometres.")
		cost[kind+"_imagery_cost"] = attribute.ComputedNumber("Cost of " + label + " imagery ordered, in dollars.")
		available[kind+"_imagery_balance"] = attribute.ComputedNumber("What is left to spend on " + label + " imagery, in dollars. Null means no limit.")
	}
	limits = accountLimits()
	delete(limits, "tasking_imagery_fee_limit") // usage does not report it
	limits["limit_sqkm"] = attribute.ComputedNumber("The most that may be ordered, in square kilometres. Null means no limit.")
	return area, cost, limits, available
}

// NewUsageDataSource returns ard_usage.
func NewUsageDataSource() datasource.DataSource {
	area, cost, limits, available := usageGroups()
	return connection.NewDataSource("ard_usage", schema.Schema{
		MarkdownDescription: "What the account or one user has ordered and spent, and what is left.",
		Attributes: map[string]schema.Attribute{
			"user_id": schema.StringAttribute{
				Optional: true, Validators: []validator.String{attribute.StringRule{Subject: "user id", Check: checkUserID}},
				MarkdownDescription: "Id of the user to report on. If you omit it or it is null, the figures are for the whole account. " +
					"Someone who has no account yet has a blank id, which is an error.",
			},
			"start_date": optionalDate("Start of the period, as YYYY-MM-DD. Defaults to the start of the subscription period."),
			"end_date":   optionalDate("End of the period, as YYYY-MM-DD. Defaults to the end of the subscription period."),
			"area":       area.attribute("The area ordered in the period."),
			"cost":       cost.attribute("The money spent in the period."),
			"limits":     limits.attribute("The limits that apply."),
			"available":  available.attribute("What is left under the limits."),
		},
	}, readUsage, periodRule{})
}

func checkUserID(id string) error {
	if strings.TrimSpace(id) == "" {
		return errors.New("the id is blank, so this person has no ARD account yet, and no usage. They get an account when they first become active. " +
			"Until then, leave them out: remove this data source, or limit its for_each to active people, as with `if person.active`")
	}
	return nil
}

func readUsage(ctx context.Context, c connection.Connection, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	var model usageModel
	if report.Failed(&resp.Diagnostics, req.Config.Get(ctx, &model)) {
		return
	}
	usage, err := c.Client.Usage(ctx, model.UserID.ValueString(), model.period())
	if report.Error(&resp.Diagnostics, "Cannot read the ARD usage", err) {
		return
	}
	area, cost, limits, available := usageGroups()
	model.Area, model.Cost = area.value(usage.Area, &resp.Diagnostics), cost.value(usage.Cost, &resp.Diagnostics)
	model.Limits = limits.value(withoutUnlimited(usage.Limits), &resp.Diagnostics)
	model.Available = available.value(limitedBalances(usage), &resp.Diagnostics)
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}
