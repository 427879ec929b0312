package roster

import (
	"context"
	"crypto/sha256"
	"encoding/base64"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// snapshot is how a roster's last refresh saw everyone who is not a member. A plan can add any of them, and apply must
// know how that plan saw them. Only the refresh can tell it, through private state, and it does not see the configuration.
// It is needed until the framework offers store_planned_private, from Terraform's docs/plugin-protocol/tfplugin6.proto,
// and until every supported CLI sends it. Terraform does so only from 1.16.
// Released states hold this format. One from before 0.2.0 has an empty snapshot.
type snapshot struct {
	Outsiders   map[string]ard.Fields `json:"outsiders"` // the Set of each SnapshotEntry, by digest
	RefreshedBy string                `json:"refreshed_by"`
}

const (
	snapshotKey = "snapshot"
	// Where 0.2.0 kept the same by email, with much else about each person.
	oldOutsidersKey, oldRefreshedByKey = "outsiders", "refreshed_by"
)

// digest stands for an email, which is none of a roster's business unless it lists it.
func digest(email string) string {
	sum := sha256.Sum256([]byte(ard.EmailKey(email)))
	return base64.RawStdEncoding.EncodeToString(sum[:9])
}

func (s *snapshot) entry(email string) *reconcile.SnapshotEntry {
	has, exists := s.Outsiders[digest(email)]
	return &reconcile.SnapshotEntry{Exists: exists, Set: has}
}

func loadSnapshot(ctx context.Context, private person.PrivateState, diags *diag.Diagnostics) *snapshot {
	s := &snapshot{Outsiders: map[string]ard.Fields{}}
	var old map[string]struct {
		Active, Admin bool
		Limits        map[string]float64
	}
	var oldRefreshedBy string
	person.LoadPrivate(ctx, private, oldOutsidersKey, &old, diags)
	person.LoadPrivate(ctx, private, oldRefreshedByKey, &oldRefreshedBy, diags)
	s.RefreshedBy = digest(oldRefreshedBy)
	for email, o := range old {
		has := reconcile.SnapshotEntryOf(ard.User{Profile: ard.Profile{Active: o.Active, Admin: o.Admin}}).Set
		for name := range o.Limits {
			limit, _ := ard.AllLimits.Named(name)
			has |= limit
		}
		s.Outsiders[digest(email)] = has
	}
	person.LoadPrivate(ctx, private, snapshotKey, s, diags)
	return s
}

// saveSnapshot notes who is outside the team now, for the next plan, and returns those of them who are unlisted.
func (r *rosterResource) saveSnapshot(ctx context.Context, team person.Entries, exempt emailSet, private person.PrivateState, diags *diag.Diagnostics) types.List {
	users, err := r.Directory.AllByEmail(ctx)
	report.Error(diags, "Cannot list the ARD users", err)
	s, unlisted := snapshot{Outsiders: map[string]ard.Fields{}, RefreshedBy: digest(r.Client.Caller().Email)}, emailSet{}
	var outsiders []ard.User
	for email, user := range users {
		if !team.Has(email) {
			outsiders = append(outsiders, user)
		}
	}
	// Whoever cannot be read stays a summary, whose limits no plan lifts. That is no reason to fail the team.
	_ = r.Directory.FullRecords(ctx, outsiders)
	for _, user := range outsiders {
		email := ard.EmailKey(user.Email)
		s.Outsiders[digest(email)] = reconcile.SnapshotEntryOf(user).Set
		if user.Active && !exempt.has(email) && !r.IsCaller(email) {
			unlisted[email] = true
		}
	}
	person.SavePrivate(ctx, private, snapshotKey, s, diags)
	diags.Append(private.SetKey(ctx, oldOutsidersKey, nil)...)
	diags.Append(private.SetKey(ctx, oldRefreshedByKey, nil)...)
	return unlisted.value()
}
