package fakeard

import "time"

// AddSample fills the account with a few users and orders to try things on.
func (s *Server) AddSample() {
	annual := func(dollars float64) map[string]float64 {
		return map[string]float64{"annual_subscription_fee_limit": dollars}
	}
	analyst := s.AddUser(User{Email: "analyst@example.org", Name: "Sample Analyst", JobTitle: "Analyst", CountryCode: "CAN", Active: true, Limits: annual(5000)})
	support := s.AddUser(User{Email: "support@example.org", Name: "Sample Support", Active: true, Limits: annual(1000)})
	leaver := s.AddUser(User{Email: "leaver@example.org", Name: "Sample Leaver", Admin: true})

	daysAgo := func(days int) string { return time.Now().AddDate(0, 0, -days).Format(time.DateOnly) }
	s.AddOrder(Order{ID: "6999999999999999998", UserID: leaver.ID, Date: daysAgo(90), Status: "SUCCEEDED", SqKm: 15, Cost: 300})
	s.AddOrder(Order{ID: "6999999999999999999", UserID: support.ID, Date: daysAgo(60), Status: "SUCCEEDED", SqKm: 45, Cost: 900})
	s.AddOrder(Order{ID: "7000000000000000001", UserID: analyst.ID, Date: daysAgo(30), Status: "SUCCEEDED", SqKm: 60, Cost: 1200})
	s.AddOrder(Order{ID: "7000000000000000002", UserID: analyst.ID, Date: daysAgo(1), Status: "RUNNING"})
	s.SetCredentials("sample-azure", Credentials{Secret: "sample", Description: "Sample container"})
}
