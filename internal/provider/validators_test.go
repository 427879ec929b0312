package provider

import "testing"

func TestValidateNeedsNoCredentialsAndExplainsBadInput(t *testing.T) {
	w := newWorld(t)
	w.setenv("ARD_USERNAME=", "ARD_PASSWORD=")
	w.config(user("ada", ada), roster("", entry(ben)), `data "ard_users" "all" {}`).run("validate")
	w.wantRequests("", 0)

	w.config(`provider "ard" { request_timeout = "soon" }`, user("ada", ada)).fails("validate").has(`duration such as "30s"`)
	w.config(roster("", entry(ada, `country_code = "us"`))).fails("validate").has(`users["ada@example.org"].country_code`, `write "USA"`)
	w.config(
		user("a", "Ada <ada@example.org>"), user("z", "ada\u200b@example.org"), user("b", ben, `country_code = "UK"`), user("c", cy, "limits = { "+annual+" = -2 }"),
		user("d", ada, `name = " "`, "sqkm_limit = -0.5"),
		roster("", entry(ada), entry("ADA@example.org"), entry("nobody"), `"`+cy+`" = null`+"\n", `"`+ben+`" = { name = "Ben" }`+"\n"),
		`data "ard_orders" "o" { start_date = "01/02/2026" }`,
		"data \"ard_usage\" \"u\" {\nstart_date = \"2026-03-01\"\nend_date = \"2026-02-01\"\n}",
		`data "ard_usage" "v" { end_date = "2026-02-30" }`,
		`data "ard_user" "neither" {}`,
		"data \"ard_user\" \"both\" {\nid = \"1\"\nemail = \"a@example.org\"\n}",
	).fails("validate").has(
		"with no name or spaces", "U+200B (zero width space)", `write "GBR"`, "-1 for no limit, not -2", "not -0.5",
		"must not be blank", "differ only in letter case", `"nobody" is not an email`, `"cy@example.org" needs both`, `"ben@example.org" needs both`,
		`"01/02/2026" is not a date in the form YYYY-MM-DD`, "is before start_date", `"2026-02-30" is not a date`,
		"No attribute specified", "2 attributes specified",
	)
}
