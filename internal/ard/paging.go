package ard

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"net/url"
	"strconv"
)

const (
	pageSize     = 100
	maxPages     = 10_000
	maxIdlePages = 3 // pages in a row that bring nothing new
)

// collection describes one of ARD's lists.
type collection[T any] struct {
	path     string
	plural   string
	filter   url.Values
	decode   func([]byte) (T, error)
	id       func(T) string
	maxItems int // far above any real account, so that a list without an end is refused
}

func (l collection[T]) decodePage(body []byte) (page[T], error) {
	return decodePage(body, l.plural, l.maxItems, l.decode)
}

// all follows every page, or stops at limit items when that is positive.
func (l collection[T]) all(ctx context.Context, c *Client, limit int) ([]T, error) {
	limit = cmp.Or(max(limit, 0), math.MaxInt)
	size := min(pageSize, limit)
	r := get(l.path)
	r.query = url.Values{"limit": {strconv.Itoa(size)}}

	var items []T
	seen := map[string]bool{}
	for pages, idle := 0, 0; pages < maxPages && idle < maxIdlePages; pages++ {
		maps.Copy(r.query, l.filter) // a link that forgot the filter would hide items
		p, err := fetch(ctx, c, r, l.decodePage)
		if err != nil {
			return nil, err
		}
		idle++
		for _, item := range p.items {
			id := l.id(item)
			if !seen[id] {
				seen[id], items, idle = true, append(items, item), 0
			}
			r.query.Set("starting_after", id)
		}

		if len(items) > l.maxItems {
			return nil, notUnderstood(r, tooManyItems(l.maxItems))
		}
		if len(items) >= limit || !p.continues(len(p.items) == size && idle == 0) {
			return items[:min(len(items), limit)], nil
		}
		if r, err = follow(r, p.next); err != nil {
			return nil, err
		}
	}
	return nil, notUnderstood(r, errors.New("its paging loops, promising more pages without end"))
}

// continues takes ARD's word for it. Without that, a new page of just the size asked for may have been cut.
func (p page[T]) continues(mayBeCut bool) bool {
	if p.hasMore != nil {
		return *p.hasMore
	}
	return p.next != "" || mayBeCut
}

// follow takes only the query of a link. Behind a reverse proxy, the rest may name another origin, where the token must not go.
func follow(from request, link string) (request, error) {
	if link == "" {
		return from, nil
	}
	next, err := url.Parse(link)
	if err != nil {
		return from, notUnderstood(from, errors.New("its next_page link is not an address"))
	}
	from.query = next.Query()
	return from, nil
}
