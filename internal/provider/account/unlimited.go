package account

import (
	"encoding/json"
	"maps"

	"terraform-provider-ard/internal/ard"
)

// withoutUnlimited leaves out the limits of -1, which arithmetic would take for an amount.
func withoutUnlimited(limits ard.Figures) ard.Figures {
	kept := maps.Clone(limits)
	maps.DeleteFunc(kept, func(name string, _ json.RawMessage) bool { return isUnlimited(limits, name) })
	return kept
}

// limitOfBalance names the limit from which each balance is left.
var limitOfBalance = map[string]string{
	"available_sqkm":           "limit_sqkm",
	"total_imagery_balance":    "annual_subscription_fee_limit",
	"fresh_imagery_balance":    "fresh_imagery_fee_limit",
	"standard_imagery_balance": "standard_imagery_fee_limit",
	"training_imagery_balance": "training_imagery_fee_limit",
}

// limitedBalances leaves out a balance of -1 unless it has a limit, in which case it is overspent by 1.
func limitedBalances(usage ard.Usage) ard.Figures {
	kept, limits := maps.Clone(usage.Available), withoutUnlimited(usage.Limits)
	for balance, limit := range limitOfBalance {
		amount, _ := limits.Number(limit) // reading the limits reports an error
		if amount == nil && isUnlimited(usage.Available, balance) {
			delete(kept, balance)
		}
	}
	return kept
}

// isUnlimited is false for a figure that cannot be read, which then stays and is reported.
func isUnlimited(figures ard.Figures, name string) bool {
	amount, _ := figures.Number(name)
	return amount != nil && *amount == ard.Unlimited
}
