package ard

import "context"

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
