package ard

import (
	"context"
	"net/http"
)

// Credentials describes a registered delivery secret. ARD never returns the secret itself.
type Credentials struct {
	ID          opaque `json:"credentials_id"`
	Description string `json:"description"`
	Created     string `json:"created"`
	Modified    string `json:"modified"`
}

func (c Credentials) complete() bool { return c.ID != "" }

func decodeCredentials(body []byte) (Credentials, error) {
	return decodeRecord[Credentials](body, "registered_credentials")
}

// Credentials reads the credentials with that id, and reports whether they exist.
func (c *Client) Credentials(ctx context.Context, id string) (Credentials, bool, error) {
	credentials, err := fetch(ctx, c, get(c.accountPath("credentials", id)), decodeCredentials)
	if err != nil {
		return Credentials{}, false, c.unlessAbsent(ctx, err)
	}
	return credentials, true, nil
}

// PutCredentials registers a secret, replacing any that has the id.
func (c *Client) PutCredentials(ctx context.Context, id, secret, description string) error {
	r := request{
		method: http.MethodPut, path: c.accountPath("credentials", id), secret: true,
		body: map[string]string{"credentials": secret, "description": description},
	}
	_, err := fetch(ctx, c, r, decodeAcknowledgement)
	return err
}

// DescribeCredentials changes the description and leaves the secret alone. Only a read proves the change.
func (c *Client) DescribeCredentials(ctx context.Context, id, description string) error {
	r := request{
		method: http.MethodPatch, path: c.accountPath("credentials", id), body: map[string]string{"description": description},
		secret: true, // ARD may check the whole record again, and quote the secret that it holds
	}
	_, err := fetch(ctx, c, r, ignoreBody)
	return err
}

// DeleteCredentials removes a secret, and succeeds when it is gone already. Only a read proves that it is gone.
func (c *Client) DeleteCredentials(ctx context.Context, id string) error {
	_, err := fetch(ctx, c, request{method: http.MethodDelete, path: c.accountPath("credentials", id)}, ignoreBody)
	return c.unlessAbsent(ctx, err)
}

// unlessAbsent clears a 404 that means absence: it is ARD's own, blames no input, and the account still answers.
func (c *Client) unlessAbsent(ctx context.Context, err error) error {
	if !Is404(err) || !details(err).fromAPI || blamesInput(err) {
		return err
	}
	_, err = c.Account(ctx)
	return err
}
