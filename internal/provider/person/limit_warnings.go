package person

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// No message here prints an amount, because the configuration may have marked it as sensitive.

var liftWarning = Warning{
	Will: "This plan lifts a limit for %s", May: "This plan may lift a limit for %s",
	Detail:  "-1 means no limit. To keep a limit, write its amount instead.",
	Chance:  liftsAnyLimit,
	Note:    liftedLimits,
	Explain: explainOldEmail,
}

func liftsAnyLimit(change reconcile.Change) (chance reconcile.Chance) {
	for limit := range change.WrittenLimits.Each() {
		chance = max(chance, change.Lifts(limit))
	}
	return chance
}

func liftedLimits(change reconcile.Change) string {
	var lifted ard.Fields
	for limit := range change.WrittenLimits.Each() {
		if change.Lifts(limit) != reconcile.No {
			lifted |= limit
		}
	}
	if lifted.HasAny(change.Unseen()) {
		return lifted.String() + " (ARD does not show the limits that they have)"
	}
	return lifted.String()
}

func explainOldEmail(changes []reconcile.Change) string {
	for _, change := range changes {
		if change.HasOldEmail() {
			return "That compares " + change.Email() + " with their old email, " + change.UnderOldEmail.Email + "."
		}
	}
	return ""
}

// refuseOmittedLimits keeps a deleted line, a blank cell or an import from meaning anything by accident.
func refuseOmittedLimits(changes []reconcile.Change, diags *diag.Diagnostics) {
	var emails, lines []string
	problem := "Terraform's state holds an amount for each of these limits, but your configuration leaves it out:"
	for _, change := range changes {
		omitted := change.OmittedLimits()
		if omitted == 0 {
			continue
		}
		emails, lines = append(emails, change.Email()), append(lines, change.Email()+": "+omitted.String())
		if change.HasOldEmail() {
			problem = "The new user would start without these limits, which " + change.UnderOldEmail.Email + " has or may have. " +
				"Your configuration leaves them out, ignore_changes hides them, or they are known only after apply:"
		}
	}
	if len(emails) > 0 {
		diags.AddError("The configuration leaves out a limit of "+report.Names(emails),
			problem+report.List(lines)+"\n\nWrite the amount, which ARD's dashboard shows. To lift a limit on purpose, write -1.")
	}
}

// SendsAnnualAboveAccount is whether ARD gets an annual limit that it refuses. It reads the account only if such a limit may be sent.
func (r Reviewer) SendsAnnualAboveAccount(ctx context.Context, change reconcile.Change) reconcile.Chance {
	chance := change.SendsAnnual()
	if chance == reconcile.No {
		return reconcile.No
	}
	account, err := r.Client.SharedAccount(ctx)
	ceiling := account.AnnualLimit()
	if err != nil || !ceiling.Set || change.After.Limits.Annual.Amount <= ceiling.Amount {
		return reconcile.No // a failed read is no reason to hold up a plan, as ARD itself checks the limit
	}
	return chance
}

func (r Reviewer) annualWarning(ctx context.Context) Warning {
	return Warning{
		Will: "This plan sets an annual limit above the account's for %s", May: "This plan may set an annual limit above the account's for %s",
		Detail: "ARD refuses such a limit, so apply will fail for them. A change to any fee limit sends the annual limit too. " +
			"Write an annual limit that is no higher than the account's, which the data source ard_account shows.",
		Chance: func(change reconcile.Change) reconcile.Chance { return r.SendsAnnualAboveAccount(ctx, change) },
	}
}
