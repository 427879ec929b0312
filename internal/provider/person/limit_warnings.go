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
	Detail: "If your configuration leaves a limit out, apply removes that limit from ARD. To keep the limit, write it in the configuration. If it is there, check its spelling, because Terraform ignores a misspelt key.",
	Chance: func(c reconcile.Change) (chance reconcile.Chance) {
		for limit := range ard.AllLimits.Each() {
			chance = max(chance, c.Lifts(limit))
		}
		return chance
	},
	Note: liftedLimits,
}

func liftedLimits(c reconcile.Change) string {
	if c.Before.Summary {
		return "ARD does not show the limits that they had"
	}
	var lifted []string
	for limit := range ard.AllLimits.Each() {
		switch {
		case c.Lifts(limit) == reconcile.No:
		case c.Unknown.HasAny(limit):
			lifted = append(lifted, fmt.Sprintf("%s %s -> unknown", limit.Name(), c.LimitsBefore().Show(limit)))
		default:
			lifted = append(lifted, fmt.Sprintf("%s %s -> none", limit.Name(), c.LimitsBefore().Show(limit)))
		}
	}
	return strings.Join(lifted, ", ")
}

// AnnualAboveAccount gives the account's annual limit, and the changes that set a higher one, which ARD refuses.
// It reads the account only when some change sets an annual limit.
func AnnualAboveAccount(ctx context.Context, client *ard.Client, changes []reconcile.Change) (ceiling ard.Limit, tooHigh []reconcile.Change) {
	for _, change := range changes {
		if !change.Fields.HasAny(ard.FieldAnnual) || !change.After.Limits.Annual.Set {
			continue
		}
		account, err := client.SharedAccount(ctx)
		if err != nil {
			return ard.Limit{}, nil // that is no reason to hold up a plan, as ARD itself checks the limit
		}
		ceiling = account.AnnualLimit()
		if ceiling.Set && change.After.Limits.Annual.Amount > ceiling.Amount {
			tooHigh = append(tooHigh, change)
		}
	}
	return ceiling, tooHigh
}

func warnOfAnnualAboveAccount(ctx context.Context, client *ard.Client, changes []reconcile.Change, diags *diag.Diagnostics) {
	ceiling, tooHigh := AnnualAboveAccount(ctx, client, changes)
	if len(tooHigh) == 0 {
		return
	}
	w := Warning{
		Will:   "This plan sets an annual limit above the account's for %s",
		Detail: fmt.Sprintf("The account's annual limit is %s. ARD refuses a higher limit for a user, so apply will fail for them. Lower their limit.", ceiling),
		Chance: func(reconcile.Change) reconcile.Chance { return reconcile.Yes },
		Note:   func(c reconcile.Change) string { return c.After.Show(ard.FieldAnnual) },
	}
	w.addFor(w.Will, reconcile.Yes, tooHigh, diags)
}
