package roster_test

import (
	"encoding/base64"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestValidateChecksAFileWithoutCredentials(t *testing.T) {
	w := NewWorld(t)
	w.Setenv("ARD_USERNAME=", "ARD_PASSWORD=")
	w.Must(w.Work.Write("team.csv", "email,name,country_code\nada@example.org,Ada,DK\n"))
	w.Must(w.Work.Write("bad.csv", "email,name,country_code\nada@example.org,Ada,NA\n"))
	w.Config(RosterOf(`provider::ard::decode_roster(filebase64("team.csv"), null)`)).Run("validate")

	w.Config(RosterOf(`provider::ard::decode_roster(filebase64("bad.csv"))`), `locals {
		text    = provider::ard::decode_roster(file("team.csv"))
		option  = provider::ard::decode_roster(filebase64("team.csv"), { ignore_columns = [] })
		form    = provider::ard::decode_roster(filebase64("team.csv"), { ignored_columns = "x" })
		two     = provider::ard::decode_roster(filebase64("team.csv"), {}, {})
		spelt   = provider::ard::check_roster({ "a@example.org" = { name = "A", country_code = "DK", limits = { anual_subscription_fee_limit = 1 } } })
		twice   = provider::ard::check_roster([{ email = "a@example.org" }, { email = "A@example.org" }])
		nobody  = provider::ard::check_roster({})
		deep    = provider::ard::check_roster(`+strings.Repeat("[", 33)+"1"+strings.Repeat("]", 33)+`)
		neither = provider::ard::check_roster("team.csv")
	}
	output "all" { value = [local.text, local.option, local.form, local.two, local.spelt, local.twice, local.nobody, local.deep, local.neither] }`)
	w.Fails("validate").Has(
		`Row 2 has "NA"`, "filebase64(), not file()", "did you mean ignored_columns?", "must be a list", "as one object",
		`Entry "a@example.org" has the unknown limit anual_subscription_fee_limit; did you mean `+Annual+"?",
		"Entry 2 (A@example.org) repeats a@example.org from entry 1", "lists nobody", "nested more than 32 deep", "neither a list of people",
	)
	w.WantRequests("", 0)
}

func TestAccRosterFunctions_sameResult(t *testing.T) {
	const expected = `{"ada@example.org":{"active":true,"admin":true,"country_code":"DNK","job_title":null,"limits":null,"name":"Ada","sqkm_limit":0.1}}`
	NewWorld(t).Steps(Expecting(`locals {
		file = provider::ard::decode_roster(base64encode("Email;Name;Country code;Admin;sqkm limit\nADA@example.org; Ada;DK;yes;0,1"))
		list = provider::ard::check_roster(toset([{ email = "ADA@example.org", name = " Ada", country_code = "Denmark", admin = true, sqkm_limit = 0.1 }]))
		map  = provider::ard::check_roster(tomap({ "ADA@example.org" = tomap({ name = "Ada", country_code = "dk", admin = "1", sqkm_limit = "0.1" }) }))
	}`, map[string]string{
		"local.file": expected, "local.list": expected, "local.map": expected, "provider::ard::check_roster(local.file) == local.file": "true",
	}))
}

func TestAccRosterFunctions_takeUsersByAnyKey(t *testing.T) {
	NewWorld(t).Steps(Expecting(`locals {
		users = { ada = {
			id = "", account_id = "1", created = null, modified = null, resend_verification_trigger = "today"
			email = "ada@example.org", name = "Ada", country_code = "DNK", limits = { `+Annual+` = "500" }
		} }
		ada = provider::ard::check_roster(local.users)["ada@example.org"]
	}`, map[string]string{
		"[local.ada.active, local.ada.admin, local.ada.limits." + Annual + ", local.ada.limits." + Tasking + "]": "[true,false,500,null]",

		"provider::ard::encode_roster(local.users)": `"email,name,country_code,` + Annual + `\nada@example.org,Ada,DNK,500\n"`,
	}))
}

func TestAccRosterFunctions_minusOneIsNotABlank(t *testing.T) {
	const header = `email,name,country_code,` + Annual + `,` + Tasking + `,sqkm_limit\n`
	NewWorld(t).Steps(Expecting(`locals {
		file = provider::ard::decode_roster(base64encode("`+header+`ada@example.org,Ada,DK,-1,,Unlimited\nben@example.org,Ben,DK,,0,"))
		hcl  = provider::ard::check_roster([
			{ email = "ada@example.org", name = "Ada", country_code = "DK", limits = { `+Annual+` = -1, `+Tasking+` = "" }, sqkm_limit = "-1" },
			{ email = "ben@example.org", name = "Ben", country_code = "DK", limits = { `+Annual+` = null, `+Tasking+` = "0" } },
		])
	}`, map[string]string{
		"[for p in local.file : [p.limits." + Annual + ", p.limits." + Tasking + ", p.sqkm_limit]]": "[[-1,null,-1],[null,0,null]]",

		"local.hcl == local.file":                  "true",
		"provider::ard::encode_roster(local.file)": `"` + header + `ada@example.org,Ada,DNK,-1,,-1\nben@example.org,Ben,DNK,,0,\n"`,
	}))
}

func TestAccDecodeRosterFunction_extraColumns(t *testing.T) {
	NewWorld(t).Steps(Expecting(`locals {
		file    = base64encode("email,name,country_code,unit\nada@example.org,Ada,DK, Lab")
		with    = provider::ard::decode_roster(local.file, { extra_columns = ["Unit"] })
		dated   = provider::ard::decode_roster(base64encode("email,name,country_code,end\nada@example.org,Ada,DK,31-Mar-30"), { date_columns = ["End"] })
		without = provider::ard::decode_roster(local.file, { ignored_columns = ["Unit"], extra_columns = null })
	}`, map[string]string{
		`local.dated["ada@example.org"].extra`:                     `{"End":"2030-03-31"}`,
		`local.with["ada@example.org"].extra`:                      `{"Unit":"Lab"}`,
		"provider::ard::check_roster(local.with) == local.without": "true", // == compares types too
	}))
}

func TestCheckRosterPassesUnknownValuesThrough(t *testing.T) {
	w := NewWorld(t, fakeard.Quirks{})
	_, waitedFor := Late(`{ amount = 7, none = -1, email = "` + Cy + `", entry = { name = "Ben", country_code = "CA" } }`)
	w.Config(waitedFor, RosterOf(`provider::ard::check_roster({
		"`+Ada+`" = { name = "Ada", country_code = "DK", limits = { `+Annual+` = terraform_data.late.output.amount, `+Fresh+` = 0 } }
		"`+Cy+`" = { name = "Cy", country_code = "DK", limits = { `+Annual+` = terraform_data.late.output.none } }
		"`+Ben+`" = terraform_data.late.output.entry
	})`), `output "list" { value = provider::ard::check_roster([{ email = terraform_data.late.output.email, name = "Cy", country_code = "DK" }]) }`)

	w.Run("apply").Has(Annual+" = (known after apply) }", Annual+" = (known after apply) + "+Fresh+" = 0", `country_code = "DNK"`, "list = (known after apply)").Lacks("cannot say")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 7, Fresh: 0})
	Want(t, "country", w.Record(Ben).CountryCode, "CAN")
	w.WantEmptyPlan()
}

var rosterRows = flag.Int("roster-rows", 10_000, "rows in the file of BenchmarkDecodeRoster")

// The call goes through the plugin protocol, so it includes encoding the result.
func BenchmarkDecodeRoster(b *testing.B) {
	var file strings.Builder
	file.WriteString("email,name,country_code,admin,job_title," + Annual + "," + Tasking + "\n")
	for i := range *rosterRows {
		fmt.Fprintf(&file, "user%d@example.org,User %[1]d,Denmark,no,Analyst,\"$12,000\",0\n", i)
	}
	content, err := tfprotov6.NewDynamicValue(tftypes.String, tftypes.NewValue(tftypes.String, base64.StdEncoding.EncodeToString([]byte(file.String()))))
	server, serverErr := NewServer()
	if err != nil || serverErr != nil {
		b.Fatal(err, serverErr)
	}
	for b.Loop() {
		resp, err := server.CallFunction(b.Context(), &tfprotov6.CallFunctionRequest{Name: "decode_roster", Arguments: []*tfprotov6.DynamicValue{&content}})
		if err != nil || resp.Error != nil {
			b.Fatal(err, resp.Error)
		}
	}
}

func TestEmptyLimitsStayAnObjectSoThatOneCanBeIgnored(t *testing.T) {
	t.Parallel()
	for name, team := range map[string]string{
		"HCL":  `check_roster({ "` + Ada + `" = { name = "Ada", country_code = "DK", limits = {} } })`,
		"YAML": `decode_roster(base64encode("- {email: ` + Ada + `, name: Ada, country_code: DK, limits: {}}"))`,
		"CSV":  `decode_roster(base64encode("email,name,country_code,` + Tasking + `\n` + Ada + `,Ada,DK,-1"))`,
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(`resource "ard_roster" "team" {
				users = provider::ard::` + team + `
				lifecycle { ignore_changes = [users["` + Ada + `"].limits.` + Tasking + `] }
			}`).Run("apply")
			w.SetLimit(Ada, Tasking, 0)
			w.Run("apply")
			w.WantWrites()
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Tasking: 0})
		})
	}
}

func TestEncodeRosterTakesARosterAndWaitsForUnknownValues(t *testing.T) {
	w := NewWorld(t)
	amount, waitedFor := Late("7")
	w.Config(waitedFor, Roster("", Entry(Ben), Entry(Ada, "limits = { "+Annual+" = "+amount+" }")),
		`output "csv" { value = provider::ard::encode_roster(ard_roster.team.users) }`)
	w.Run("apply").Has("csv = (known after apply)", "email,name,country_code,"+Annual+" "+Ada+",Sample User,USA,7 "+Ben+",Sample User,USA, EOT")
}
