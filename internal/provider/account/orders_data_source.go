package account

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/provider/attribute"
	"terraform-provider-ard/internal/provider/connection"
	"terraform-provider-ard/internal/provider/report"
)

type ordersModel struct {
	periodModel
	Limit  types.Int64  `tfsdk:"limit"`
	Orders []orderModel `tfsdk:"orders"`
}

type orderModel struct {
	ID            string   `tfsdk:"id"`
	Status        *string  `tfsdk:"status"`
	StatusMessage *string  `tfsdk:"status_message"`
	SqKm          *float64 `tfsdk:"total_imagery_sqkm"`
	Cost          *float64 `tfsdk:"total_imagery_cost"`
}

var orderType = types.ObjectType{AttrTypes: map[string]attr.Type{
	"id": types.StringType, "status": types.StringType, "status_message": types.StringType,
	"total_imagery_sqkm": types.Float64Type, "total_imagery_cost": types.Float64Type,
}}

// NewOrdersDataSource returns ard_orders.
func NewOrdersDataSource() datasource.DataSource {
	return connection.NewDataSource("ard_orders", schema.Schema{
		MarkdownDescription: "The account's imagery orders. Their delivery settings are left out, because those can hold secrets.",
		Attributes: map[string]schema.Attribute{
			"start_date": optionalDate("Start of the period, as YYYY-MM-DD. By default, the period has no start."),
			"end_date":   optionalDate("End of the period, as YYYY-MM-DD. ARD does not document whether this day is included. By default, the period has no end."),
			"limit": schema.Int64Attribute{
				Optional: true, Validators: []validator.Int64{int64validator.AtLeast(1)},
				MarkdownDescription: "The most orders to return. By default you get all of them, which takes one request for every 100 orders.",
			},
			"orders": attribute.ComputedObjects(orderType, "The orders, newest first. Each has ARD's `id` and `status`. "+
				"`status_message` is ARD's explanation of the status, in which the query string of any URL is hidden. "+
				"`total_imagery_sqkm` is the area in square kilometres, and `total_imagery_cost` is the cost in dollars. A field that ARD leaves out is null."),
		},
	}, readOrders, periodRule{})
}

func readOrders(ctx context.Context, c connection.Connection, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	var model ordersModel
	if report.Failed(&resp.Diagnostics, req.Config.Get(ctx, &model)) {
		return
	}
	orders, err := c.Client.Orders(ctx, model.period(), int(model.Limit.ValueInt64()))
	if report.Error(&resp.Diagnostics, "Cannot list the ARD orders", err) {
		return
	}
	model.Orders = make([]orderModel, len(orders))
	for i, order := range orders {
		usage := order.Details.Usage
		model.Orders[i] = orderModel{
			ID: string(order.ID), Status: order.Status, StatusMessage: order.StatusMessage,
			SqKm: number(usage.Area, "total_imagery_sqkm", &resp.Diagnostics),
			Cost: number(usage.Cost, "total_imagery_cost", &resp.Diagnostics),
		}
	}
	resp.Diagnostics.Append(resp.State.Set(ctx, model)...)
}
