package fakeard

import (
	"encoding/json"
	"maps"
	"math"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

type fields = map[string]json.RawMessage

var countryCode = regexp.MustCompile(`^[A-Z]{3}$`)

// apply copies a request's fields into a user, and returns what is wrong with the result.
func (s *Server) apply(body fields, u *User) (problem string) {
	if s.quirks.GuideOnly && body["limits"] != nil {
		return "unknown field limits"
	}
	for name, raw := range body {
		var err error
		switch name {
		case "email":
			err = json.Unmarshal(raw, &u.Email)
		case "name":
			err = json.Unmarshal(raw, &u.Name)
		case "country_code":
			err = json.Unmarshal(raw, &u.CountryCode)
		case "job_title":
			u.JobTitle = ""
			err = json.Unmarshal(raw, &u.JobTitle)
		case "admin":
			err = json.Unmarshal(raw, &u.Admin)
		case "active":
			err = json.Unmarshal(raw, &u.Active)
			u.Active = u.Active || s.quirks.IgnoreInactive
		case "limits":
			err = s.applyLimits(raw, u)
		case "sqkm_limit":
			if s.quirks.SqKm == SqKmRejected {
				return "unknown field " + name
			}
			err = s.applySqKm(raw, u)
		default:
			return "unknown field " + name
		}
		if err != nil {
			return "bad value for " + name
		}
	}
	if s.quirks.Tidy {
		u.tidy()
	}
	switch {
	case u.Name == "" || !strings.Contains(u.Email, "@"):
		return "name and email are required"
	case strings.HasSuffix(u.Email, ".invalid"):
		return "mail cannot be delivered to that domain"
	case !countryCode.MatchString(u.CountryCode):
		return "country_code must be three capital letters"
	case body["limits"] != nil && s.annualLimit >= 0 && u.Limits["annual_subscription_fee_limit"] > s.annualLimit:
		return "annual_subscription_fee_limit exceeds that of the account"
	}
	return ""
}

func (u *User) tidy() {
	u.Name, u.JobTitle = tidyText(u.Name), tidyText(u.JobTitle)
	for name, amount := range u.Limits {
		u.Limits[name] = inCents(amount)
	}
	if u.SqKmLimit != nil {
		u.SqKmLimit = new(inCents(*u.SqKmLimit))
	}
}

func tidyText(text string) string    { return norm.NFD.String(strings.Join(strings.Fields(text), " ")) }
func inCents(amount float64) float64 { return math.Round(amount*100) / 100 }

func (s *Server) applyLimits(raw json.RawMessage, u *User) error {
	var limits map[string]*float64
	err := json.Unmarshal(raw, &limits)
	for _, name := range limitNames {
		if amount, sent := limits[name]; amount != nil && *amount != -1 {
			u.Limits[name] = *amount
		} else if sent || s.quirks.ReplaceLimits {
			delete(u.Limits, name)
		}
	}
	return err
}

func (s *Server) applySqKm(raw json.RawMessage, u *User) error {
	u.SqKmLimit = nil
	err := json.Unmarshal(raw, &u.SqKmLimit)
	if s.quirks.SqKm == SqKmDropped || u.SqKmLimit != nil && *u.SqKmLimit == -1 {
		u.SqKmLimit = nil
	}
	return err
}

// newUser checks a creation without carrying it out.
func (s *Server) newUser(body fields) (User, reply) {
	user := User{Active: true, Invitations: 1}.clone()
	if problem := s.apply(body, &user); problem != "" {
		return user, invalid(problem)
	}
	if s.quirks.Duplicate == SecondRecord || s.byEmail(user.Email) == nil {
		return user, reply{}
	}
	if s.quirks.Duplicate == BadRequest {
		return user, refuse(http.StatusBadRequest, "invalid_input", "the user could not be created")
	}
	return user, refuse(http.StatusConflict, "conflict", "a user with that email exists")
}

func (s *Server) invite(user User) User {
	r := s.insert(user)
	r.staleReads = s.quirks.StaleReads
	s.tell("Invited " + r.Email)
	return r.User
}

func (s *Server) createUsers(c call) reply {
	var shared fields
	var entries []fields
	if !c.decode(&shared) || json.Unmarshal(shared["users"], &entries) != nil {
		return unparsable()
	}
	delete(shared, "users")

	var accepted []User
	var refusal reply
	for _, entry := range entries {
		// Limits count only at the top level.
		delete(entry, "limits")
		delete(entry, "sqkm_limit")
		maps.Copy(entry, shared)
		var user User
		if user, refusal = s.newUser(entry); refusal.status != 0 {
			break
		}
		accepted = append(accepted, user)
	}
	if refusal.status != 0 && !s.quirks.PartialBatch {
		return refusal
	}

	items := []object{}
	for _, user := range accepted {
		items = append(items, s.renderItem(s.invite(user)))
	}
	if refusal.status != 0 {
		return refusal
	}
	if s.quirks.Reversed {
		slices.Reverse(items)
	}
	return reply{status: http.StatusCreated, body: object{"users": items}}
}

func (s *Server) patchUser(c call) reply {
	r := s.usersByID[c.PathValue("user")]
	var body fields
	switch {
	case r == nil:
		return notFound("user")
	case !c.decode(&body):
		return unparsable()
	case body["email"] != nil:
		return invalid("email cannot change")
	}
	for name, raw := range body {
		if s.refusesValue(string(raw)) {
			return refuse(http.StatusBadRequest, "invalid_parameters", "unexpected value for "+name)
		}
	}
	next := r.clone()
	next.Active = true // any PATCH reactivates
	if problem := s.apply(body, &next); problem != "" {
		return invalid(problem)
	}
	return s.commit(r, next)
}

func (s *Server) refusesValue(value string) bool {
	switch value {
	case "null":
		return s.quirks.RefuseNull
	case `""`, "-1":
		return s.quirks.RefuseBlank
	}
	return false
}

func (s *Server) deleteUser(c call) reply {
	r := s.usersByID[c.PathValue("user")]
	if r == nil || !r.Active && s.quirks.HideInactive {
		return notFound("user")
	}
	next := r.clone()
	next.Active = false
	return s.commit(r, next)
}

func (s *Server) commit(r *record, next User) reply {
	otherAdmin := func(other *record) bool { return other != r && other.Admin && other.Active }
	if (!next.Admin || !next.Active) && !slices.ContainsFunc(s.users, otherAdmin) {
		return refuse(http.StatusBadRequest, "last_admin", "an account must keep at least one admin")
	}
	s.write(r, next)
	return s.acknowledge(ok(object{"user": s.render(r.User), "links": object{}}))
}

func (s *Server) resend(c call) reply {
	r := s.usersByID[c.PathValue("user")]
	if r == nil {
		return notFound("user")
	}
	if !c.decode(&fields{}) {
		return unparsable()
	}
	r.Invitations++
	s.tell("Resent the invitation to " + r.Email)
	return s.acknowledge(ok(object{"message": "sent"}))
}
