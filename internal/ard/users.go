package ard

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"time"
)

// User is a user's record.
type User struct {
	Profile
	ID        string
	AccountID string
	Created   string
	Modified  string

	// Summary marks a record without the key limits, so that they may exist unseen.
	Summary bool
	// Unshown is the fee limits for which the record has no key. They read as no limit, but ARD may only have left them out.
	Unshown Fields
}

// NewerThan reports that u was certainly modified after other.
func (u User) NewerThan(other User) bool {
	mine, myErr := time.Parse(time.RFC3339, u.Modified)
	theirs, theirErr := time.Parse(time.RFC3339, other.Modified)
	return myErr == nil && theirErr == nil && mine.After(theirs)
}

type wireUser struct {
	ID          opaque                `json:"user_id"`
	AccountID   opaque                `json:"account_id"`
	Email       string                `json:"email"`
	Name        string                `json:"name"`
	CountryCode string                `json:"country_code"`
	JobTitle    string                `json:"job_title"`
	Admin       bool                  `json:"admin"`
	Active      *bool                 `json:"active"`
	Limits      mentioned[wireLimits] `json:"limits"`
	SqKmLimit   Limit                 `json:"sqkm_limit"`
	Created     string                `json:"created"`
	Modified    string                `json:"modified"`
}

type wireLimits struct {
	Annual   mentioned[Limit] `json:"annual_subscription_fee_limit,omitzero"`
	Fresh    mentioned[Limit] `json:"fresh_imagery_fee_limit,omitzero"`
	Standard mentioned[Limit] `json:"standard_imagery_fee_limit,omitzero"`
	Training mentioned[Limit] `json:"training_imagery_fee_limit,omitzero"`
	Tasking  mentioned[Limit] `json:"tasking_imagery_fee_limit,omitzero"`
}

func (w *wireLimits) byField() map[Fields]*mentioned[Limit] {
	return map[Fields]*mentioned[Limit]{
		FieldAnnual: &w.Annual, FieldFresh: &w.Fresh, FieldStandard: &w.Standard, FieldTraining: &w.Training, FieldTasking: &w.Tasking,
	}
}

func (w wireUser) complete() bool { return w.ID != "" && w.Email != "" && w.Active != nil }

func decodeUser(body []byte) (User, error) {
	w, err := decodeRecord[wireUser](body, "user")
	if err != nil {
		return User{}, err
	}
	user := User{
		Profile: Profile{
			// An email is never sent back, and every message about a user shows it.
			Email: Printable(w.Email), Name: w.Name, CountryCode: w.CountryCode, JobTitle: w.JobTitle,
			Admin: w.Admin, Active: *w.Active, SqKmLimit: w.SqKmLimit,
		}.Normalized(),
		ID: string(w.ID), AccountID: string(w.AccountID), Created: w.Created, Modified: w.Modified,
		Summary: !w.Limits.present,
	}
	for fee, limit := range w.Limits.value.byField() {
		*user.Limit(fee) = limit.value
		if !limit.present {
			user.Unshown |= fee
		}
	}
	return user, nil
}

func decodeCaller(body []byte) (User, error) {
	caller, err := decodeUser(body)
	if err == nil && caller.AccountID == "" {
		err = errors.New("it does not name the signed-in user's account")
	}
	return caller, err
}

var errAnotherUser = errors.New("it describes another user")

// userWithID decodes the reply to a read of one user.
func userWithID(id string) func([]byte) (User, error) {
	return func(body []byte) (User, error) {
		user, err := decodeUser(body)
		if err == nil && user.ID != id {
			return User{}, errAnotherUser
		}
		return user, err
	}
}

const maxUsers = 100_000

func (c *Client) userList() collection[User] {
	return collection[User]{
		path: c.accountPath("user"), plural: "users", filter: url.Values{"active_only": {"false"}},
		decode: decodeUser, id: func(u User) string { return u.ID }, maxItems: maxUsers, maxBytes: maxListBytes,
	}
}

// Users lists the whole account, inactive users included.
func (c *Client) Users(ctx context.Context) ([]User, error) {
	list := c.userList()
	users, err := list.all(ctx, c, 0)
	if err != nil {
		return nil, err
	}
	if len(users) == 0 {
		return nil, &Error{status: http.StatusOK, text: get(list.path).String() + ": ARD lists no users, though every account has an admin.\n\n" +
			"Run again. If the error stays, check endpoint and account_id."}
	}

	// A list that shows anyone's fee limits is no list of summaries: the others simply have none.
	if slices.ContainsFunc(users, func(u User) bool { return !u.Summary }) {
		for i := range users {
			users[i].Summary = false
		}
	}
	return users, nil
}

// User reads one user in full. ARD may answer 404 for one who is merely inactive.
func (c *Client) User(ctx context.Context, id string) (User, error) {
	user, err := fetch(ctx, c, get(c.accountPath("user", id)), userWithID(id))
	user.Summary = false
	return user, err
}
