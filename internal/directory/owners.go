package directory

import (
	"fmt"
	"slices"
	"sync"

	"terraform-provider-ard/internal/ard"
)

// owners keeps two resources from fighting over one person. Terraform runs them in any order and at once,
// and does not tell a provider which resource is calling.
type owners struct {
	Claims // Wanted by email key, the others by id

	mu    sync.Mutex
	locks map[string]*sync.Mutex // by email key
}

// lock serialises the joining and leaving of each email. Its order is fixed, so that two rosters cannot deadlock.
func (o *owners) lock(emails ...string) (unlock func()) {
	keys := make([]string, len(emails))
	for i, email := range emails {
		keys[i] = ard.EmailKey(email)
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

// PlanToOwn notes that a resource will own this email after the apply. The id is empty unless it owns them already.
func (d *Directory) PlanToOwn(email, id string) error {
	if !d.owners.Note(ard.EmailKey(email), Wanted) {
		return twoOwners(email)
	}
	if d.owners.Note(id, Kept); d.owners.Has(id, Released) {
		return keptAndReleased(email)
	}
	return nil
}

// PlanToRelease notes that a resource will deactivate this user.
func (d *Directory) PlanToRelease(email, id string) error {
	if d.owners.Note(id, Released); d.owners.Has(id, Kept) {
		return keptAndReleased(email)
	}
	return nil
}

// WasLetGo reports that this apply has deactivated the user, or is doing so.
func (d *Directory) WasLetGo(id string) bool { return d.owners.Has(id, letGo) }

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
