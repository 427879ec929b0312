package provider

import (
	"context"
	"encoding/json"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// privateState is the framework's private state, whose own type is internal.
type privateState interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

func loadPrivate(ctx context.Context, private privateState, key string, into any, diags *diag.Diagnostics) {
	if raw, more := private.GetKey(ctx, key); !failed(diags, more) && raw != nil {
		report(diags, "Damaged private state", json.Unmarshal(raw, into))
	}
}

func savePrivate(ctx context.Context, private privateState, key string, value any, diags *diag.Diagnostics) {
	if raw, err := json.Marshal(value); !report(diags, "Cannot save private state", err) {
		diags.Append(private.SetKey(ctx, key, raw)...)
	}
}

// To replace a resource, Terraform plans it twice: with its prior state, then without. Only the second shows
// that a -replace is under way, and its warnings are never printed. Private state passes from the first to the second.
const firstPlanKey = "first_plan"

// firstPlan is what the second plan needs to know of the first.
type firstPlan struct {
	Spared []string `json:"spared,omitempty"` // whom it promised to leave active
}

func (p firstPlan) save(ctx context.Context, private privateState, diags *diag.Diagnostics) {
	savePrivate(ctx, private, firstPlanKey, p, diags)
}

// loadFirstPlan returns nil unless this is the second plan.
func loadFirstPlan(ctx context.Context, private privateState, hasPrior bool, diags *diag.Diagnostics) (first *firstPlan) {
	if !hasPrior {
		loadPrivate(ctx, private, firstPlanKey, &first, diags)
	}
	return first
}

// forgetFirstPlan is for a resource that is gone, whose private state Terraform hands to the plan that creates it anew.
func forgetFirstPlan(ctx context.Context, private privateState, diags *diag.Diagnostics) {
	diags.Append(private.SetKey(ctx, firstPlanKey, nil)...)
}
