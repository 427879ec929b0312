package person_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

const (
	belongsToJohn     = Ada + ": in ARD, this email belongs to John Smith"
	needsAnotherEmail = "No invitation goes out and the record keeps its login, so a different person needs another email"
	jane              = `name = "Jane Smith"`
)

func TestAJoinerIsToldWhoseRecordTheyGet(t *testing.T) {
	OnBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := NewWorld(t)
		w.AddUser(fakeard.User{Email: Ada, Name: "John Smith"})
		w.Config(declare(`name = "JOHN  smith"`)).Run("plan").Has("This plan restores access for " + Ada).Lacks("belongs to")
		w.Config(declare(jane, "active = false")).Run("plan").Has("in for a moment", belongsToJohn)

		w.Config(Guardrails("allowed_reactivations = []"), declare(jane)).Stopped("allowed_reactivations", "apply").
			Has(needsAnotherEmail + ". If they have left, take them out")
		w.WantWrites()

		w.Config(declare(jane)).Run("apply").Has("This plan restores access for "+Ada, belongsToJohn, needsAnotherEmail)
		w.WantWrites(PatchAda + `{"active":true,"name":"Jane Smith"}`)
		w.WantAccess(Ada, true, 0)
	})
}

func TestARosterSaysWhoseRecordItTakesOver(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Name: "John Smith", Active: true})
	w.AddUser(fakeard.User{Email: Ben, Name: "SAMPLE USER", Active: true})
	w.Config(Roster("", Entry(Ada, jane), Entry(Ben))).Run("plan").
		Has("The roster takes over "+Ada, Ada+": overwrites name", belongsToJohn, needsAnotherEmail).Lacks("belongs to SAMPLE USER")
	w.WantWrites()
}

func TestAnActiveUsersNameIsComparedWithoutCase(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Name: "JANE SMITH", Active: true})
	w.Config(User("jane", Ada, jane)).Run("plan").Has(Ada + " is already an active user").Lacks("belongs to")
}
