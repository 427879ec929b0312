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
	sight         *sight // nil when the roster is being created
	unlisted      emailSet
	exclusive     bool
	exempt        emailSet
	exemptUnknown bool
}

// newRosterTransition takes nil for a roster that does not exist.
func newRosterTransition(ctx context.Context, prior, planned *rosterModel, private privateState, diags *diag.Diagnostics) rosterTransition {
	var t rosterTransition
	t.transition = transition{before: prior.members(), after: planned.members(), dropped: loadDroppedSqKm(ctx, private, diags)}
	if prior != nil {
		t.sight, t.unlisted = loadSight(ctx, private, diags), emailsIn(prior.Unlisted.Elements())
	}
	if planned != nil {
		t.exclusive, t.exempt, t.exemptUnknown = planned.Exclusive.ValueBool(), emailsIn(planned.Exempt.Elements()), !planned.exemptIsKnown()
	}
	return t
}

// spares reports whom the roster never deactivates: the exempt, and the admin who made the plan.
func (t rosterTransition) spares(email string) bool {
	return t.exempt.has(email) || t.sight != nil && ard.SameEmail(email, t.sight.planner)
}

func (t rosterTransition) isUnlisted(email string) bool {
	return !t.after.has(email) && !t.spares(email)
}

func (r *rosterResource) requests(ctx context.Context, t rosterTransition, diags *diag.Diagnostics) []reconcile.Request {
	requests := append(t.requests(), r.evictions(ctx, t, diags)...)
	for i := range requests {
		request := &requests[i]
		switch {
		case request.Role == reconcile.Joiner:
			request.MayTakeOver = true
			if t.sight != nil {
				request.Seen, request.Unseen = t.sight.outsiders.record(request.Email()), false
			} else if seen, found := r.sightings.find(request.Email()); found {
				request.Seen, request.Unseen = seen, false
			}
		case request.Role == reconcile.Member:
		case t.spares(request.Email()):
			request.Role = reconcile.Spared
		case t.exemptUnknown:
			request.Unknown = ard.FieldActive
		}
	}
	return requests
}

// sparingCaller is for a destroy, which goes ahead even if another admin planned it.
func (r *rosterResource) sparingCaller(requests []reconcile.Request) []reconcile.Request {
	for i, request := range requests {
		if r.isCaller(request.Email()) {
			requests[i].Role = reconcile.Spared
		}
	}
	return requests
}

// evictions covers every active record of those whom the plan shows leaving unlisted_emails.
func (r *rosterResource) evictions(ctx context.Context, t rosterTransition, diags *diag.Diagnostics) (requests []reconcile.Request) {
	if !t.exclusive || len(t.unlisted) == 0 {
		return nil
	}
	users, err := r.users.List(ctx, directory.Filter{ActiveOnly: true})
	report(diags, "Cannot list the ARD users", err)
	for _, user := range users {
		if t.unlisted.has(user.Email) && t.isUnlisted(user.Email) {
			user.Email = ard.EmailKey(user.Email) // as unlisted_emails spells it
			requests = append(requests, reconcile.Release(reconcile.Unlisted, user))
		}
	}
	return requests
}

// unlistedAmong picks the unlisted from the outsiders.
func (c connection) unlistedAmong(all outsiders, exempt emailSet) emailSet {
	unlisted := emailSet{}
	for email, o := range all {
		if o.Active && !exempt.has(email) && !c.isCaller(email) {
			unlisted[email] = true
		}
	}
	return unlisted
}
