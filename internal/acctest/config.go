package acctest

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"
)

func Credentials(id, secret, extra string) string {
	return fmt.Sprintf("resource \"ard_credentials\" \"blob\" {\ncredentials_id = %q\nsecret_wo = %s\n%s\n}\n", id, secret, extra)
}

func Guardrails(rules ...string) string {
	return "provider \"ard\" {\nguardrails {\n" + strings.Join(rules, "\n") + "\n}\n}\n"
}

// Allowing names people in allowed_reactivations.
func Allowing(emails ...string) string {
	return Guardrails(`allowed_reactivations = ["` + strings.Join(emails, `", "`) + `"]`)
}

const CreateFirst = "lifecycle { create_before_destroy = true }"

const (
	AccountData = `data "ard_account" "this" {}`
	SignIns     = "POST /auth/authenticate"
)

const Returner = "returner@example.org"

const (
	ReplaceRoster = "-replace=ard_roster.team"
	TooMuch       = "limits = { " + Annual + " = 1000000 }"
)

func RosterOf(users string) string { return `resource "ard_roster" "team" { users = ` + users + " }\n" }

func UnknownRoster(settings string, entries ...string) string {
	return fmt.Sprintf("resource \"terraform_data\" \"people\" {\ninput = {\n%s}\n}\n", strings.Join(entries, "")) +
		"resource \"ard_roster\" \"team\" {\nusers = terraform_data.people.output\n" + settings + "\n}\n"
}

func OtherRoster(entries ...string) string {
	return strings.Replace(Roster("", entries...), `"team"`, `"other"`, 1)
}

const (
	Ada     = "ada@example.org"
	Ben     = "ben@example.org"
	Cy      = "cy@example.org"
	Annual  = "annual_subscription_fee_limit"
	Fresh   = "fresh_imagery_fee_limit"
	Tasking = "tasking_imagery_fee_limit"
)

// User is an ard_user that matches a fakeard.User with default values, unless extra lines say otherwise.
func User(name, email string, extra ...string) string {
	return fmt.Sprintf("resource \"ard_user\" %q {\nemail = %q\n%s\n}\n", name, email, WithDefaults(extra))
}

func AnnualLimit(dollars int) string { return fmt.Sprintf("limits = { %s = %d }", Annual, dollars) }

func WithDefaults(lines []string, more ...string) string {
	for _, required := range append(more, `name = "Sample User"`, `country_code = "USA"`) {
		if !slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, required[:6]) }) {
			lines = append(lines, required)
		}
	}
	return strings.Join(lines, "\n")
}

// Entry has active and admin, as check_roster would give them.
func Entry(email string, extra ...string) string {
	return fmt.Sprintf("%q = {\n%s\n}\n", email, WithDefaults(extra, "active = true", "admin = false"))
}

func Roster(settings string, entries ...string) string {
	return fmt.Sprintf("resource \"ard_roster\" \"team\" {\nusers = {\n%s}\n%s\n}\n", strings.Join(entries, ""), settings)
}

func Importing(to, id string) string { return fmt.Sprintf("import {\nto = %s\nid = %q\n}\n", to, id) }

// OnBothResources runs a test twice, with a function that declares Ada in an ard_user, and then in a roster.
func OnBothResources(t *testing.T, test func(t *testing.T, declare func(lines ...string) string)) {
	t.Helper()
	t.Parallel()
	t.Run("ard_user", func(t *testing.T) {
		test(t, func(lines ...string) string { return User("team", Ada, lines...) })
	})
	t.Run("ard_roster", func(t *testing.T) {
		test(t, func(lines ...string) string { return Roster("", Entry(Ada, lines...)) })
	})
}

// IsRoster tells which run of OnBothResources this is.
func IsRoster(t *testing.T) bool { return path.Base(t.Name()) == "ard_roster" }

// Replacing is the flag that replaces what OnBothResources declares.
func Replacing(t *testing.T) string { return "-replace=" + path.Base(t.Name()) + ".team" }

// Late is a value that is unknown until apply, with the resource that it waits for.
func Late(value string) (expression, resource string) {
	return "terraform_data.late.output", `resource "terraform_data" "late" { input = ` + value + " }"
}
