package provider

import (
	"context"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// planReplacement is the second plan of a -replace. It decides on the destroy, and then on the create.
func (r *rosterResource) planReplacement(ctx context.Context, first firstPlan, t rosterTransition, planned *rosterModel, resp *resource.ModifyPlanResponse) {
	diags := &resp.Diagnostics
	if promise := brokenPromise(first, t); promise != "" {
		diags.AddError("Cannot replace the roster yet", promise+". Apply once without -replace first.")
		return
	}

	t.before, t.sight = first.before, loadSight(ctx, resp.Private, diags)
	destroy := rosterTransition{transition: transition{before: t.before}, sight: t.sight}
	r.decide(ctx, r.sparingCaller(r.requests(ctx, destroy, diags)), diags)
	if planned.Users.IsUnknown() || diags.HasError() {
		return
	}

	changes := r.decide(ctx, r.requests(ctx, t, diags), diags)
	refuseUnannounced(rosterWarnings, first, changes, diags)
	savePrivate(ctx, resp.Private, successorKey, r.successorOf(changes), diags)

	// The create will take everyone for a joiner. With create_before_destroy, these ids are all that guards it.
	for i := range changes {
		if changes[i].Role == reconcile.Member {
			changes[i].Role = reconcile.Joiner
		}
	}
	planned.UserIDs = plannedIDs(changes)
}

// brokenPromise names something that the first plan announced and a replacement would not do.
func brokenPromise(first firstPlan, t rosterTransition) string {
	for _, change := range first.changes {
		isExempt := change.Role == reconcile.Spared && t.exempt.has(change.Email())
		mayBeExempt := change.Role == reconcile.Leaver && t.exemptUnknown
		if isExempt || mayBeExempt {
			return "Replacing it would deactivate " + change.Email() + ", whom this change may move to exempt_emails"
		}
		if change.Role == reconcile.Unlisted {
			return "A replacement would not deactivate the unlisted, such as " + change.Email()
		}
	}
	return ""
}

// successor is what the plan of a new roster tells the destroy of one that it replaces, which gets its private state.
// With that, the create plans again exactly as before. If Terraform stopped it then, no state would hold the team.
type successor struct {
	Planner string    `json:"planner"`
	Wants   emailSet  `json:"wants"`
	Seen    outsiders `json:"seen"`
	// Keeps is whom the destroy leaves active. Only a tainted roster has any: nobody asked for its replacement.
	Keeps emailSet `json:"keeps"`
}

const successorKey = "successor"

func (r *rosterResource) successorOf(changes []reconcile.Change) successor {
	s := successor{Planner: r.client.Caller().Email, Wants: emailSet{}, Seen: outsiders{}}
	for _, change := range changes {
		if !change.IsManaged() {
			continue
		}
		key := ard.EmailKey(change.Email())
		s.Wants[key] = true
		if change.Seen.Exists {
			s.Seen[key] = outsiderFrom(change.Seen.User)
		}
	}
	return s
}

func loadSuccessor(ctx context.Context, private privateState, diags *diag.Diagnostics) (s successor) {
	loadPrivate(ctx, private, successorKey, &s, diags)
	// A destroy that fails saves its private state, and a later one has no successor.
	diags.Append(private.SetKey(ctx, successorKey, nil)...)
	return s
}

// checkApplier stops before the destroy what might otherwise stop the create, as some rules depend on who is signed in.
func (s successor) checkApplier(applier string, diags *diag.Diagnostics) {
	if !ard.SameEmail(applier, s.Planner) && (s.Wants.has(applier) || s.Wants.has(s.Planner)) {
		diags.AddError("Cannot replace the roster", s.Planner+" made this plan and "+applier+" is applying it, and the roster holds one of them. "+
			"Nothing was changed. Plan again as the admin who will apply.")
	}
}

// sightings holds how the plan saw the people of a replaced roster, from its destroy until its create.
type sightings struct{ byEmailKey sync.Map }

func (s *sightings) keep(next successor) {
	for email := range next.Wants {
		s.byEmailKey.Store(email, next.Seen.record(email))
	}
}

func (s *sightings) find(email string) (reconcile.Record, bool) {
	stored, _ := s.byEmailKey.Load(ard.EmailKey(email))
	record, found := stored.(reconcile.Record)
	return record, found
}
