package roster_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const asAda, asPipeline = "ARD_USERNAME=" + Ada, "ARD_USERNAME=" + fakeard.AdminEmail

func TestADestroyLeavesTheAdminWhoPlannedItActiveWhoeverApplies(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada, "admin = true"), Entry(Ben))).Run("apply")
	w.Setenv(asAda)
	w.SavePlan("-destroy").Has(Ada + " is left active")

	w.Setenv(asPipeline)
	w.Run("apply", "saved")
	w.WantWrites("DELETE A/user/" + Ben)
	w.WantState()
}

func TestAnAdminCannotApplyTheirOwnRemoval(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ before, after string }{
		"a deleted row": {Roster("", Entry(Ada, "admin = true")), Roster("")},
		"a destroy":     {Roster("", Entry(Ada, "admin = true")), ""},
		"an eviction":   {Roster("exclusive = true"), Roster("exclusive = true")},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.AddUser(fakeard.User{Email: Ada, Active: true, Admin: true})
			w.Config(c.before).Run("apply")
			w.Config(c.after).SavePlan()

			w.Setenv(asAda)
			w.Fails("apply", "saved").Has("Cannot deactivate "+Ada, "as another admin")
			w.WantWrites()
			w.Setenv(asPipeline)
			w.Run("apply")
			w.WantWrites(DeleteAda)
		})
	}
}
