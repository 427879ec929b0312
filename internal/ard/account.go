package ard

import (
	"context"
	"sync"
)

// Account is an ARD account. What ARD leaves out is nil.
type Account struct {
	ID            opaque     `json:"account_id"`
	Name          *string    `json:"name"`
	SAP           *opaque    `json:"sap"`
	ContractStart *string    `json:"contract_start"`
	ContractEnd   *string    `json:"contract_end"`
	Active        *bool      `json:"active"`
	Internal      *bool      `json:"internal"`
	Contacts      anyStrings `json:"sales_support_contacts"`
	Created       *string    `json:"created"`
	Modified      *string    `json:"modified"`
	Pricing       Figures    `json:"pricing"`
	Limits        Figures    `json:"limits"`
}

func (a Account) complete() bool { return a.ID != "" }

func decodeAccount(body []byte) (Account, error) { return decodeRecord[Account](body, "account") }

// Account reads the account. Any of its users may.
func (c *Client) Account(ctx context.Context) (Account, error) {
	return fetch(ctx, c, get(c.accountPath()), decodeAccount)
}

// sharedAccount is the one read of the account that a run needs, or its failure.
type sharedAccount struct {
	once    sync.Once
	account Account
	err     error
}

// SharedAccount reads the account at most once.
func (c *Client) SharedAccount(ctx context.Context) (Account, error) {
	c.shared.once.Do(func() { c.shared.account, c.shared.err = c.Account(ctx) })
	return c.shared.account, c.shared.err
}

// AnnualLimit is the most that the account, and so any of its users, may spend in a year.
func (a Account) AnnualLimit() Limit {
	if amount, err := a.Limits.Number(FieldAnnual.Name()); err == nil && amount != nil {
		return LimitOf(*amount)
	}
	return Limit{}
}
