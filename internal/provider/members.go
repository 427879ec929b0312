package provider

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// member is one person, as a state or a plan holds them: an ard_user, or an entry of a roster.
type member struct {
	profileModel
	email             string // as it is spelt
	id                string // empty until their record is known
	created, modified string // only an ard_user keeps these
}

func (m member) user() ard.User {
	return ard.User{Profile: m.profile(m.email), ID: m.id, Created: m.created, Modified: m.modified}
}

// withValuesOf returns the member as ARD holds them.
func (m member) withValuesOf(user ard.User) member {
	m.profileModel = m.profileModel.withValuesOf(user.Profile)
	m.id, m.created, m.modified = user.ID, user.Created, user.Modified
	if !ard.SameEmail(m.email, user.Email) {
		m.email = user.Email
	}
	return m
}

// members holds a resource's people by email key.
type members map[string]member

func (ms members) sorted() []member {
	sorted := make([]member, 0, len(ms))
	for _, key := range slices.Sorted(maps.Keys(ms)) {
		sorted = append(sorted, ms[key])
	}
	return sorted
}

func (ms members) get(email string) (member, bool) {
	m, ok := ms[ard.EmailKey(email)]
	return m, ok
}

func (ms members) has(email string) bool {
	_, ok := ms.get(email)
	return ok
}

func (ms members) put(m member) { ms[ard.EmailKey(m.email)] = m }

// transition is a resource going from the people in its state to those in its plan.
// It turns them into requests for the reconciler, and the outcomes back into state.
type transition struct {
	prior, planned members
	dropped        droppedSqKm
}

// requests asks for each person what an ard_user would. A roster adjusts some of them.
func (t transition) requests() []reconcile.Request {
	requests := make([]reconcile.Request, 0, len(t.planned))
	for _, old := range t.prior.sorted() {
		if !t.planned.has(old.email) {
			requests = append(requests, reconcile.Release(reconcile.Leaver, t.dropped.withoutDroppedLimit(old.user())))
		}
	}
	for _, planned := range t.planned.sorted() {
		request := reconcile.Request{Role: reconcile.Joiner, NotReadAtPlan: true, Want: planned.profile(planned.email), Unknown: planned.unknown()}
		if old, isMember := t.prior.get(planned.email); isMember {
			known := old.user()
			request.Role, request.NotReadAtPlan, request.AtPlan = reconcile.Member, false, reconcile.Found(t.dropped.withoutDroppedLimit(known))
			if request.Want.SqKmLimit == known.SqKmLimit {
				request.Want.SqKmLimit = request.AtPlan.SqKmLimit // one that ARD dropped is not sent again
			}
		}
		requests = append(requests, request)
	}
	return requests
}

// record is the people whom the state holds after an apply. It saves the private state that goes with them.
func (t transition) record(ctx context.Context, outcomes []reconcile.Outcome, private privateState, diags *diag.Diagnostics) members {
	team := make(members, len(outcomes))
	for _, outcome := range outcomes {
		if outcome.StaysInState() {
			team.put(t.recorded(outcome))
		}
	}
	t.dropped.note(outcomes, diags)
	t.dropped.save(ctx, private, diags)
	diags.Append(private.SetKey(ctx, firstPlanKey, nil)...)
	return team
}

func (t transition) recorded(outcome reconcile.Outcome) member {
	afterApply := outcome.AfterApply
	planned, isPlanned := t.planned.get(outcome.Email())
	old, wasMember := t.prior.get(outcome.Email())

	if outcome.Result == reconcile.Done {
		// The state must match the plan. Whatever else has changed since is drift for the next one.
		planned.id, planned.created, planned.modified = afterApply.ID, afterApply.Created, afterApply.Modified
		if wasMember {
			planned.id, planned.created = old.id, old.created
		}
		return planned
	}
	if !wasMember {
		return planned.withValuesOf(afterApply.User)
	}
	if isPlanned {
		old.email = planned.email
	}
	if !afterApply.Exists {
		return old // only a refresh may conclude that someone is gone
	}
	return old.withValuesOf(t.dropped.withConfiguredLimit(afterApply.User, old.user().SqKmLimit))
}
