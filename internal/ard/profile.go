package ard

import (
	"encoding/json"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Unlimited is how ARD writes the absence of a limit.
const Unlimited = -1

// Limit is a spending or area limit. The zero value is no limit, which differs from a limit of zero.
type Limit struct {
	Amount float64
	Set    bool
}

// LimitOf reads an amount in which Unlimited means no limit.
func LimitOf(amount float64) Limit {
	if amount < 0 {
		return Limit{}
	}
	return Limit{Amount: amount, Set: true}
}

// MarshalJSON writes no limit as -1, which clears it whether ARD merges limits or replaces them.
func (l Limit) MarshalJSON() ([]byte, error) {
	if !l.Set {
		return json.Marshal(Unlimited)
	}
	return json.Marshal(l.Amount)
}

func (l Limit) String() string {
	if !l.Set {
		return "none"
	}
	return strconv.FormatFloat(l.Amount, 'f', -1, 64)
}

// Limits are a user's fee limits, in dollars.
type Limits struct {
	Annual, Fresh, Standard, Training, Tasking Limit
}

// Profile is what an admin decides about a user.
type Profile struct {
	Email       string
	Name        string
	CountryCode string
	JobTitle    string
	Admin       bool
	Active      bool
	Limits      Limits
	SqKmLimit   Limit
}

// Normalized removes the differences of spelling that mean nothing to ARD, or that Terraform cannot keep.
func (p Profile) Normalized() Profile {
	p.Name = norm.NFC.String(strings.TrimSpace(p.Name))
	p.JobTitle = norm.NFC.String(strings.TrimSpace(p.JobTitle))
	p.CountryCode = strings.ToUpper(p.CountryCode)
	return p
}

// Cleared is those of the fields that a PATCH of this profile clears. A fee limit is never among them, as ARD's docs give -1 for that.
func (p Profile) Cleared(fields Fields) Fields {
	return fields & (FieldJobTitle | FieldSqKmLimit) &^ Diff(Profile{}, p)
}
