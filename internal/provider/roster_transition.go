package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/reconcile"
)

// rosterTransition adds to a transition what only a roster has. Plan and apply both take their requests from it.
type rosterTransition struct {
	transition
	snapshot      *snapshot // nil unless the roster is being updated
	unlisted      emailSet
	exclusive     bool
	exempt        emailSet
	exemptUnknown bool
}

// newRosterTransition takes nil for a roster that does not exist.
func newRosterTransition(ctx context.Context, prior, planned *rosterModel, private privateState, diags *diag.Diagnostics) rosterTransition {
	var t rosterTransition
	t.transition = transition{prior: prior.members(), planned: planned.members(), dropped: loadDroppedSqKm(ctx, private, diags)}
	if prior != nil && planned != nil {
		t.snapshot, t.unlisted = loadSnapshot(ctx, private, diags), emailsIn(prior.Unlisted.Elements())
	}
	if planned != nil {
		t.exclusive, t.exempt, t.exemptUnknown = planned.Exclusive.ValueBool(), emailsIn(planned.Exempt.Elements()), !planned.exemptIsKnown()
	}
	return t
}

func (t rosterTransition) wasRefreshedBy(email string) bool {
	return t.snapshot != nil && digest(email) == t.snapshot.RefreshedBy
}

func (t rosterTransition) isUnlisted(email string) bool {
	return !t.planned.has(email) && !t.exempt.has(email) && !t.wasRefreshedBy(email)
}

func (r *rosterResource) requests(ctx context.Context, t rosterTransition, diags *diag.Diagnostics) []reconcile.Request {
	requests := append(t.requests(), r.evictions(ctx, t, diags)...)
	for i := range requests {
		request := &requests[i]
		switch {
		case request.Role == reconcile.Joiner:
			request.MayTakeOver = true
			if t.snapshot != nil {
				request.Snapshot = t.snapshot.entry(request.Email())
			}
		case request.Role == reconcile.Member:
		case t.exempt.has(request.Email()):
			request.Role = reconcile.Forgotten
		case t.snapshot != nil && r.isCaller(request.Email()) != t.wasRefreshedBy(request.Email()):
			request.OtherAdmin = true
		case r.isCaller(request.Email()):
			request.Role = reconcile.Forgotten
		case t.exemptUnknown:
			request.Unknown = ard.FieldActive
		}
	}
	return requests
}

// evictions covers every active record of those whom the plan shows leaving unlisted_emails.
func (r *rosterResource) evictions(ctx context.Context, t rosterTransition, diags *diag.Diagnostics) (requests []reconcile.Request) {
	if !t.exclusive || len(t.unlisted) == 0 {
		return nil
	}
	users, err := r.users.List(ctx, directory.IsInactive)
	report(diags, "Cannot list the ARD users", err)
	for _, user := range users {
		if t.unlisted.has(user.Email) && t.isUnlisted(user.Email) {
			user.Email = ard.EmailKey(user.Email) // as unlisted_emails spells it
			requests = append(requests, reconcile.Release(reconcile.Unlisted, user))
		}
	}
	return requests
}
