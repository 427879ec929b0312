package ard

import (
	"encoding/json"
	"strings"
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

// Limits are a user's fee limits, in dollars.
type Limits struct {
	Annual   Limit `json:"annual_subscription_fee_limit"`
	Fresh    Limit `json:"fresh_imagery_fee_limit"`
	Standard Limit `json:"standard_imagery_fee_limit"`
	Training Limit `json:"training_imagery_fee_limit"`
	Tasking  Limit `json:"tasking_imagery_fee_limit"`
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

// Normalized removes the differences of spelling that mean nothing to ARD.
func (p Profile) Normalized() Profile {
	p.Name, p.JobTitle = strings.TrimSpace(p.Name), strings.TrimSpace(p.JobTitle)
	p.CountryCode = strings.ToUpper(p.CountryCode)
	return p
}

// Fields is a set of the fields of a Profile that can change.
type Fields uint

// The fields, in the order of fieldNames.
const (
	FieldName Fields = 1 << iota
	FieldCountryCode
	FieldJobTitle
	FieldAdmin
	FieldActive
	FieldLimits
	FieldSqKmLimit

	AllFields = FieldSqKmLimit<<1 - 1
)

var fieldNames = [...]string{"name", "country_code", "job_title", "admin", "active", "limits", "sqkm_limit"}

func (p Profile) wireValues() [len(fieldNames)]any {
	var jobTitle, sqKmLimit any // null clears them
	if p.JobTitle != "" {
		jobTitle = p.JobTitle
	}
	if p.SqKmLimit.Set {
		sqKmLimit = p.SqKmLimit
	}
	return [...]any{p.Name, p.CountryCode, jobTitle, p.Admin, p.Active, p.Limits, sqKmLimit}
}

// Diff is the set of fields in which two profiles differ.
func Diff(a, b Profile) Fields {
	var fields Fields
	for i, differs := range [len(fieldNames)]bool{
		a.Name != b.Name, a.CountryCode != b.CountryCode, a.JobTitle != b.JobTitle,
		a.Admin != b.Admin, a.Active != b.Active, a.Limits != b.Limits, a.SqKmLimit != b.SqKmLimit,
	} {
		if differs {
			fields |= 1 << i
		}
	}
	return fields
}

func (f Fields) String() string {
	var names []string
	for i, name := range fieldNames {
		if f&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

func (p Profile) body(fields Fields) map[string]any {
	body := map[string]any{}
	for i, value := range p.wireValues() {
		if fields&(1<<i) != 0 {
			body[fieldNames[i]] = value
		}
	}
	return body
}

// creationBody holds the email and those of the fields that have a value.
func (p Profile) creationBody(fields Fields) map[string]any {
	body := p.body(fields & (Diff(Profile{Active: true}, p) | FieldAdmin))
	body["email"] = p.Email
	return body
}
