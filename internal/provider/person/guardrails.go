package person

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// checkGuardrails adds one error for each rule that the changes would break.
func (r Reviewer) checkGuardrails(changes []reconcile.Change, diags *diag.Diagnostics) {
	for _, breach := range r.Guardrails.Check(changes, r.Client.Caller().Email) {
		diags.AddError(stopsThisRun(breach.Rule), r.explainBreach(breach, changes))
	}
}

func stopsThisRun(rule reconcile.Rule) string {
	return fmt.Sprintf("The guardrail %s stops this run", rule)
}

func (r Reviewer) explainBreach(breach reconcile.Breach, changes []reconcile.Change) string {
	rules := r.Guardrails
	people := report.List(breach.Emails) + "\n\n"
	// Terraform hides ignore_changes from a provider, to which an ignored value looks like one that does not change.
	ignoring := func(fields ard.Fields) string {
		if slices.ContainsFunc(changes, func(c reconcile.Change) bool {
			return c.Role == reconcile.Member && !c.Fields.HasAny(fields) && slices.Contains(breach.Emails, c.Email())
		}) {
			return ", and take that value out of ignore_changes if it is there"
		}
		return ""
	}

	switch breach.Rule {
	case reconcile.AllowedAdmins:
		return "These people would be admins:" + people +
			"Set admin = false for them" + ignoring(ard.FieldAdmin) + ". To allow it on purpose, add them to allowed_admins."
	case reconcile.AllowedEmailDomains:
		return "These people's email domains are not allowed:" + people +
			"Correct the addresses or, to allow them on purpose, add each domain to allowed_email_domains."
	case reconcile.RequiredLimits:
		return "The configuration gives these people no amount for a limit:" + limitsAtFault(breach) + "Write an amount, which -1 is not" + ignoring(ard.AllLimits) + ". " +
			"To allow people without that limit on purpose, take it out of required_limits."
	case reconcile.MaxLimits:
		return "These people would have a higher limit than max_limits allows, or no amount for it in the configuration:" + limitsAtFault(breach) + "Give them at most " +
			describeLimits(rules.MaxLimits) + ignoring(ard.AllLimits) + ". To allow more on purpose, raise max_limits."
	case reconcile.MaxInvitations:
		return explainCap(breach, *rules.MaxInvitations, "be invited", "invite") + "Check that this is the right list of people. " +
			"To go ahead on purpose, raise max_invitations in the provider block for this one run. If a variable sets it, use -var."
	case reconcile.MaxDeactivations:
		return explainCap(breach, *rules.MaxDeactivations, "lose access", "deactivate") + r.HowToKeepAccess + "\n\n" +
			"To deactivate them on purpose, raise max_deactivations in the provider block for this one run. If a variable sets it, use -var. " +
			"Count everyone whom the plan removes, sets inactive or gives a new email."
	}
	return "These people break the rule:" + people
}

func describeLimits(profile ard.Profile) string {
	var limits []string
	for limit := range profile.LimitsSet().Each() {
		limits = append(limits, limit.Name()+" = "+profile.Show(limit))
	}
	return strings.Join(limits, " and ")
}

func limitsAtFault(breach reconcile.Breach) string {
	lines := make([]string, len(breach.Emails))
	for i, email := range breach.Emails {
		lines[i] = email + ": " + breach.Limits[i].String()
	}
	return report.List(lines) + "\n\n"
}

func explainCap(breach reconcile.Breach, most int, fate, verb string) string {
	text := fmt.Sprintf("At most %d may %s in one run, and this plan has reached %d so far. This resource would %s:%s",
		most, fate, len(breach.Emails)+len(breach.Elsewhere), verb, report.List(breach.Emails))
	if len(breach.Elsewhere) > 0 {
		text += "\n\nOther resources would " + verb + ":" + report.List(breach.Elsewhere)
	}
	return text + "\n\n"
}
