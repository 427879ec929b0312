package directory

import (
	"fmt"
	"slices"
	"sync"
)

// owners keeps two resources from fighting over one person. Terraform runs them in any order and at once,
// and does not tell a provider which resource is calling.
type owners struct {
	mu    sync.Mutex
	locks map[string]*sync.Mutex // by email key
	marks sync.Map               // of mark
}

type mark struct {
	kind markKind
	key  string
}

type markKind int

const (
	wanted   markKind = iota // an email that the plan gives to a resource
	kept                     // an id that stays in a resource's state
	released                 // an id that the plan deactivates
	taken                    // an id that a resource took on during this apply
	letGo                    // an id that a resource let go during this apply
)

// lock serialises the joining and leaving of each email. Its order is fixed, so that two rosters cannot deadlock.
func (o *owners) lock(emails ...string) (unlock func()) {
	keys := make([]string, len(emails))
	for i, email := range emails {
		keys[i] = EmailKey(email)
	}
	slices.Sort(keys)

	var locks []*sync.Mutex
	o.mu.Lock()
	if o.locks == nil {
		o.locks = map[string]*sync.Mutex{}
	}
	for _, key := range slices.Compact(keys) {
		if o.locks[key] == nil {
			o.locks[key] = new(sync.Mutex)
		}
		locks = append(locks, o.locks[key])
	}
	o.mu.Unlock()

	for _, l := range locks {
		l.Lock()
	}
	return func() {
		for _, l := range locks {
			l.Unlock()
		}
	}
}

// note makes a mark and reports whether it is new. The empty key is never marked.
func (o *owners) note(key string, kind markKind) bool {
	if key == "" {
		return true
	}
	_, known := o.marks.LoadOrStore(mark{kind, key}, true)
	return !known
}

func (o *owners) has(key string, kind markKind) bool {
	_, known := o.marks.Load(mark{kind, key})
	return known
}

// PlanToOwn notes that a resource will own this email after the apply. The id is empty unless it owns them already.
func (d *Directory) PlanToOwn(email, id string) error {
	if !d.owners.note(EmailKey(email), wanted) {
		return twoOwners(email)
	}
	if d.owners.note(id, kept); d.owners.has(id, released) {
		return keptAndReleased(email)
	}
	return nil
}

// PlanToRelease notes that a resource will deactivate this user.
func (d *Directory) PlanToRelease(email, id string) error {
	if d.owners.note(id, released); d.owners.has(id, kept) {
		return keptAndReleased(email)
	}
	return nil
}

// WasLetGo reports that this apply has deactivated the user, or is doing so.
func (d *Directory) WasLetGo(id string) bool { return d.owners.has(id, letGo) }

func twoOwners(email string) error {
	return fmt.Errorf("%s is in more than one ard_user or ard_roster (letter case does not count), "+
		"and removing either would deactivate them. Keep one; if the state holds both, "+
		"drop the other with `terraform state rm`", email)
}

func keptAndReleased(email string) error {
	return fmt.Errorf("one resource keeps %s while another would deactivate them. "+
		"After a rename, use a moved block instead of an import, or drop the old address with `terraform state rm`. "+
		"If the other is an ard_roster, add the email to its exempt_emails", email)
}
