package provider_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

func TestBadGuardrailsFailValidation(t *testing.T) {
	w := NewWorld(t)
	w.Config(Guardrails("max_deactivation = 1"), User("ada", Ada)).Fails("validate").Has(`Did you mean "max_deactivations"?`)
	w.Config(Guardrails(
		"max_deactivations = -1", `allowed_admins = ["ada"]`, `allowed_reactivations = ["Ada <ada@example.org>"]`,
		`allowed_email_domains = ["@example.org", "*.example.com", "https://example.net/", ""]`, `required_limits = ["anual_subscription_fee_limit"]`,
	), User("ada", Ada)).Fails("validate").Has(
		"Write 0 to allow none", `"ada" is not an email`, "with no name or spaces", `write "example.org"`, "list each one",
		`write "example.net"`, `"" is not a domain`, "did you mean "+Annual+"?",
	)
	w.Config(Guardrails("max_invitations = -1", "max_limits = { fresh_limit = 5, sqkm_limit = -1 }"), User("ada", Ada)).
		Fails("validate").Has("Write 0 to allow none", "did you mean "+Fresh+"?", "must be at least 0")
}

func TestANullInAGuardrailCountsAsLeftOut(t *testing.T) {
	w := NewWorld(t)
	variable := `variable "rules" {
		type = object({
			cap = optional(number), domains = optional(list(string)), admin = optional(string), required = optional(string)
			ceilings = object({ ` + Annual + ` = optional(number), ` + Fresh + ` = optional(number) })
		})
		default = { ceilings = { ` + Annual + ` = 100 } }
	}`
	rules := Guardrails("max_deactivations = var.rules.cap", "max_invitations = var.rules.cap", "max_limits = var.rules.ceilings",
		"allowed_email_domains = var.rules.domains", "allowed_admins = [var.rules.admin]", "required_limits = [var.rules.required]")

	w.Config(variable, rules, User("ada", Ada, "admin = true", "limits = { "+Annual+" = 101 }")).
		Stopped("max_limits", "apply").Has("allowed_admins stops").Lacks("limits." + Fresh)
	w.Config(variable, rules, User("ada", Ada, "limits = { "+Annual+" = 100 }")).Run("apply")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 100})
}
