package fakeard

import "time"

// AddSample fills the account with a few users and orders to try things on.
func (s *Server) AddSample() {
	analyst := s.AddUser(User{
		Email: "analyst@example.org", Name: "Sample Analyst", JobTitle: "Analyst", CountryCode: "CAN", Active: true,
		Limits: map[string]float64{"annual_subscription_fee_limit": 5000},
	})
	s.AddUser(User{Email: "support@example.org", Name: "Sample Support", Active: true})
	s.AddUser(User{Email: "leaver@example.org", Name: "Sample Leaver", Admin: true})

	daysAgo := func(days int) string { return time.Now().AddDate(0, 0, -days).Format(time.DateOnly) }
	s.AddOrder(Order{ID: "7000000000000000001", UserID: analyst.ID, Date: daysAgo(30), Status: "SUCCEEDED", SqKm: 120, Cost: 2400})
	s.AddOrder(Order{ID: "7000000000000000002", UserID: analyst.ID, Date: daysAgo(1), Status: "RUNNING"})
	s.SetCredentials("sample-azure", Credentials{Secret: "sample", Description: "Sample container"})
}
