package provider

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

var liftWarning = warning{
	will: "This plan lifts a limit for %s", may: "This plan may lift a limit for %s",
	detail: "A limit that the configuration omits becomes none. If you meant to keep it, check its spelling: Terraform drops a misspelt key without a word.",
	chance: func(c reconcile.Change) (chance reconcile.Chance) {
		for limit := range ard.AllLimits.Each() {
			chance = max(chance, c.Lifts(limit))
		}
		return chance
	},
	note: liftedLimits,
}

func liftedLimits(c reconcile.Change) string {
	if c.Before.Summary {
		return "ARD does not show the limits that they had"
	}
	var lifted []string
	for limit := range ard.AllLimits.Each() {
		switch c.Lifts(limit) {
		case reconcile.Yes:
			lifted = append(lifted, fmt.Sprintf("%s %s -> none", limit.Name(), c.Before.Show(limit)))
		case reconcile.Maybe:
			lifted = append(lifted, fmt.Sprintf("%s %s -> unknown", limit.Name(), c.Before.Show(limit)))
		}
	}
	return strings.Join(lifted, ", ")
}

// warnOfAnnualAboveAccount reads the account only when some change sets an annual limit.
func (c connection) warnOfAnnualAboveAccount(ctx context.Context, changes []reconcile.Change, diags *diag.Diagnostics) {
	var setting []reconcile.Change
	for _, change := range changes {
		if change.Fields.Has(ard.FieldAnnual) && change.After.Limits.Annual.Set {
			setting = append(setting, change)
		}
	}
	if len(setting) == 0 {
		return
	}
	account, err := c.client.SharedAccount(ctx)
	if err != nil {
		return // only a warning is lost: ARD itself checks the limit
	}
	ceiling := account.AnnualLimit()
	warn([]warning{{
		will:   "This plan sets an annual limit above the account's for %s",
		detail: fmt.Sprintf("The account's annual limit is %s, and ARD refuses more for a user, so apply will fail for them. Lower it.", ceiling),
		chance: certainly(func(c reconcile.Change) bool { return ceiling.Set && c.After.Limits.Annual.Amount > ceiling.Amount }),
		note:   func(c reconcile.Change) string { return c.After.Show(ard.FieldAnnual) },
	}}, setting, diags)
}

// warnOfEmptyLimits takes nil for a user who does not exist.
func warnOfEmptyLimits(prior, planned *userResourceModel, diags *diag.Diagnostics) {
	if planned == nil || planned.Limits.IsNull() || planned.Limits.IsUnknown() || prior != nil && prior.Limits.Equal(planned.Limits) {
		return
	}
	for _, value := range planned.Limits.Attributes() {
		if !value.IsNull() {
			return
		}
	}
	diags.AddAttributeWarning(path.Root("limits"), "limits holds none of the five keys for "+cmp.Or(planned.Email.ValueString(), "this user"),
		"They get no fee limit. Terraform drops a misspelt key without a word, so check the spelling:"+listOf(ard.FeeLimits.Names()))
}
