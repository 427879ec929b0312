package person

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

var liftWarning = Warning{
	Will: "This plan lifts a limit for %s", May: "This plan may lift a limit for %s",
	Detail: "If your configuration leaves a limit out, they do not have it after the apply. To keep the limit, write it in the configuration. " +
		"If it is there, check its spelling, because Terraform ignores a misspelt key.",
	Chance:  func(c reconcile.Change) reconcile.Chance { return forAnyLimit(c.Lifts) },
	Note:    liftedLimits,
	Explain: explainOldEmail,
}

// forAnyLimit is the highest chance that any one limit has.
func forAnyLimit(chanceOf func(limit ard.Fields) reconcile.Chance) (chance reconcile.Chance) {
	for limit := range ard.AllLimits.Each() {
		chance = max(chance, chanceOf(limit))
	}
	return chance
}

func liftedLimits(c reconcile.Change) string {
	var lifted []string
	for limit := range c.LimitsBefore().LimitsSet().Each() {
		isHidden := c.Before.Summary && c.LiftsInherited(limit) == reconcile.No
		switch {
		case c.Lifts(limit) == reconcile.No || isHidden:
		case c.Unknown.HasAny(limit):
			lifted = append(lifted, fmt.Sprintf("%s %s -> unknown", limit.Name(), c.LimitsBefore().Show(limit)))
		default:
			lifted = append(lifted, fmt.Sprintf("%s %s -> none", limit.Name(), c.LimitsBefore().Show(limit)))
		}
	}
	if c.Before.Summary {
		lifted = append(lifted, "ARD does not show the limits that they had")
	}
	return strings.Join(lifted, ", ")
}

// explainOldEmail must be true for anyone, because the provider cannot tell whether the two emails are one person's.
func explainOldEmail(changes []reconcile.Change) string {
	for _, change := range changes {
		switch forAnyLimit(change.LiftsInherited) {
		case reconcile.Yes:
			return fmt.Sprintf("This resource's old email, %s, has a limit that its new one lacks.", change.UnderOldEmail.Email)
		case reconcile.Maybe:
			return fmt.Sprintf("This resource's old email, %s, has a limit that its new one may lack.", change.UnderOldEmail.Email)
		}
	}
	return ""
}

// AnnualAboveAccount reports an annual limit that ARD refuses, and gives the account's own. It reads the account only if the limit is set.
func AnnualAboveAccount(ctx context.Context, client *ard.Client, annual ard.Limit) (ceiling ard.Limit, isTooHigh bool) {
	if !annual.Set {
		return ard.Limit{}, false
	}
	account, err := client.SharedAccount(ctx)
	if err != nil {
		return ard.Limit{}, false // that is no reason to hold up a plan, as ARD itself checks the limit
	}
	ceiling = account.AnnualLimit()
	return ceiling, ceiling.Set && annual.Amount > ceiling.Amount
}

func warnOfAnnualAboveAccount(ctx context.Context, client *ard.Client, changes []reconcile.Change, diags *diag.Diagnostics) {
	var ceiling ard.Limit
	var tooHigh []reconcile.Change
	for _, change := range changes {
		if accounts, isTooHigh := AnnualAboveAccount(ctx, client, change.AnnualToSend()); isTooHigh {
			ceiling, tooHigh = accounts, append(tooHigh, change)
		}
	}
	if len(tooHigh) == 0 {
		return
	}
	w := Warning{
		Will:   "This plan sets an annual limit above the account's for %s",
		Detail: fmt.Sprintf("The account's annual limit is %s. ARD refuses a higher limit for a user, so apply will fail for them. Lower their limit.", ceiling),
		Chance: func(reconcile.Change) reconcile.Chance { return reconcile.Yes },
		Note:   func(c reconcile.Change) string { return c.IfReleased().After.Show(ard.FieldAnnual) },
	}
	w.addFor(w.Will, reconcile.Yes, tooHigh, diags)
}
