package provider

import (
	"context"
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
)

// droppedSqKm is the ids of the users whose sqkm_limit ARD did not store. It tells them from users whose limit
// was cleared in the dashboard, which looks the same in a reply but must show as drift.
type droppedSqKm map[string]bool

const droppedSqKmKey = "dropped_sqkm_limit"

func loadDroppedSqKm(ctx context.Context, private privateState, diags *diag.Diagnostics) droppedSqKm {
	dropped := droppedSqKm{}
	loadPrivate(ctx, private, droppedSqKmKey, &dropped, diags)
	return dropped
}

func (d droppedSqKm) save(ctx context.Context, private privateState, diags *diag.Diagnostics) {
	maps.DeleteFunc(d, func(_ string, dropped bool) bool { return !dropped })
	savePrivate(ctx, private, droppedSqKmKey, d, diags)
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
