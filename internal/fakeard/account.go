package fakeard

import (
	"slices"
	"time"
)

const annualLimit = 15000

// ContractEnd lies most of a year ahead, so that the sample account never looks expired.
func ContractEnd() string { return time.Now().UTC().AddDate(1, -2, 0).Format("2006-01") + "-01" }

func (*Server) account(call) reply {
	return ok(object{"links": object{}, "account": object{
		"account_id": AccountID, "name": "Sample Survey", "sap": "20002", "active": true, "internal": false,
		"contract_start": "2025-01-01", "contract_end": ContractEnd(), "sales_support_contacts": nil,
		"created": "2024-12-01T08:00:00Z", "modified": "2025-02-01T08:00:00Z",
		"pricing": object{"fresh_imagery_price": 25, "standard_imagery_price": 20, "training_imagery_price": nil},
		"limits": object{
			"annual_subscription_fee_limit": annualLimit, "fresh_imagery_fee_limit": 10000,
			"standard_imagery_fee_limit": -1, "training_imagery_fee_limit": -1, "tasking_imagery_fee_limit": 0,
		},
	}})
}

// Order is an order for standard imagery.
type Order struct {
	ID, UserID, Date      string
	Status, StatusMessage string
	SqKm, Cost            float64 // an order without area has no details yet
}

// OrderSecret stands in the output_config of every order, so that tests can search for leaks.
const OrderSecret = "fake-storage-secret"

// AddOrder places an order, which becomes the newest.
func (s *Server) AddOrder(order Order) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.orders = append(s.orders, order)
}

func (s *Server) matchingOrders(c call) []Order {
	start, end, user := c.URL.Query().Get("start_date"), c.URL.Query().Get("end_date"), c.PathValue("user")
	return slices.DeleteFunc(slices.Clone(s.orders), func(o Order) bool {
		return o.Date < start || end != "" && o.Date > end || user != "" && o.UserID != user
	})
}

func spent(sqKm, cost float64) object {
	return object{
		"area": object{"standard_imagery_sqkm": sqKm, "total_imagery_sqkm": sqKm, "fresh_imagery_sqkm": 0, "estimate": false},
		"cost": object{"standard_imagery_cost": cost, "total_imagery_cost": cost, "fresh_imagery_cost": nil, "estimate": false},
	}
}

func (s *Server) listOrders(c call) reply {
	orders := s.matchingOrders(c)
	slices.Reverse(orders)
	return s.page(c, "data", len(orders), func(i int) string { return orders[i].ID }, func(i int) object {
		order := orders[i]
		item := object{"id": order.ID, "status": order.Status}
		if order.StatusMessage != "" {
			item["status_message"] = order.StatusMessage
		}
		if order.SqKm > 0 {
			item["order"] = object{
				"usage":         spent(order.SqKm, order.Cost),
				"output_config": object{"azure_blob_storage": object{"sas_url": OrderSecret}},
			}
		}
		return item
	})
}

func (s *Server) usage(c call) reply {
	limit, limited := float64(annualLimit), true
	if id := c.PathValue("user"); id != "" {
		if s.usersByID[id] == nil {
			return notFound("user")
		}
		limit, limited = s.usersByID[id].Limits["annual_subscription_fee_limit"]
	}
	var sqKm, cost float64
	for _, order := range s.matchingOrders(c) {
		sqKm, cost = sqKm+order.SqKm, cost+order.Cost
	}
	balance := limit - cost
	if !limited {
		limit, balance = -1, -1
	}
	usage := spent(sqKm, cost)
	usage["limits"] = object{"annual_subscription_fee_limit": limit, "limit_sqkm": -1}
	usage["available"] = object{"total_imagery_balance": balance, "available_sqkm": -1}
	return ok(object{"usage": usage})
}
