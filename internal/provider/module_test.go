package provider_test

import (
	"encoding/json"
	"os"
	"path/filepath"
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
	change := func(old, with string) *World {
		w.Must(w.Work.Write("main.tf", strings.Replace(config, old, with, 1)))
		return w
	}
	admin, ben := reviewed{Email: fakeard.AdminEmail}, reviewed{Ben, true, new(2000.0)}
	w.AddUser(fakeard.User{Email: Ben, Name: "Ben Example", CountryCode: "CAN", Active: true, Limits: map[string]float64{Annual: 2000, Tasking: 0}})

	w.Run("apply").Has("1 imported, 1 added, 0 changed")
	w.WantWrites(`POST A/users {"users":[{"admin":true,"country_code":"DNK","email":"ada@example.org","name":"Ada Example"}]}`)
	Want(t, "the review", accessReview(w), []reviewed{{Ada, true, nil}, admin, ben})
	w.WantEmptyPlan()

	change(Tasking, "tasking_limit").Fails("apply").Has("did you mean " + Tasking)
	w.WantWrites()

	change("admin = true", "actve = false, limit = {}").Fails("apply").Has("Correct actve of ada, limit of ada.")
	w.WantWrites()

	change("admin = true", `active = ""`).Fails("apply").Has(`cannot convert "" to bool`)
	change("people = local.people", "people = values(local.people)").Fails("apply").Has("Give each person a short name")
	w.WantWrites()

	w.AddUser(fakeard.User{Email: Returner, Name: "A Colleague", Active: true})
	change("ben = {", `typo = { email = "`+Returner+`", name = "A Joiner", country_code = "USA" }`+"\nben = {").Fails("apply").Has("belongs to A Colleague")
	w.WantWrites()
	w.Deactivate(Returner)

	change(Ada, Cy).Run("apply")
	Want(t, "the review after a new email", accessReview(w), []reviewed{admin, ben, {Cy, true, nil}})

	change("ada = {", "# ada = {").Run("apply")
	w.WantWrites("DELETE A/user/" + Cy)
	Want(t, "the review after a leaver", accessReview(w), []reviewed{admin, ben})
	w.WantEmptyPlan()
}

func TestTheModuleResendsAnInvitation(t *testing.T) {
	w := example(NewWorld(t), "module")
	w.Run("apply")
	edit(w, "main.tf", "admin = true", `admin = true, resend_verification_trigger = "2027-01-05"`).Run("apply")
	w.WantWrites("POST A/user/" + Ada + "/resend_verification {}")
	w.WantEmptyPlan()
}

func TestAVariableOfAnyTypeKeepsAMisspeltAttributeForTheModule(t *testing.T) {
	w := example(NewWorld(t), "module")
	w.Must(w.Work.Write("variables.tf", `variable "people" { type = any }`))
	w.Must(w.Work.Write("terraform.tfvars", `people = { ada = { email = "`+Ada+`", name = "Ada", country_code = "DNK", actve = false } }`))
	edit(w, "main.tf", "people = local.people", "people = var.people").Fails("apply").Has("Correct actve of ada.")
	w.WantWrites()
}

func TestTheModuleTakesPeopleInAnyFormThatConverts(t *testing.T) {
	const required = `name = "Sample User", country_code = "USA"`
	w := example(NewWorld(t), "module")
	w.Must(os.Remove(filepath.Join(w.Work.Dir, "imports.tf")))
	w.Must(w.Work.Write("main.tf", `
		resource "terraform_data" "late" { input = { amount = 7, person = { email = "late@example.org", `+required+` } } }
		module "team" {
		  source = "./team"
		  people = {
		    nulls   = { email = "`+Ada+`", `+required+`, admin = null, active = null, limits = null, job_title = null, sqkm_limit = null }
		    strings = tomap({ email = "`+Ben+`", `+required+`, admin = "true", active = "true", sqkm_limit = "5" })
		    hidden  = { email = "`+Cy+`", `+required+`, job_title = sensitive("Chief"), extra = { unit = "Lab" }, limits = tomap({ `+Annual+` = "100" }) }
		    amount  = { email = "`+Returner+`", `+required+`, limits = { `+Tasking+` = terraform_data.late.output.amount } }
		    person  = terraform_data.late.output.person
		  }
		}`))
	w.Run("apply")
	type held struct {
		Active, Admin bool
		Limits        map[string]float64
	}
	for email, expected := range map[string]held{
		Ada: {Active: true}, Ben: {Active: true, Admin: true}, "late@example.org": {Active: true},
		Cy: {Active: true, Limits: map[string]float64{Annual: 100}}, Returner: {Active: true, Limits: map[string]float64{Tasking: 7}},
	} {
		record := w.Record(email)
		Want(t, email, held{record.Active, record.Admin, record.Limits}, expected)
	}
	w.WantEmptyPlan()
}

func TestTheRootOfTheModuleCanBeMockedAsItsPageSays(t *testing.T) {
	w := example(NewWorld(t), "module")
	SkipOnOpenTofu(t)
	override := pageBlock(w, "docs/resources/user.md", "override_resource")
	mock, _, _ := strings.Cut(w.File("team/team.tftest.hcl"), "variables {")
	w.Must(w.Work.Write("root.tftest.hcl", mock+`run "plan" { command = plan }`))
	w.Fails("test").Has("override_resource")
	w.Must(w.Work.Write("root.tftest.hcl", mock+override+`run "plan" { command = plan }`))
	w.Run("test").Has("1 passed, 0 failed")
	w.WantRequests("", 0)
}
