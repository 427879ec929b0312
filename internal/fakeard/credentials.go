package fakeard

import (
	"cmp"
	"maps"
	"net/http"
)

// Credentials is a registered delivery secret.
type Credentials struct {
	Secret            string `json:"credentials"`
	Description       string `json:"description"`
	Created, Modified string `json:"-"`
}

// Credentials returns what is registered, by id.
func (s *Server) Credentials() map[string]Credentials {
	s.mu.Lock()
	defer s.mu.Unlock()
	return maps.Clone(s.credentials)
}

// SetCredentials registers a secret as another tool would. Without a secret, it removes the id.
func (s *Server) SetCredentials(id string, credentials Credentials) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.register(id, credentials)
}

func (s *Server) register(id string, credentials Credentials) {
	credentials.Created, credentials.Modified = cmp.Or(s.credentials[id].Created, now()), now()
	if s.credentials[id] = credentials; credentials.Secret == "" {
		delete(s.credentials, id)
	}
}

func (s *Server) getCredentials(c call) reply {
	id := c.PathValue("id")
	stored, exists := s.credentials[id]
	if !exists {
		return notFound("credentials")
	}
	return ok(object{"registered_credentials": object{
		"credentials_id": id, "account_id": AccountID, "description": stored.Description,
		"created": stored.Created, "modified": stored.Modified,
	}})
}

func (s *Server) putCredentials(c call) reply {
	var credentials Credentials
	if !c.decode(&credentials) || credentials.Secret == "" {
		return unparsable()
	}
	return s.storeCredentials(c, credentials, "Registered")
}

func (s *Server) patchCredentials(c call) reply {
	credentials, exists := s.credentials[c.PathValue("id")]
	if !exists {
		return notFound("credentials")
	}
	var patch struct{ Credentials, Description *string }
	if !c.decode(&patch) {
		return unparsable()
	}
	if patch.Credentials != nil {
		credentials.Secret = *patch.Credentials
	} else if s.quirks.RequireSecret {
		return refuse(http.StatusBadRequest, "invalid_parameters", "credentials is a required property")
	}
	if patch.Description != nil {
		credentials.Description = *patch.Description
	}
	return s.storeCredentials(c, credentials, "Edited")
}

func (s *Server) storeCredentials(c call, credentials Credentials, verb string) reply {
	if s.quirks.Tidy {
		credentials.Description = tidyText(credentials.Description)
	}
	s.register(c.PathValue("id"), credentials)
	s.tell(verb + " the credentials " + c.PathValue("id"))
	return s.acknowledge(s.getCredentials(c))
}

func (s *Server) deleteCredentials(c call) reply {
	if _, exists := s.credentials[c.PathValue("id")]; !exists {
		return notFound("credentials")
	}
	delete(s.credentials, c.PathValue("id"))
	s.tell("Deleted the credentials " + c.PathValue("id"))
	return s.acknowledge(reply{status: http.StatusNoContent})
}
