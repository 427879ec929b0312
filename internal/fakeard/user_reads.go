package fakeard

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

var limitNames = []string{
	"annual_subscription_fee_limit", "fresh_imagery_fee_limit", "standard_imagery_fee_limit",
	"training_imagery_fee_limit", "tasking_imagery_fee_limit",
}

func (s *Server) render(u User) object {
	body := object{
		"account_id": AccountID, "user_id": u.ID, "name": u.Name, "email": u.Email, "country_code": u.CountryCode,
		"job_title": nil, "active": u.Active, "admin": u.Admin, "created": u.Created, "modified": u.Modified,
		"undocumented": object{"must": "be ignored"},
	}
	if u.JobTitle != "" {
		body["job_title"] = u.JobTitle
	}

	limits := object{}
	put := func(into object, name string, amount float64, set bool) {
		switch {
		case set:
			into[name] = amount
		case s.quirks.Unset == UnsetNull || s.quirks.GuideOnly:
			into[name] = nil
		case s.quirks.Unset == UnsetMinusOne:
			into[name] = -1
		}
	}
	for _, name := range limitNames {
		amount, set := u.Limits[name]
		put(limits, name, amount, set)
	}
	if s.quirks.HideTasking {
		delete(limits, "tasking_imagery_fee_limit")
	}
	if len(limits) > 0 && !s.quirks.GuideOnly {
		body["limits"] = limits
	}
	if u.SqKmLimit != nil {
		body["sqkm_limit"] = *u.SqKmLimit
	} else if s.quirks.SqKm == SqKmStored {
		put(body, "sqkm_limit", 0, false)
	}
	return body
}

// renderItem is a user in a list or a batch reply.
func (s *Server) renderItem(u User) object {
	item := s.render(u)
	if s.quirks.Summaries {
		delete(item, "limits")
	}
	if s.quirks.Summaries && !s.quirks.SummarySqKm {
		delete(item, "sqkm_limit")
	}
	if s.quirks.UndatedLists {
		delete(item, "created")
		delete(item, "modified")
	}
	if s.quirks.Wrapped {
		return object{"user": item, "links": object{}}
	}
	return item
}

func (s *Server) getUser(c call) reply {
	if r := s.usersByID[c.PathValue("user")]; r != nil {
		if u := r.visible(true); u != nil && (u.Active || !s.quirks.HideInactive) {
			return ok(object{"user": s.render(*u), "links": object{}})
		}
	}
	return notFound("user")
}

func (s *Server) listUsers(c call) reply {
	query := c.URL.Query()
	var users []*User
	for _, r := range s.users {
		// A listing counts as one read, however many pages it has.
		if u := r.visible(!query.Has("starting_after")); u != nil && (u.Active || query.Get("active_only") == "false") {
			users = append(users, u)
		}
	}
	if s.quirks.Reversed {
		slices.Reverse(users)
	}
	key := "data"
	if s.quirks.UsersKey {
		key = "users"
	}
	return s.page(c, key, len(users), func(i int) string { return users[i].ID }, func(i int) object { return s.renderItem(*users[i]) })
}

// page serves one page of a list of n items.
func (s *Server) page(c call, key string, n int, id func(int) string, item func(int) object) reply {
	query, body := c.URL.Query(), object{}
	start, end := 0, n
	if s.quirks.Paging != NoPaging {
		if cursor := query.Get("starting_after"); cursor != "" {
			for start < n && id(start) != cursor {
				start++
			}
			if start++; start > n || s.quirks.Paging == PageByLink && !query.Has("page_token") {
				return invalid("unknown starting_after")
			}
		}
		end = min(n, start+s.pageSize(c))
		body["has_more"] = end < n
	}
	if s.quirks.Paging == PageByLink && end < n {
		query.Set("starting_after", id(end-1))
		query.Set("page_token", "only-the-link-has-this")
		body["links"] = object{"next_page": s.linkTo(c.URL.Path) + "?" + query.Encode()}
	}
	items := []object{}
	for i := start; i < end; i++ {
		items = append(items, item(i))
	}
	body[key] = items
	return ok(body)
}

func (s *Server) linkTo(path string) string {
	if s.quirks.ForeignLinks {
		return "http://127.0.0.1:1/behind-a-proxy" + path // nothing listens there
	}
	return s.http.URL + path
}

func (s *Server) pageSize(c call) int {
	const defaultSize, maxSize = 10, 100
	size, err := strconv.Atoi(c.URL.Query().Get("limit"))
	isIgnored := s.quirks.IgnoreLimit && strings.HasSuffix(c.URL.Path, "/user")
	if err != nil || size < 1 || isIgnored {
		size = defaultSize
	}
	return min(size, maxSize, cmp.Or(s.quirks.PageSize, maxSize))
}
