package ard

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync"
)

const signInPath = "/auth/authenticate"

// Login holds the ways to sign in. They are tried in the order of the fields.
type Login struct {
	AccessToken        string
	RefreshToken       string
	Username, Password string
	Source             string // where they came from, for messages
}

// session is the token that all workers share.
type session struct {
	renewing sync.Mutex // held for a whole sign-in, so that only one runs
	refresh  string
	failure  error // a failed sign-in is final: more tries could lock the account

	mu       sync.Mutex
	access   string
	unproven bool // access replaced a refused token and has not been accepted yet
	secrets  []string
}

func (s *session) start(login Login) {
	s.access, s.refresh = login.AccessToken, login.RefreshToken
	s.secrets = []string{login.AccessToken, login.RefreshToken, login.Password}
}

func (s *session) current() (token string, unproven bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.access, s.unproven
}

func (s *session) accepted(token string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.unproven = s.unproven && token != s.access
}

func (s *session) replace(access, refresh string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.access, s.unproven = access, s.access != ""
	s.secrets = append(s.secrets, access, refresh)
}

func (s *session) redact(text string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, secret := range s.secrets {
		if secret != "" {
			text = strings.ReplaceAll(text, secret, "(hidden)")
		}
	}
	return text
}

// sendSignedIn renews the token on a 401 and sends again, which is safe: ARD did nothing with the request.
func (c *Client) sendSignedIn(ctx context.Context, r request) ([]byte, error) {
	const maxRenewals = 3
	token, _ := c.session.current()
	for renewals := 0; ; renewals++ {
		if token != "" {
			body, err := c.send(ctx, r, token)
			if !c.blamesToken(err) {
				c.session.accepted(token)
				return body, err
			}
			if latest, unproven := c.session.current(); latest == token && unproven || renewals == maxRenewals {
				return nil, err
			}
		}
		if err := c.renew(ctx, token); err != nil {
			return nil, err
		}
		token, _ = c.session.current()
	}
}

// blamesToken lets a front end's 401 count only if there is a way to renew, as the front end may be what checks tokens.
func (c *Client) blamesToken(err error) bool {
	e, login := details(err), c.config.Login
	return e.status == http.StatusUnauthorized && (!e.fromFrontEnd || login.RefreshToken+login.Password != "")
}

// renew replaces a refused token, unless another worker has done so already.
func (c *Client) renew(ctx context.Context, refused string) error {
	s := &c.session
	s.renewing.Lock()
	defer s.renewing.Unlock()
	if token, _ := s.current(); token != refused || s.failure != nil {
		return s.failure
	}
	err := c.signIn(ctx)
	if err != nil {
		// Flattened, so that nobody mistakes the status of the sign-in for that of their own request.
		err = errors.New(err.Error())
	}
	if ctx.Err() == nil {
		s.failure = err
	}
	return err
}

func (c *Client) signIn(ctx context.Context) error {
	login := c.config.Login
	problem := fmt.Errorf("ARD refused the access token from %s (401): it is wrong or has expired. "+
		"Give a new one, or a refresh token or password with which the provider can renew it", login.Source)

	if c.session.refresh != "" {
		err := c.grant(ctx, map[string]string{"grant_type": "refresh_token", "refresh_token": c.session.refresh})
		if !isRefusedLogin(err) {
			return err
		}
		problem = fmt.Errorf("ARD refused the refresh token from %s: it is wrong or more than 30 days old. "+
			"Give a new one, or a username and password.\n\n%w", login.Source, err)
	}
	if login.Username != "" && login.Password != "" {
		err := c.grant(ctx, map[string]string{"grant_type": "password", "username": login.Username, "password": login.Password})
		if !isRefusedLogin(err) {
			return err
		}
		if details(err).code != "unrecognized_credentials" {
			return fmt.Errorf("ARD refused the sign-in, but did not say that the password is wrong. "+
				"Check that you can sign in to ARD's dashboard with the username and password from %s.\n\n%w", login.Source, err)
		}
		problem = fmt.Errorf("ARD refused the username or password from %s. "+
			"Correct them, and check that the user is active.\n\n%w", login.Source, err)
	}
	return problem
}

// isRefusedLogin reports that ARD itself turned a sign-in down, for whatever reason.
func isRefusedLogin(err error) bool {
	switch e := details(err); e.status {
	case http.StatusBadRequest, http.StatusUnauthorized, http.StatusForbidden:
		return !e.fromFrontEnd
	case http.StatusNotFound:
		return e.code == "invalid_input" // as ARD's error page has it
	}
	return false
}

func (c *Client) grant(ctx context.Context, grant map[string]string) error {
	r := request{method: http.MethodPost, path: signInPath, body: grant, secret: true}
	body, err := c.send(context.WithValue(ctx, attemptsKey{}, &attempts{}), r, "")
	if err != nil {
		return err
	}
	var reply struct {
		Access  string `json:"access_token"`
		Refresh string `json:"refresh_token"`
	}
	if json.Unmarshal(body, &reply) != nil || reply.Access == "" {
		return notUnderstood(r, errors.New("it holds no access token"))
	}
	if reply.Refresh != "" {
		c.session.refresh = reply.Refresh
	}
	c.session.replace(reply.Access, reply.Refresh)
	return nil
}
