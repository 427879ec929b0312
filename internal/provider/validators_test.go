package provider_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

func TestValidateNeedsNoCredentialsAndExplainsBadInput(t *testing.T) {
	w := NewWorld(t)
	w.Setenv("ARD_USERNAME=", "ARD_PASSWORD=")
	w.Config(User("ada", Ada), Roster("", Entry(Ben)), `data "ard_users" "all" {}`).Run("validate")
	w.WantRequests("", 0)

	w.Config(`provider "ard" { request_timeout = "soon" }`, User("ada", Ada)).Fails("validate").Has(`duration such as "30s"`)
	w.Config(Roster("", Entry(Ada, `country_code = "us"`))).Fails("validate").Has(`users["ada@example.org"].country_code`, `write "USA"`)
	w.Config(
		User("a", "Ada <ada@example.org>"), User("z", "ada\u200b@example.org"), User("b", Ben, `country_code = "UK"`), User("c", Cy, "limits = { "+Annual+" = -2 }"),
		User("d", Ada, `name = " "`, "sqkm_limit = -0.5"),
		Roster("", Entry(Ada), Entry("ADA@example.org"), Entry("nobody"), Entry(Ben, "country_code = null")),
		OtherRoster(`"`+Cy+`" = null`+"\n"),
		`data "ard_orders" "o" { start_date = "01/02/2026" }`,
		"data \"ard_usage\" \"u\" {\nstart_date = \"2026-03-01\"\nend_date = \"2026-02-01\"\n}",
		`data "ard_usage" "v" { end_date = "2026-02-30" }`,
		`data "ard_user" "neither" {}`,
		"data \"ard_user\" \"both\" {\nid = \"1\"\nemail = \"a@example.org\"\n}",
	).Fails("validate").Has(
		"with no name or spaces", "U+200B (zero width space)", `write "GBR"`, "0 or more, or -1 for no limit", "not -0.5",
		"must not be blank", "differ only in letter case", `"nobody" is not an email`, "Pass the team through check_roster", `"ben@example.org" needs both`,
		`"01/02/2026" is not a date in the form YYYY-MM-DD`, "is before start_date", `"2026-02-30" is not a date`,
		"No attribute specified", "2 attributes specified",
	)
}
