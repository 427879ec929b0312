package fakeard

import (
	"fmt"
	"maps"
	"net/http"
	"strings"
)

type access int

const (
	anyone access = iota
	signedIn
	adminOrSelf
	adminOnly
)

type token struct {
	user    *record
	refresh bool
}

// TokenPrefix starts every token, so that tests can search for leaks.
const TokenPrefix = "fake-token-"

// Tokens signs a user in without a request.
func (s *Server) Tokens(email string) (access, refresh string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.issue(s.byEmail(email))
}

// ExpireTokens ends every access token. Refresh tokens keep working.
func (s *Server) ExpireTokens() {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.tokens, func(_ string, t token) bool { return !t.refresh })
}

func (s *Server) issue(user *record) (access, refresh string) {
	serial := s.nextSerial()
	access, refresh = fmt.Sprint(TokenPrefix, "a", serial, "z"), fmt.Sprint(TokenPrefix, "r", serial, "z")
	s.tokens[access], s.tokens[refresh] = token{user: user}, token{user: user, refresh: true}
	return access, refresh
}

func unrecognized() reply {
	return refuse(http.StatusUnauthorized, "unrecognized_credentials", "the credentials were not recognized")
}

// authenticate takes AdminPassword for every user.
func (s *Server) authenticate(c call) reply {
	grant := map[string]string{}
	if c.ParseForm() == nil && len(c.PostForm) > 0 {
		for key := range c.PostForm {
			grant[key] = c.PostForm.Get(key)
		}
	} else if !c.decode(&grant) {
		return unparsable()
	}

	var user *record
	if t := s.tokens[grant["refresh_token"]]; grant["grant_type"] == "refresh_token" && t.refresh {
		user = t.user
	} else if grant["grant_type"] == "password" && grant["password"] == AdminPassword {
		user = s.byEmail(grant["username"])
	}
	if user == nil || !user.Active {
		return unrecognized()
	}
	access, refresh := s.issue(user)
	return ok(object{"access_token": access, "refresh_token": refresh, "token_type": "Bearer", "expires_in": 43200})
}

// admit returns the caller, or a refusal.
func (s *Server) admit(r *http.Request, needs access) (*record, reply) {
	if needs == anyone {
		return nil, reply{}
	}
	bearer, hasScheme := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer ")
	t, known := s.tokens[bearer]
	if !hasScheme || !known || t.refresh || !t.user.Active {
		return nil, unrecognized()
	}
	account := r.PathValue("account")
	allowed := t.user.Admin || needs == signedIn || needs == adminOrSelf && r.PathValue("user") == t.user.ID
	if !allowed || account != "" && account != AccountID {
		return nil, refuse(http.StatusForbidden, "forbidden", "not permitted")
	}
	return t.user, reply{}
}

func (s *Server) self(c call) reply {
	return ok(object{"user": s.render(c.caller.User), "links": object{}})
}
