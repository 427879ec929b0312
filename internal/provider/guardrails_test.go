package provider_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

func TestBadGuardrailsFailValidation(t *testing.T) {
	w := NewWorld(t)
	w.Config(Guardrails("max_deactivation = 1"), User("ada", Ada)).Fails("validate").Has(`Did you mean "max_deactivations"?`)
	w.Config(Guardrails(
		"max_deactivations = -1", `allowed_admins = ["ada", null]`, `allowed_reactivations = ["Ada <ada@example.org>"]`,
		`allowed_email_domains = ["@example.org", "*.example.com", "https://example.net/", ""]`, `required_limits = ["anual_subscription_fee_limit"]`,
	), User("ada", Ada)).Fails("validate").Has(
		"Write 0 to allow none", `"ada" is not an email`, "null value", "with no name or spaces", `write "example.org"`, "list each one",
		`write "example.net"`, `"" is not a domain`, "did you mean "+Annual+"?",
	)
	w.Config(Guardrails("max_invitations = -1", "max_limits = { fresh_limit = 5, sqkm_limit = -1, "+Annual+" = null }"), User("ada", Ada)).
		Fails("validate").Has("Write 0 to allow none", "did you mean "+Fresh+"?", "must be at least 0", "null value")
}
