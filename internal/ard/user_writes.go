package ard

import (
	"context"
	"errors"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

// wireUserID is the least that says whom a reply is about.
type wireUserID struct {
	ID opaque `json:"user_id"`
}

func (w wireUserID) complete() bool { return w.ID != "" }

// userIfAny decodes the reply to a write about one user. Any body that does not hold a user is
// only an acknowledgement, and gives the zero User.
func userIfAny(id string) func([]byte) (User, error) {
	return func(body []byte) (User, error) {
		if named, err := decodeRecord[wireUserID](body, "user"); err == nil && string(named.ID) != id {
			return User{}, errAnotherUser
		}
		if user, err := decodeUser(body); err == nil {
			return user, nil
		}
		return User{}, nil
	}
}

// UpdateUser writes some fields of p to a user, and may thereby reactivate them.
// It returns the zero User when ARD only acknowledges the request.
func (c *Client) UpdateUser(ctx context.Context, user User, p Profile, fields Fields) (User, error) {
	r := request{method: http.MethodPatch, path: c.accountPath("user", user.ID)}
	reply, err := writeUsers(ctx, c, r, p.body(fields, user.Unshown), userIfAny(user.ID))
	if IsBodyRefused(err) && p.Cleared(fields) != 0 { // the SDK's authors warn that ARD can refuse a null
		return writeUsers(ctx, c, r, p.bodyWithoutNull(fields, user.Unshown), userIfAny(user.ID))
	}
	return reply, err
}

// DeactivateUser takes a user's access away. The record stays.
// It returns the zero User when ARD only acknowledges the request.
func (c *Client) DeactivateUser(ctx context.Context, id string) (User, error) {
	return fetch(ctx, c, request{method: http.MethodDelete, path: c.accountPath("user", id)}, userIfAny(id))
}

// ResendVerification sends a new invitation. It is not repeated when its outcome is unknown.
func (c *Client) ResendVerification(ctx context.Context, id string) error {
	r := request{method: http.MethodPost, path: c.accountPath("user", id, "resend_verification"), body: struct{}{}, once: true}
	_, err := fetch(ctx, c, r, decodeAcknowledgement)
	return err
}

// MaxBatch is the most people that CreateUsers should get at once.
const MaxBatch = 25

// CreateUsers invites people who all have the limits of the first, and gives the records that the reply holds of them, by email key.
// Without an error, it holds them all. A request that failed may have created some of them, and is not repeated.
func (c *Client) CreateUsers(ctx context.Context, people ...Profile) (map[string]User, error) {
	entries := make([]map[string]any, len(people))
	for i, p := range people {
		entries[i] = p.creationEntry()
	}
	body := people[0].body(people[0].LimitsSet(), 0)
	body["users"] = entries

	r := request{method: http.MethodPost, path: c.accountPath("users"), once: true}
	inReply, err := writeUsers(ctx, c, r, body, func(body []byte) ([]User, error) {
		p, err := decodePage(body, "users", maxUsers, decodeUser)
		return p.items, err
	})
	if err != nil {
		return nil, err
	}
	return matchInvited(r, people, inReply)
}

// matchInvited takes a 2xx that leaves someone out for an invitation that may yet be carried out.
// So the caller looks for them in the list of users, and never invites them again.
func matchInvited(r request, people []Profile, inReply []User) (created map[string]User, err error) {
	created = map[string]User{}
	for _, person := range people {
		i := slices.IndexFunc(inReply, func(user User) bool { return SameEmail(user.Email, person.Email) })
		if i < 0 {
			err = notUnderstood(r, errors.New("it does not describe the new user"))
			continue
		}
		created[EmailKey(person.Email)] = inReply[i]
	}
	return created, err
}

var unknownKey = regexp.MustCompile(`(?i)unknown|unexpected|unrecogni[sz]ed|additional propert|extra (key|field|input)`)

func blamesUnknownKey(err error, key string) bool {
	reason := details(err).code + " " + details(err).message
	return isCleanRefusal(err) && strings.Contains(reason, key) && unknownKey.MatchString(reason)
}

// writeUsers sends a body that may hold sqkm_limit. If ARD refuses that key as unknown, it leaves the key out
// from then on, which makes such an ARD the same as one that silently drops it.
func writeUsers[T any](ctx context.Context, c *Client, r request, body map[string]any, decode func([]byte) (T, error)) (T, error) {
	key := FieldSqKmLimit.Name()
	r.body = body
	if _, holdsKey := body[key]; holdsKey && !c.rejectsSqKm.Load() {
		value, err := fetch(ctx, c, r, decode)
		// Only an amount can show that the key is unknown. ARD may call a null or -1 unexpected too.
		if limit, _ := body[key].(Limit); !limit.Set || !blamesUnknownKey(err, key) {
			return value, err
		}
		c.rejectsSqKm.Store(true)
	}
	delete(body, key)
	return fetch(ctx, c, r, decode)
}
