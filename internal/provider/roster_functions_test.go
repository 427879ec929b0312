package provider

import (
	"encoding/base64"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ard/internal/fakeard"
)

func rosterOf(users string) string { return `resource "ard_roster" "team" { users = ` + users + " }\n" }

func TestValidateChecksAFileWithoutCredentials(t *testing.T) {
	w := newWorld(t)
	w.setenv("ARD_USERNAME=", "ARD_PASSWORD=")
	w.must(w.work.Write("team.csv", "email,name,country_code\nada@example.org,Ada,DK\n"))
	w.must(w.work.Write("bad.csv", "email,name,country_code\nada@example.org,Ada,NA\n"))
	w.config(rosterOf(`provider::ard::decode_roster(filebase64("team.csv"), null)`)).run("validate")

	w.config(rosterOf(`provider::ard::decode_roster(filebase64("bad.csv"))`), `locals {
		text    = provider::ard::decode_roster(file("team.csv"))
		option  = provider::ard::decode_roster(filebase64("team.csv"), { ignore_columns = [] })
		form    = provider::ard::decode_roster(filebase64("team.csv"), { ignored_columns = "x" })
		two     = provider::ard::decode_roster(filebase64("team.csv"), {}, {})
		spelt   = provider::ard::check_roster({ "a@example.org" = { name = "A", country_code = "DK", limits = { anual_subscription_fee_limit = 1 } } })
		twice   = provider::ard::check_roster([{ email = "a@example.org" }, { email = "A@example.org" }])
		nobody  = provider::ard::check_roster({})
		neither = provider::ard::check_roster("team.csv")
	}
	output "all" { value = [local.text, local.option, local.form, local.two, local.spelt, local.twice, local.nobody, local.neither] }`)
	w.fails("validate").has(
		`Row 2 has "NA"`, "filebase64(), not file()", "did you mean ignored_columns?", "must be a list", "as one object",
		`Entry "a@example.org" has the unknown limit anual_subscription_fee_limit; did you mean `+annual+"?",
		"Entry 2 repeats a@example.org from entry 1", "lists nobody", "neither a list of people",
	)
	w.wantRequests("", 0)
}

func TestBothFunctionsGiveTheSameResult(t *testing.T) {
	const expected = `{"ada@example.org":{"active":true,"admin":true,"country_code":"DNK","job_title":null,"limits":null,"name":"Ada","sqkm_limit":0.1}}`
	newWorld(t).steps(expecting(`locals {
		file = provider::ard::decode_roster(base64encode("Email;Name;Country code;Admin;sqkm limit\nADA@example.org; Ada;DK;yes;0,1"))
		list = provider::ard::check_roster(toset([{ email = "ADA@example.org", name = " Ada", country_code = "Denmark", admin = true, sqkm_limit = 0.1 }]))
		map  = provider::ard::check_roster(tomap({ "ADA@example.org" = tomap({ name = "Ada", country_code = "dk", admin = "1", sqkm_limit = "0.1" }) }))
	}`, map[string]string{
		"local.file": expected, "local.list": expected, "local.map": expected, "provider::ard::check_roster(local.file) == local.file": "true",
	}))
}

func TestCheckRosterPassesUnknownValuesThrough(t *testing.T) {
	w := newWorld(t, fakeard.Quirks{})
	_, waitedFor := late(`{ amount = 7, none = -1, email = "` + cy + `", entry = { name = "Ben", country_code = "CA" } }`)
	w.config(waitedFor, rosterOf(`provider::ard::check_roster({
		"`+ada+`" = { name = "Ada", country_code = "DK", limits = { `+annual+` = terraform_data.late.output.amount, `+fresh+` = 0 } }
		"`+cy+`" = { name = "Cy", country_code = "DK", limits = { `+annual+` = terraform_data.late.output.none } }
		"`+ben+`" = terraform_data.late.output.entry
	})`), `output "list" { value = provider::ard::check_roster([{ email = terraform_data.late.output.email, name = "Cy", country_code = "DK" }]) }`)

	w.run("apply").has(annual+" = (known after apply) }", annual+" = (known after apply) + "+fresh+" = 0", `country_code = "DNK"`, "list = (known after apply)").lacks("cannot say")
	want(t, "limits", w.record(ada).Limits, map[string]float64{annual: 7, fresh: 0})
	want(t, "country", w.record(ben).CountryCode, "CAN")
	w.wantEmptyPlan()
}

var rosterRows = flag.Int("roster-rows", 10_000, "rows in the file of BenchmarkDecodeRoster")

// The call goes through the plugin protocol, so it includes encoding the result.
func BenchmarkDecodeRoster(b *testing.B) {
	var file strings.Builder
	file.WriteString("email,name,country_code,admin,job_title," + annual + "," + tasking + "\n")
	for i := range *rosterRows {
		fmt.Fprintf(&file, "user%d@example.org,User %[1]d,Denmark,no,Analyst,\"$12,000\",0\n", i)
	}
	content, err := tfprotov6.NewDynamicValue(tftypes.String, text(base64.StdEncoding.EncodeToString([]byte(file.String()))))
	server, serverErr := newServer()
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
