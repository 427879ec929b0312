package provider

import (
	"context"
	"encoding/json"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
)

// privateState is the framework's private state, whose own type is internal.
type privateState interface {
	GetKey(ctx context.Context, key string) ([]byte, diag.Diagnostics)
	SetKey(ctx context.Context, key string, value []byte) diag.Diagnostics
}

// isSecondPlan reports the second of the two plans that Terraform asks for when it replaces a resource.
// That one has no prior state, but gets the private state of the first, and its warnings are never shown.
func isSecondPlan(ctx context.Context, private privateState, hasPrior bool, diags *diag.Diagnostics) bool {
	const key = "planned_with_prior"
	if hasPrior {
		diags.Append(private.SetKey(ctx, key, []byte("true"))...)
		return false
	}
	value, more := private.GetKey(ctx, key)
	diags.Append(more...)
	return value != nil
}

// droppedSqKm is the ids of the users whose sqkm_limit ARD did not store. It tells them from users whose limit
// was cleared in the dashboard, which looks the same in a reply but must show as drift.
type droppedSqKm map[string]bool

const droppedSqKmKey = "dropped_sqkm_limit"

func loadDroppedSqKm(ctx context.Context, private privateState, diags *diag.Diagnostics) droppedSqKm {
	dropped := droppedSqKm{}
	if raw, more := private.GetKey(ctx, droppedSqKmKey); !failed(diags, more) && raw != nil {
		report(diags, "Damaged private state", json.Unmarshal(raw, &dropped))
	}
	return dropped
}

func (d droppedSqKm) save(ctx context.Context, private privateState, diags *diag.Diagnostics) {
	maps.DeleteFunc(d, func(_ string, dropped bool) bool { return !dropped })
	raw, err := json.Marshal(d)
	if !report(diags, "Cannot save private state", err) {
		diags.Append(private.SetKey(ctx, droppedSqKmKey, raw)...)
	}
}

// note records what a successful write did to sqkm_limit, and reports whether it sent one that ARD dropped.
func (d droppedSqKm) note(user ard.User, before, want ard.Profile) bool {
	if before.SqKmLimit == want.SqKmLimit {
		return false
	}
	d[user.ID] = directory.DroppedSqKm(user, want)
	return d[user.ID]
}

// mask puts the configured limit in the place of a dropped one, so that the next plan is empty.
func (d droppedSqKm) mask(user ard.User, configured ard.Limit) ard.User {
	if d[user.ID] && user.SqKmLimit.Set {
		delete(d, user.ID) // ARD stores it after all
	} else if d[user.ID] {
		user.SqKmLimit = configured
	}
	return user
}

// unmask is the user as ARD holds them.
func (d droppedSqKm) unmask(user ard.User) ard.User {
	if d[user.ID] {
		user.SqKmLimit = ard.Limit{}
	}
	return user
}
