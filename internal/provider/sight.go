package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// A roster's plan can add anybody, and apply must know how it saw them. Only the refresh can tell it, through
// private state, and that does not see the configuration. So it notes everyone who is not a member.
const (
	outsidersKey = "outsiders"
	plannerKey   = "refreshed_by" // the caller's email
)

// outsiders is people as they were seen from outside a roster, by email key. Released states hold this format.
type outsiders map[string]outsider

type outsider struct {
	ID       string             `json:"id"`
	Name     string             `json:"name"`
	Country  string             `json:"country"`
	JobTitle string             `json:"title,omitempty"`
	Admin    bool               `json:"admin,omitempty"`
	Active   bool               `json:"active,omitempty"`
	Limits   map[string]float64 `json:"limits,omitempty"`
	// Modified is set in the place of Limits when ARD lists only summaries.
	Modified *string `json:"modified,omitempty"`
}

func outsiderFrom(user ard.User) outsider {
	o := outsider{
		ID: user.ID, Name: user.Name, Country: user.CountryCode, JobTitle: user.JobTitle,
		Admin: user.Admin, Active: user.Active, Limits: map[string]float64{},
	}
	if user.Summary {
		o.Modified = &user.Modified
		return o
	}
	for limit := range user.LimitsSet().Each() {
		o.Limits[limit.Name()] = user.Limit(limit).Amount
	}
	return o
}

func (all outsiders) record(email string) reconcile.Record {
	o, exists := all[ard.EmailKey(email)]
	if !exists {
		return reconcile.Record{}
	}
	user := ard.User{ID: o.ID, Profile: ard.Profile{
		Email: email, Name: o.Name, CountryCode: o.Country, JobTitle: o.JobTitle, Admin: o.Admin, Active: o.Active,
	}}
	if o.Modified != nil {
		user.Summary, user.Modified = true, *o.Modified
	}
	for limit := range ard.AllLimits.Each() {
		if amount, set := o.Limits[limit.Name()]; set {
			*user.Limit(limit) = ard.LimitOf(amount)
		}
	}
	return reconcile.Found(user)
}

// sight is what a roster's last refresh saw beyond its members. A state from before 0.2.0 has an empty one.
type sight struct {
	outsiders outsiders
	planner   string
}

func loadSight(ctx context.Context, private privateState, diags *diag.Diagnostics) *sight {
	var s sight
	loadPrivate(ctx, private, outsidersKey, &s.outsiders, diags)
	loadPrivate(ctx, private, plannerKey, &s.planner, diags)
	return &s
}

// look notes who is outside the team now, and saves that for the next plan.
func (c connection) look(ctx context.Context, team members, private privateState, diags *diag.Diagnostics) outsiders {
	users, err := c.users.ByEmailKey(ctx)
	if report(diags, "Cannot list the ARD users", err) {
		return nil
	}
	all := outsiders{}
	for key, user := range users {
		if !team.has(key) {
			all[key] = outsiderFrom(user)
		}
	}
	savePrivate(ctx, private, outsidersKey, all, diags)
	savePrivate(ctx, private, plannerKey, c.client.Caller().Email, diags)
	return all
}
