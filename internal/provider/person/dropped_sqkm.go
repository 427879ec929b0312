package person

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// DroppedSqKm is the ids of the users whose sqkm_limit ARD did not store. It tells them from users whose limit
// was cleared in the dashboard, which looks the same in a reply but must show as drift.
type DroppedSqKm map[string]bool

const droppedSqKmKey = "dropped_sqkm_limit"

// LoadDroppedSqKm reads them from private state.
func LoadDroppedSqKm(ctx context.Context, private PrivateState, diags *diag.Diagnostics) DroppedSqKm {
	dropped := DroppedSqKm{}
	LoadPrivate(ctx, private, droppedSqKmKey, &dropped, diags)
	return dropped
}

// Save writes them to private state.
func (d DroppedSqKm) Save(ctx context.Context, private PrivateState, diags *diag.Diagnostics) {
	maps.DeleteFunc(d, func(_ string, dropped bool) bool { return !dropped })
	SavePrivate(ctx, private, droppedSqKmKey, d, diags)
}

// note records what the successful writes did to sqkm_limit, and warns of each that ARD dropped.
func (d DroppedSqKm) note(outcomes []reconcile.Outcome, diags *diag.Diagnostics) {
	var emails []string
	for _, outcome := range outcomes {
		id := outcome.AfterApply.ID
		if !outcome.StaysInState() {
			delete(d, id)
		}
		if outcome.Result != reconcile.Done || !outcome.Fields.HasAny(ard.FieldSqKmLimit) {
			continue
		}
		d[id] = directory.LacksSqKm(outcome.AfterApply.User, outcome.After)
		if d[id] {
			emails = append(emails, outcome.Email())
		}
	}
	if len(emails) > 0 {
		slices.Sort(emails)
		diags.AddWarning("sqkm_limit is not in force for "+report.Names(emails), "ARD does not store sqkm_limit, so nothing caps the area that they order. "+
			"Terraform keeps the value in the state, and does not send it again. Use limits to cap what they spend instead."+report.ListIfSeveral(emails))
	}
}

// WithConfiguredLimit puts the configured limit in the place of a dropped one, so that the next plan is empty.
func (d DroppedSqKm) WithConfiguredLimit(user ard.User, configured ard.Limit) ard.User {
	if d[user.ID] && user.SqKmLimit.Set {
		delete(d, user.ID) // ARD stores it after all
	} else if d[user.ID] {
		user.SqKmLimit = configured
	}
	return user
}

// WithoutDroppedLimit is the user as ARD holds them.
func (d DroppedSqKm) WithoutDroppedLimit(user ard.User) ard.User {
	if d[user.ID] {
		user.SqKmLimit = ard.Limit{}
	}
	return user
}
