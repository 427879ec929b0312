package ard

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"net/url"
	"strconv"
)

// PageSize is how many items the client asks for at once.
const PageSize = 100

const (
	maxPages     = 10_000
	maxIdlePages = 3 // pages in a row that bring nothing new
	maxListBytes = 256 << 20
)

// collection describes one of ARD's lists.
type collection[T any] struct {
	path   string
	plural string
	filter url.Values
	decode func([]byte) (T, error)
	id     func(T) string

	// Both are far above any real account, so that a list without an end is refused.
	maxItems, maxBytes int
}

// pageDecoder decodes the pages of one reading of the list, and adds up their sizes.
func (l collection[T]) pageDecoder() func([]byte) (page[T], error) {
	bytesRead := 0
	return func(body []byte) (page[T], error) {
		bytesRead += len(body)
		if bytesRead > l.maxBytes {
			return page[T]{}, fmt.Errorf("its list is larger than %d MiB, which is far more than an account should have", l.maxBytes>>20)
		}
		return decodePage(body, l.plural, l.maxItems, l.decode)
	}
}

// all follows every page, or stops at limit items when that is positive.
func (l collection[T]) all(ctx context.Context, c *Client, limit int) ([]T, error) {
	limit = cmp.Or(max(limit, 0), math.MaxInt)
	size := min(PageSize, limit)
	r := get(l.path)
	r.query = url.Values{"limit": {strconv.Itoa(size)}}

	list := uniqueItems[T]{id: l.id, seen: map[string]bool{}}
	decode := l.pageDecoder()
	for pages, idle := 0, 0; pages < maxPages && idle < maxIdlePages; pages++ {
		maps.Copy(r.query, l.filter) // a link that forgot the filter would hide items
		p, err := fetch(ctx, c, r, decode)
		if err != nil {
			return nil, err
		}
		idle++
		if added := list.add(p.items); added > 0 {
			idle = 0
		}

		if len(list.items) > l.maxItems {
			return nil, notUnderstood(r, tooManyItems(l.maxItems))
		}
		if len(list.items) >= limit || !p.continues(len(p.items) == size && idle == 0) {
			return list.items[:min(len(list.items), limit)], nil
		}
		if r.query, err = l.nextQuery(r.query, p); err != nil {
			return nil, notUnderstood(r, err)
		}
	}
	return nil, notUnderstood(r, errors.New("its paging loops, promising more pages without end"))
}

// uniqueItems collects the items of pages that may overlap.
type uniqueItems[T any] struct {
	id    func(T) string
	seen  map[string]bool
	items []T
}

func (u *uniqueItems[T]) add(items []T) (added int) {
	for _, item := range items {
		if id := u.id(item); !u.seen[id] {
			u.seen[id] = true
			u.items = append(u.items, item)
			added++
		}
	}
	return added
}

// continues takes ARD's word for it. Without that, a new page of just the size asked for may have been cut.
func (p page[T]) continues(mayBeCut bool) bool {
	if p.hasMore != nil {
		return *p.hasMore
	}
	return p.next != "" || mayBeCut
}

// nextQuery takes only the query of a link. Behind a reverse proxy, the rest may name another origin, where the token must not go.
func (l collection[T]) nextQuery(query url.Values, p page[T]) (url.Values, error) {
	if p.next != "" {
		link, err := url.Parse(p.next)
		if err != nil {
			return nil, errors.New("its next_page link is not an address")
		}
		return link.Query(), nil
	}
	if len(p.items) > 0 {
		query.Set("starting_after", l.id(p.items[len(p.items)-1]))
	}
	return query, nil
}
