package ard

import (
	"context"
	"net/url"
	"regexp"
)

// Period bounds a report by dates in the form YYYY-MM-DD. An empty date leaves the choice to ARD.
type Period struct{ Start, End string }

func (p Period) query() url.Values {
	query := url.Values{}
	if p.Start != "" {
		query.Set("start_date", p.Start)
	}
	if p.End != "" {
		query.Set("end_date", p.End)
	}
	return query
}

// Order is an imagery order. It has no field for output_config, which can hold storage secrets.
type Order struct {
	ID            opaque  `json:"id"`
	Status        *string `json:"status"`
	StatusMessage *string `json:"status_message"`
	Details       struct {
		Usage Usage `json:"usage"`
	} `json:"order"`
}

func (o Order) complete() bool { return o.ID != "" }

func decodeOrder(body []byte) (Order, error) {
	order, err := decodeRecord[Order](body, "order")
	if order.StatusMessage != nil {
		order.StatusMessage = new(hideQueries(*order.StatusMessage))
	}
	return order, err
}

// A query follows an address, or else is known by its first parameter, as in an address without a scheme or inside another.
var queryString = regexp.MustCompile(`(?i)(://[^\s?]*)\?[^\s"<>]+|(?:\?|%3F)[\w.-]+(?:=|%3D)[^\s"<>]*`)

// hideQueries keeps the signature of a signed URL out of ARD's prose.
func hideQueries(text string) string { return queryString.ReplaceAllString(text, "$1?(hidden)") }

const maxOrders = 1_000_000

// Orders lists the account's orders, newest first: all of them, or at most limit when that is positive.
func (c *Client) Orders(ctx context.Context, period Period, limit int) ([]Order, error) {
	return collection[Order]{
		path: c.accountPath("order"), plural: "orders", filter: period.query(),
		decode: decodeOrder, id: func(o Order) string { return string(o.ID) }, maxItems: maxOrders, maxBytes: maxListBytes,
	}.all(ctx, c, limit)
}
