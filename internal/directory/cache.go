package directory

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"terraform-provider-ard/internal/ard"
)

// index holds users by id and by email. One email can have several records.
type index struct {
	byID    map[string]ard.User
	byEmail map[string][]string
}

func (x *index) put(user ard.User) {
	if x.byID == nil {
		x.byID, x.byEmail = map[string]ard.User{}, map[string][]string{}
	}
	if _, known := x.byID[user.ID]; !known {
		key := ard.EmailKey(user.Email)
		x.byEmail[key] = append(x.byEmail[key], user.ID)
	}
	x.byID[user.ID] = user
}

// listing is one complete read of the account, or its failure. It never changes.
type listing struct {
	index
	err    error
	serial int64
}

// cache shares one listing among all workers, and lays over it what this run has read or written since.
type cache struct {
	list func(context.Context) ([]ard.User, error)

	loading sync.Mutex
	started atomic.Int64
	latest  atomic.Pointer[listing]

	mu           sync.Mutex
	sinceListing index
}

// load returns the shared listing. A first failure is shared too, or each resource would wait through its own retries.
func (c *cache) load(ctx context.Context) (*listing, error) {
	if l := c.latest.Load(); l != nil {
		return l, l.err
	}
	return c.loadAfter(ctx, 0)
}

// reload returns a listing begun after the call. Workers who ask together share one.
func (c *cache) reload(ctx context.Context) (*listing, error) {
	return c.loadAfter(ctx, c.started.Load())
}

func (c *cache) loadAfter(ctx context.Context, serial int64) (*listing, error) {
	c.loading.Lock()
	defer c.loading.Unlock()
	previous := c.latest.Load()
	if previous != nil && previous.serial > serial {
		return previous, previous.err
	}

	l := &listing{serial: c.started.Add(1)}
	users, err := c.list(ctx)
	for _, user := range users {
		l.put(user)
	}
	l.err = err
	if err == nil || previous == nil && ctx.Err() == nil {
		c.latest.Store(l)
	}
	return l, err
}

func (c *cache) update(user ard.User) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sinceListing.put(user)
}

func (c *cache) updated(id string) (ard.User, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	user, ok := c.sinceListing.byID[id]
	return user, ok
}

// peek gives what this run has read of a user, if anything, and makes no request.
func (c *cache) peek(id string) (ard.User, bool) {
	return c.byID(cmp.Or(c.latest.Load(), &listing{}), id)
}

func (c *cache) byID(l *listing, id string) (ard.User, bool) {
	user, ok := c.updated(id)
	if !ok {
		user, ok = l.byID[id]
	}
	return user, ok
}

func (c *cache) byEmail(l *listing, email string) []ard.User {
	key := ard.EmailKey(email)
	c.mu.Lock()
	ids := slices.Concat(l.byEmail[key], c.sinceListing.byEmail[key])
	c.mu.Unlock()

	slices.Sort(ids)
	var users []ard.User
	for _, id := range slices.Compact(ids) {
		user, _ := c.byID(l, id)
		users = append(users, user)
	}
	return users
}

func (c *cache) all(l *listing) []ard.User {
	users := make(map[string]ard.User, len(l.byID))
	maps.Copy(users, l.byID)
	c.mu.Lock()
	defer c.mu.Unlock()
	maps.Copy(users, c.sinceListing.byID)
	return slices.Collect(maps.Values(users))
}
