package provider_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestTheModulePassesItsOwnTest(t *testing.T) {
	w := NewWorld(t).UseBinary()
	w.Must(os.CopyFS(w.Work.Dir, os.DirFS(examples+"/module/team")))
	w.Run("test").Has("2 passed, 0 failed").Lacks("Warning")
	w.WantRequests("", 0)
}

type reviewed struct {
	Email       string
	Managed     bool
	AnnualLimit *float64 `json:"annual_limit"`
}

func accessReview(w *World) (review []reviewed) {
	w.T.Helper()
	w.Must(json.Unmarshal([]byte(w.Run("output", "-json", "access_review").Text), &review))
	return review
}

func TestTheModuleImportsInvitesAndReviews(t *testing.T) {
	w := example(NewWorld(t), "module")
	config := w.File("main.tf")
	edit := func(old, with string) *World {
		w.Must(w.Work.Write("main.tf", strings.Replace(config, old, with, 1)))
		return w
	}
	admin, ben := reviewed{Email: fakeard.AdminEmail}, reviewed{Ben, true, new(2000.0)}
	w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", CountryCode: "CAN", Active: true, Limits: map[string]float64{Annual: 2000, Tasking: 0}})

	w.Run("apply").Has("1 imported, 1 added, 0 changed").Lacks("limits holds none")
	w.WantWrites(`POST A/users {"users":[{"admin":true,"country_code":"DNK","email":"ada@example.org","name":"Ada Example"}]}`)
	Want(t, "the review", accessReview(w), []reviewed{{Ada, true, nil}, admin, ben})
	w.WantEmptyPlan()

	edit(Tasking, "tasking_limit").Fails("apply").Has("Correct the keys of limits for ben.")
	w.WantWrites()

	edit(Ada, Cy).Run("apply")
	Want(t, "the review after a new email", accessReview(w), []reviewed{admin, ben, {Cy, true, nil}})

	edit("ada = {", "# ada = {").Run("apply")
	w.WantWrites("DELETE A/user/" + Cy)
	Want(t, "the review after a leaver", accessReview(w), []reviewed{admin, ben})
	w.WantEmptyPlan()
}
