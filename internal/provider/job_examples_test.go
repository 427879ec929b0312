package provider_test

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// paste puts one file of an example into the workspace, as a reader of a guide would.
func paste(w *World, file string) *World {
	w.T.Helper()
	content, err := os.ReadFile(filepath.Join(examples, file))
	w.Must(err)
	w.Must(w.Work.Write(filepath.Base(file), string(content)))
	return w
}

func appliedRoster(t *testing.T) *World {
	t.Helper()
	w := example(NewWorld(t), "roster")
	w.Run("apply")
	return w
}

func withoutRow(team, email string) string {
	return regexp.MustCompile(`(?m)^`+regexp.QuoteMeta(email)+`,.*\n`).ReplaceAllString(team, "")
}

func removeBensRow(w *World) {
	w.T.Helper()
	w.Must(w.Work.Write("team.csv", withoutRow(w.File("team.csv"), Ben)))
}

func TestTheSigningInExample(t *testing.T) {
	w := example(NewWorld(t), "signing-in")
	w.Run("plan").Has(`signed_in = "` + fakeard.AdminEmail + " in account " + fakeard.AccountID + `"`)
	w.WantWrites()
}

func TestAnExportedTeamBecomesARosterWithoutAWrite(t *testing.T) {
	w := example(NewWorld(t), "export-team")
	w.AddSample()
	w.Edit("analyst@example.org", func(u *fakeard.User) { u.Name = "Zoë Ørsted" })
	w.Run("apply")
	export := rawOutput(w, "team_csv")
	Want(t, "the export is marked as UTF-8", strings.HasPrefix(export, "\ufeffemail,"), true)

	garbled, err := charmap.CodePage437.NewDecoder().String(export)
	w.Must(err)
	w.Must(w.Work.Write("team.csv", garbled))
	paste(w, "roster/main.tf").Fails("apply").Has(`Its first line is: "∩╗┐email,name,`)
	w.WantWrites()

	w.Must(w.Work.Write("team.csv", rawOutput(w, "team_csv")))
	pasteSection(w, "docs/guides/adopting-an-account.md", "As a file for a roster").Run("apply").Has("The roster takes over").Lacks("overwrites", "This plan")
	w.WantWrites()
	w.WantMembers(fakeard.AdminEmail, "analyst@example.org", "support@example.org")

	w.Deactivate("analyst@example.org")
	w.Run("apply").Has("does not restore access for analyst@example.org")
	w.WantWrites()
}

func TestALeaverFromAForEachTouchesNobodyElse(t *testing.T) {
	w := example(NewWorld(t), "several-users")
	w.Run("apply")
	Want(t, "limits", w.Record(Ben).Limits, map[string]float64{Annual: 2000, Tasking: 0})
	edit(w, "main.tf", "ada = {", "# ada = {")
	w.Run("apply")
	w.WantWrites(DeleteAda)
}

func TestTheIDsOfARosterFeedAForEachWhileSomeoneJoins(t *testing.T) {
	const team = "email,name,country_code,active\n" + Ada + ",Ada,DK,yes\n" + Ben + ",Ben,CA,"
	w := paste(example(NewWorld(t), "roster"), "roster-usage/usage.tf")
	w.AddOrder(fakeard.Order{ID: "1", SqKm: 1, Cost: 500})
	w.Must(w.Work.Write("team.csv", team+"no\n"))
	w.Run("apply").Has(`dollars_spent = { "` + Ada + `" = 0 }`)
	w.Must(w.Work.Write("team.csv", team+"yes\n"))
	w.Run("apply").Has(`dollars_spent = { "` + Ada + `" = 0 "` + Ben + `" = 0 }`)
	w.WantRequests("/usage/account", 0)
}

func TestTheGuardrailsExample(t *testing.T) {
	w := appliedRoster(t)
	paste(w, "guardrails/guardrails.tf").WantEmptyPlan()
	removeBensRow(w)
	w.Stopped("max_deactivations", "apply", "-var=max_deactivations=0")
	edit(w, "team.csv", Ada, Cy)
	w.Stopped("max_invitations", "apply", "-var=max_invitations=0")
}

func TestTheResendExample(t *testing.T) {
	w := appliedRoster(t)
	paste(w, "resend/main.tf").Run("apply")
	w.WantWrites("POST A/user/" + Ben + "/resend_verification {}")
	w.WantEmptyPlan()
}

func TestTheExampleThatIgnoresALimit(t *testing.T) {
	w := example(NewWorld(t), "ignore-a-limit")
	w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Annual: 2000, Tasking: 0}})
	w.Run("apply").Lacks("lifts a limit")
	w.SetLimit(Ada, Tasking, 7)
	w.Run("apply")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 2000, Tasking: 7})
}

func TestARenamedRosterTouchesNobody(t *testing.T) {
	w := appliedRoster(t)
	w.Must(w.Work.Write("moved.tf", pageBlock(w, "docs/resources/roster.md", "moved {")))
	edit(w, "main.tf", `"team"`, `"staff"`).Run("apply")
	w.WantWrites()
	w.WantState("staff")
}

func TestALowerMaxLimitsNamesThePeopleAboveIt(t *testing.T) {
	const dee = "dee@example.org"
	people := map[string]string{Ada: AnnualLimit(900), Ben: AnnualLimit(400), Cy: "", dee: AnnualLimit(800)}
	var users, entries string
	for email, limits := range people {
		users += User(strings.TrimSuffix(email, "@example.org"), email, limits)
		entries += Entry(email, limits)
	}
	t.Parallel()
	for name, config := range map[string]string{"ard_user": users, "ard_roster": Roster("", entries)} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(config).Run("apply")
			w.SetAnnualLimit(500)
			w.Config(Guardrails("max_limits = { "+Annual+" = 500 }"), config).Stopped("max_limits", "plan").
				Has(Ada+": limits", Cy+": limits", dee+": limits").Lacks(Ben + ": limits")
		})
	}
}

func TestANewDomainForEveryone(t *testing.T) {
	const adasNew, bensNew, cysNew = "ada@example.net", "ben@example.net", "cy@example.net"
	w := NewWorld(t)
	w.Config(User("ada", Ada), User("ben", Ben), User("cy", Cy), User("leaver", Returner)).Run("apply")
	capped := func(most string) string {
		return Guardrails("max_deactivations = "+most, "max_invitations = "+most, `allowed_email_domains = ["example.org", "example.net"]`)
	}
	w.Config(capped("1"), User("ada", Ada), User("ben", Ben), User("cy", Cy)).Run("apply")
	w.Config(capped("1"), User("ada", adasNew), User("ben", Ben), User("cy", Cy)).Run("apply")
	everyone := User("ada", adasNew) + User("ben", bensNew) + User("cy", cysNew)
	w.Config(capped("1"), everyone).Stopped("max_deactivations", "apply").Has("max_invitations stops")
	w.Config(capped("2"), everyone).Run("apply")
	for oldEmail, newEmail := range map[string]string{Ada: adasNew, Ben: bensNew, Cy: cysNew} {
		w.WantAccess(oldEmail, false, 1)
		w.WantAccess(newEmail, true, 1)
	}
	w.WantAccess(Returner, false, 1)
}

func TestAPlaceholderForALastDayDeactivatesNobody(t *testing.T) {
	w := example(NewWorld(t), "departments")
	team := w.File("team.csv")
	w.Must(w.Work.Write("team.csv", strings.Replace(team, "31-Mar-2030", "", 1)))
	w.Run("apply")
	w.Must(w.Work.Write("team.csv", strings.Replace(team, "31-Mar-2030", "1900-01-01 00:00:00.000", 1)))
	w.Fails("apply").Has("Row 4 has", "leave the cell blank")
	w.WantWrites()
	w.WantAccess(Cy, true, 1)
}

func TestRotatingADeliverySecret(t *testing.T) {
	w := example(NewWorld(t), filepath.Join("resources", "ard_credentials"))
	w.Must(os.Remove(filepath.Join(w.Work.Dir, "import-by-string-id.tf")))
	w.Run("apply", "-var=sas_url=old")
	edit(w, "resource.tf", "secret_wo_version = 1", "secret_wo_version = 2")

	w.SavePlan("-var=sas_url=planned").Lacks("Warning")
	w.Fails("apply", "saved").Has("sas_url")
	w.WantSecrets(map[string]string{"azure-delivery": "old"})
	w.Setenv("TF_VAR_sas_url=new")
	w.Run("apply", "saved")
	w.WantSecrets(map[string]string{"azure-delivery": "new"})
}

func TestALimitWorkedOutFromTheAccountsIsNeverLifted(t *testing.T) {
	const standard = "standard_imagery_fee_limit"
	t.Parallel()
	for accounts, users := range map[string]float64{"-1": 500, "null": 500, "9000": 500, "200": 200, "0": 0} {
		t.Run(accounts, func(t *testing.T) {
			w := example(NewWorld(t), "limit-from-account")
			w.Inject(fakeard.Fault{Match: "GET A$", Status: http.StatusOK,
				Body: `{"account":{"account_id":"1","limits":{"` + standard + `":` + accounts + `}}}`})
			w.Run("apply")
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{standard: users})
		})
	}
}
