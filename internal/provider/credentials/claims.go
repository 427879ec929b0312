package credentials

import (
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// Claims is the ids that the ard_credentials resources of one plan or one apply keep, delete and create.
type Claims struct{ kept, deleted, created sync.Map }

// claim refuses a clash with another resource, as there would be after an import in place of a moved block.
// Of two that each note their own claim and then look for the other's, at least one finds it.
func (c *Claims) claim(id string, staysInState bool, diags *diag.Diagnostics) {
	summary := "Conflict over the credentials " + id
	if staysInState {
		if _, isKept := c.kept.LoadOrStore(id, true); isKept {
			diags.AddError(summary, "More than one ard_credentials holds this id, and each would overwrite the other's secret. "+
				"Keep one resource. If the state already holds both, remove the other with `terraform state rm`.")
		}
	} else {
		c.deleted.Store(id, true)
	}
	_, isKept := c.kept.Load(id)
	_, isDeleted := c.deleted.Load(id)
	if isKept && isDeleted {
		diags.AddError(summary, "One resource keeps these credentials, but another would delete them. "+
			"If you renamed the resource, use a moved block instead of an import. Otherwise, remove the old resource with `terraform state rm`.")
	}
}
