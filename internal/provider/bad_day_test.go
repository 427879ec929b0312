package provider_test

import (
	"os"
	"path/filepath"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// These tests follow the guide "Steps for a bad day".

func guardedRoster(t *testing.T) *World {
	t.Helper()
	return paste(appliedRoster(t), "guardrails/guardrails.tf")
}

func TestSomeoneMustLoseAccessNow(t *testing.T) {
	w := guardedRoster(t)
	w.Deactivate(Ben)
	w.Run("apply").Has("does not restore access for " + Ben)
	w.WantWrites()
	removeBensRow(w)
	w.Run("apply").Lacks("restores access")
	w.WantAccess(Ben, false, 1)
	w.WantMembers(Ada)
}

func TestTheAdminWhoRunsTerraformLeaves(t *testing.T) {
	t.Parallel()
	for name, isStillActive := range map[string]bool{"still active": true, "deactivated already": false} {
		t.Run(name, func(t *testing.T) {
			w := guardedRoster(t)
			w.Setenv("ARD_USERNAME=" + Ada)
			w.Run("apply")
			if !isStillActive {
				w.Deactivate(Ada)
				w.Fails("plan").Has("ARD refused the username or password")
			}

			w.Setenv("ARD_USERNAME=" + fakeard.AdminEmail)
			w.Must(w.Work.Write("team.csv", withoutRow(w.File("team.csv"), Ada)))
			w.Run("apply")
			w.WantAccess(Ada, false, 1)
			w.WantAccess(Ben, true, 1)
			w.WantEmptyPlan()
		})
	}
}

func TestTheStateIsLost(t *testing.T) {
	w := guardedRoster(t)
	paste(w, "resend/main.tf").Run("apply")
	w.Must(os.Remove(filepath.Join(w.Work.Dir, "terraform.tfstate")))
	w.Run("plan").Has("ard_resend_verification.ben will be created")

	removeBensRow(w)
	w.Deactivate(Ada)
	paste(w, "roster/main.tf").Fails("plan").Has("Cannot restore access for "+Ada, "The roster does not list "+Ben)
	w.Reactivate(Ada)
	w.Run("apply").Has("The roster takes over "+Ada, "The roster does not list "+Ben)
	w.WantWrites()
	w.Deactivate(Ben)
	w.Run("apply").Lacks("does not list")
	w.WantWrites()
	w.WantMembers(Ada)
}

func TestTheStateOfSomeUsersIsLost(t *testing.T) {
	w := NewWorld(t)
	w.Config(User("ada", Ada), User("ben", Ben)).Run("apply")
	w.Must(os.Remove(filepath.Join(w.Work.Dir, "terraform.tfstate")))
	w.Deactivate(Ben)

	w.Config(User("ada", Ada), User("ben", Ben)).Fails("plan").
		Has(Ada+" is already an active user", `import { to = ard_user.ada id = "`+Ada+`" }`, "Cannot restore access for "+Ben)
	w.Config(User("ada", Ada), Importing("ard_user.ada", Ada)).Run("apply")
	w.WantWrites()
	w.WantState("ada")
	w.WantAccess(Ben, false, 1)
}

func TestAWholeTeamIsNamedAfterABadMerge(t *testing.T) {
	w := example(NewWorld(t), "several-users")
	w.Must(w.Work.Write("provider.tf", pageBlock(w, "docs/guides/joiners-and-leavers.md", "allowed_reactivations")))
	w.Run("apply")
	w.Run("destroy")
	w.Fails("apply").Has("Cannot restore access for "+Ada, "Cannot restore access for "+Ben)

	runShell(w, withCLI(pageScript(w, "guides/bad-day.md", "everyone=")))
	w.WantAccess(Ben, true, 1)

	w.Deactivate(Ada)
	w.Run("apply").Has("does not restore access for " + Ada)
	runShell(w, withCLI(pageScript(w, "guides/joiners-and-leavers.md", "allowed_reactivations")))
	w.WantAccess(Ada, true, 1)
}
