package provider

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

func guardrails(rules ...string) string {
	return "provider \"ard\" {\nguardrails {\n" + strings.Join(rules, "\n") + "\n}\n}\n"
}

// stopped runs a command that a rule must stop before any write.
func (w *world) stopped(rule string, args ...string) output {
	w.t.Helper()
	out := w.fails(args...).has("The guardrail "+rule+" stops this run", "on purpose")
	w.wantWrites()
	return out
}

func TestGuardrailsOnWhoSomeoneIs(t *testing.T) {
	onBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := newWorld(t)
		strict := guardrails(`allowed_admins = []`, `allowed_email_domains = ["example.com"]`, `required_limits = ["`+fresh+`", "sqkm_limit"]`)
		const misspelt = "limits = { fresh_limit = 5 }"
		w.config(strict, declare("admin = true", misspelt, "sqkm_limit = -1"))
		w.stopped("allowed_admins", "apply").has("allowed_email_domains stops", "required_limits stops", ada+": limits."+fresh+", sqkm_limit")

		allowed := declare("admin = true", "limits = { "+fresh+" = 0 }", "sqkm_limit = 1")
		w.config(guardrails(`allowed_admins = ["ADA@example.org"]`, `allowed_email_domains = ["Example.ORG"]`, `required_limits = ["`+fresh+`"]`), allowed)
		w.run("apply")
		w.wantAccess(ada, true, 1)
		w.wantEmptyPlan()
		guarded := len(w.Requests(""))
		w.config(allowed).wantEmptyPlan()
		w.wantRequests("", guarded)

		w.config(strict, declare("admin = true", "active = false")).run("apply")
		w.wantAccess(ada, false, 1)
	})
}

func TestAdviceOnAnIgnoredValueNamesIgnoreChanges(t *testing.T) {
	w := newWorld(t)
	nobody := guardrails("allowed_admins = []")
	w.config(nobody, user("ada", ada, "admin = true")).stopped("allowed_admins", "apply").lacks("ignore_changes")
	w.config(nobody, user("ada", ada, "lifecycle { ignore_changes = [admin] }")).run("apply")
	w.Edit(ada, func(u *fakeard.User) { u.Admin = true })
	w.stopped("allowed_admins", "apply").has("take it out of ignore_changes")
}

func TestAllowedReactivations(t *testing.T) {
	onBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := newWorld(t)
		nobody := guardrails("allowed_reactivations = []")
		w.AddUser(fakeard.User{Email: ada})
		w.config(nobody, declare()).stopped("allowed_reactivations", "apply").has(ada)
		w.config(guardrails(`allowed_reactivations = ["ADA@example.org"]`), declare()).run("apply")
		w.config(nobody, declare()).run("apply", replacing(t))
		w.wantAccess(ada, true, 0)

		w.deactivate(ada)
		w.stopped("allowed_reactivations", "apply")
		yes, waitedFor := late("true")
		w.config(nobody, declare("active = "+yes), waitedFor).savePlan()
		w.stopped("allowed_reactivations", "apply", "saved")
		w.run("destroy", "-refresh=false")
		w.wantAccess(ada, false, 0)
	})
}

func TestAMoveIsNoReactivation(t *testing.T) {
	w := newWorld(t)
	nobody := guardrails("allowed_reactivations = []")
	w.config(nobody, user("ben", ben), roster("", entry(ada)), otherRoster()).run("apply")
	w.config(nobody, roster(""), otherRoster(entry(ada), entry(ben))).run("apply", "-parallelism=1").lacks("restores access")
	w.wantAccess(ada, true, 1)
	w.wantAccess(ben, true, 1)
}

func TestMaxDeactivationsCoversEveryWayOut(t *testing.T) {
	onBothResources(t, func(t *testing.T, declare func(...string) string) {
		w := newWorld(t)
		const rule = "max_deactivations"
		none := guardrails(rule + " = 0")
		w.config(none, declare()).run("apply")
		w.stopped(rule, "destroy").has(ada, "with an apply or a destroy, raise max_deactivations")
		if strings.HasSuffix(t.Name(), "ard_user") {
			w.stopped(rule, "apply", replacing(t))
		}
		w.config(none, declare("active = false")).stopped(rule, "apply")
		w.config(none, strings.ReplaceAll(declare(), ada, ben)).stopped(rule, "apply")
		no, waitedFor := late("false")
		w.config(none, declare("active = "+no), waitedFor).stopped(rule, "apply")

		w.config(guardrails(rule+" = 1"), declare()).run("apply", replacing(t))
		w.run("destroy")
		w.wantAccess(ada, false, 1)
	})
}

func TestMaxDeactivationsCountsAcrossResources(t *testing.T) {
	w := newWorld(t)
	w.config(user("ada", ada), roster("", entry(ben))).run("apply")
	w.AddUser(fakeard.User{Email: cy, Active: true})
	w.config(guardrails("max_deactivations = 2"), roster("exclusive = true")).stopped("max_deactivations", "apply").has("has reached 3", ada, ben, cy)
}

func TestOneRuleBrokenByAWholeRosterIsOneError(t *testing.T) {
	w := newWorld(t)
	var entries []string
	for i := range 200 {
		entries = append(entries, entry(fmt.Sprintf("user%d@example.com", i)))
	}
	out := w.config(guardrails(`allowed_email_domains = ["example.org"]`), roster("", entries...)).stopped("allowed_email_domains", "plan")
	out.has("user0@example.com", "user199@example.com")
	want(t, "errors", strings.Count(out.text, "Error:"), 1)
}

func TestBadGuardrailsFailValidation(t *testing.T) {
	w := newWorld(t)
	w.config(guardrails("max_deactivation = 1"), user("ada", ada)).fails("validate").has(`Did you mean "max_deactivations"?`)
	w.config(guardrails(
		"max_deactivations = -1", `allowed_admins = ["ada", null]`, `allowed_reactivations = ["Ada <ada@example.org>"]`,
		`allowed_email_domains = ["@example.org", "*.example.com", "https://example.net/", ""]`, `required_limits = ["anual_subscription_fee_limit"]`,
	), user("ada", ada)).fails("validate").has(
		"Write 0 to allow none", `"ada" is not an email`, "null value", "with no name or spaces", `write "example.org"`, "list each one",
		`write "example.net"`, `"" is not a domain`, "did you mean "+annual+"?",
	)
}
