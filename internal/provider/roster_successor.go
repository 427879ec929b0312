package provider

import (
	"context"
	"maps"
	"sync"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"

	"github.com/hashicorp/terraform-plugin-framework/diag"
)

// successor is what the plan of a replacement tells the destroy that comes first, which gets its private state.
type successor struct {
	// Joiners is for a -replace, whose create would otherwise not know how the plan saw them.
	Joiners emailSet `json:"joiners,omitempty"`
	// Keeps is for a tainted roster, which Terraform plans as a new one: those whom the destroy leaves active.
	Keeps emailSet `json:"keeps,omitempty"`
}

const successorKey = "successor"

func (s successor) save(ctx context.Context, private privateState, diags *diag.Diagnostics) {
	savePrivate(ctx, private, successorKey, s, diags)
}

func loadSuccessor(ctx context.Context, private privateState, diags *diag.Diagnostics) (s successor) {
	loadPrivate(ctx, private, successorKey, &s, diags)
	// A destroy that fails saves its private state, and a later one has no successor.
	diags.Append(private.SetKey(ctx, successorKey, nil)...)
	return s
}

func (t rosterTransition) joiners() emailSet {
	joiners := emailSet{}
	for key := range t.after {
		if !t.before.has(key) {
			joiners[key] = true
		}
	}
	return joiners
}

func (t rosterTransition) kept() emailSet {
	kept := maps.Clone(t.exempt)
	for key := range t.after {
		kept[key] = true
	}
	return kept
}

// sightings holds how the plan saw the joiners of a replaced roster, from its destroy until its create.
type sightings struct{ byEmailKey sync.Map }

func (s *sightings) keep(joiners emailSet, seen outsiders) {
	for email := range joiners {
		s.byEmailKey.Store(email, seen.record(email))
	}
}

func (s *sightings) find(email string) (reconcile.Record, bool) {
	stored, _ := s.byEmailKey.Load(ard.EmailKey(email))
	record, found := stored.(reconcile.Record)
	return record, found
}
