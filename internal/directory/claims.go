package directory

import "sync"

// Claims is what the resources of one plan or apply intend. It is safe for concurrent use: of two resources
// that each note their own claim and then look for the other's, at least one finds it.
type Claims struct{ made sync.Map }

// Intent is the kind of a claim.
type Intent int

// The kinds of claim.
const (
	Wanted   Intent = iota // a resource is to hold the key, and no second one may
	Kept                   // the key stays in a resource's state
	Released               // the plan destroys what the key names
	taken                  // a resource took the user on during this apply
	letGo                  // a resource let the user go during this apply
)

type claim struct {
	key    string
	intent Intent
}

// Note makes a claim and reports whether it is the first. The empty key is never claimed.
func (c *Claims) Note(key string, intent Intent) bool {
	if key == "" {
		return true
	}
	_, known := c.made.LoadOrStore(claim{key, intent}, true)
	return !known
}

// Has reports whether the claim was made.
func (c *Claims) Has(key string, intent Intent) bool {
	_, known := c.made.Load(claim{key, intent})
	return known
}
