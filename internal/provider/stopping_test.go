package provider_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// These tests follow the guide "Stopping and switching".

const (
	stopping = "docs/guides/stopping-and-switching.md"
	toUsers  = "Switching from a roster to `ard_user`"
	toRoster = "Switching from `ard_user` to a roster"
)

// switchTo deletes the resource from one file, and saves the guide's new file.
func switchTo(w *World, oldFile, heading string) *World {
	w.T.Helper()
	if oldFile == "main.tf" {
		terraformBlock, _, _ := strings.Cut(w.File(oldFile), "resource ")
		w.Must(w.Work.Write(oldFile, terraformBlock))
	} else {
		w.Must(os.Remove(filepath.Join(w.Work.Dir, oldFile)))
	}
	return pasteSection(w, stopping, heading)
}

func TestSwitchingToUsersFitsTheDepartments(t *testing.T) {
	w := example(NewWorld(t), "departments")
	edit(w, "team.csv", "31-Mar-2030", "")
	w.Run("apply")
	switchTo(w, "main.tf", toUsers)
	edit(w, "users.tf", `provider::ard::decode_roster(filebase64("team.csv"))`, "local.team")
	w.Run("apply").Has("3 imported, 1 added, 0 changed, 0 destroyed")
	w.WantWrites()
	w.WantEmptyPlan()
}

func TestStoppingARosterByTheWrongNameDeactivatesNobody(t *testing.T) {
	t.Parallel()
	for name, hasGuardrails := range map[string]bool{"with guardrails": true, "without": false} {
		t.Run(name, func(t *testing.T) {
			w := example(NewWorld(t), "roster")
			if hasGuardrails {
				paste(w, "guardrails/guardrails.tf")
			}
			edit(w, "main.tf", `"team"`, `"staff"`).Run("apply")
			pasteSection(w, stopping, "Stop managing a whole roster").Stopped("max_deactivations", "apply")

			edit(w, "main.tf", "ard_roster.team", "ard_roster.staff").Run("apply")
			w.WantWrites()
			w.WantAccess(Ben, true, 1)
			w.WantState()
		})
	}
}

func TestSwitchingEitherWayWritesNothing(t *testing.T) {
	w := appliedRoster(t)
	paste(w, "guardrails/guardrails.tf").Setenv("TF_VAR_max_deactivations=0")

	switchTo(w, "main.tf", toUsers).Run("apply").Has("2 imported, 0 added, 0 changed, 0 destroyed")
	w.WantWrites()
	w.WantEmptyPlan()

	switchTo(w, "users.tf", toRoster).Run("apply").Has("The roster takes over", "1 added, 0 changed, 0 destroyed").Lacks("overwrites")
	w.WantWrites()
	w.WantMembers(Ada, Ben)
	w.WantEmptyPlan()
}

func TestSwitchingToUsersInvitesOnlyAJoiner(t *testing.T) {
	const header, ada, cy = "email,name,country_code,active\n", Ada + ",Sample User,USA,no\n", Cy + ",Sample User,USA,"
	w := example(NewWorld(t), "roster")
	w.AddUser(fakeard.User{Email: "ADA@example.org"})
	w.Must(w.Work.Write("team.csv", header+ada+cy+"no\n"))
	w.Run("apply")

	switchTo(w, "main.tf", toUsers).Run("apply").Has("1 imported, 1 added, 0 changed, 0 destroyed")
	w.WantWrites()
	w.WantEmptyPlan()

	w.Must(w.Work.Write("team.csv", header+ada+cy+"yes\n"))
	w.Run("apply").Has("1 changed")
	w.WantAccess(Cy, true, 1)
	w.WantEmptyPlan()
}

func TestEachWayToStopManagingKeepsAccess(t *testing.T) {
	t.Parallel()
	for name, stop := range map[string]func(*World){
		"a whole roster": func(w *World) {
			paste(w, "stop-managing/main.tf").Run("apply").Has("0 destroyed")
			w.WantState()
		},
		"one person in a roster": func(w *World) {
			removeBensRow(w)
			paste(w, "stop-managing-one/main.tf").Run("apply").Has(Ben + " is left active")
			w.WantMembers(Ada)
		},
		"one instance of a for_each": func(w *World) {
			paste(w, "stop-managing/main.tf").Run("apply")
			paste(w, "several-users/main.tf")
			for key, email := range map[string]string{"ada": Ada, "ben": Ben} {
				w.Run("import", `ard_user.team["`+key+`"]`, email)
			}
			w.Must(w.Work.Write("main.tf", strings.NewReplacer("ben = {", "# ben = {", "for_each", "admin = true\nfor_each").Replace(w.File("main.tf"))))
			paste(w, "stop-managing-an-instance/ben.tf").Run("apply").Has("0 destroyed")
			w.Run("state", "list").Has(`"ada"`).Lacks("ben")
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := appliedRoster(t)
			paste(w, "guardrails/guardrails.tf").Setenv("TF_VAR_max_deactivations=0")
			stop(w)
			w.WantWrites()
			w.WantAccess(Ben, true, 1)
			w.WantEmptyPlan()
		})
	}
}
