package roster

import (
	"context"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/directory"
	"terraform-provider-ard/internal/provider/person"
	"terraform-provider-ard/internal/provider/report"
	"terraform-provider-ard/internal/reconcile"
)

// transition adds to a person.Transition what only a roster has. Plan and apply both take their requests from it.
type transition struct {
	person.Transition
	snapshot      *snapshot // nil unless the roster is being updated
	unlisted      emailSet
	exclusive     bool
	exempt        emailSet
	exemptUnknown bool
}

// newTransition takes nil for a roster that does not exist.
func newTransition(ctx context.Context, prior, planned *model, private person.PrivateState, diags *diag.Diagnostics) transition {
	var t transition
	t.Transition = person.Transition{Prior: prior.entries(), Planned: planned.entries(), Dropped: person.LoadDroppedSqKm(ctx, private, diags)}
	if prior != nil && planned != nil {
		t.snapshot, t.unlisted = loadSnapshot(ctx, private, diags), emailsIn(prior.Unlisted.Elements())
	}
	if planned != nil {
		t.exclusive, t.exempt = planned.Exclusive.ValueBool(), emailsIn(planned.Exempt.Elements())
		t.exemptUnknown = planned.Exempt.IsUnknown() || slices.ContainsFunc(planned.Exempt.Elements(), attr.Value.IsUnknown)
	}
	return t
}

func (t transition) wasRefreshedBy(email string) bool {
	return t.snapshot != nil && digest(email) == t.snapshot.RefreshedBy
}

func (t transition) isUnlisted(email string) bool {
	return !t.Planned.Has(email) && !t.exempt.has(email) && !t.wasRefreshedBy(email)
}

func (r *rosterResource) requests(ctx context.Context, t transition, diags *diag.Diagnostics) []reconcile.Request {
	requests := append(t.Requests(), r.evictions(ctx, t, diags)...)
	for i := range requests {
		requests[i] = requests[i].InRoster()
		request := &requests[i]
		switch {
		case request.Role == reconcile.Joiner && t.snapshot != nil:
			request.Snapshot = t.snapshot.entry(request.Email())
		case request.IsManaged() || request.Role == reconcile.Forgotten:
		case t.exempt.has(request.Email()):
			request.Role = reconcile.Forgotten
		case t.snapshot != nil && r.IsCaller(request.Email()) != t.wasRefreshedBy(request.Email()):
			request.CallerChanged = true
		case r.IsCaller(request.Email()):
			request.Role = reconcile.Forgotten
		case t.exemptUnknown:
			request.Unknown = ard.FieldActive
		}
	}
	return requests
}

// evictions covers every active record of those whom the plan shows leaving unlisted_emails.
func (r *rosterResource) evictions(ctx context.Context, t transition, diags *diag.Diagnostics) (requests []reconcile.Request) {
	if !t.exclusive || len(t.unlisted) == 0 {
		return nil
	}
	users, err := r.Directory.List(ctx, directory.IsActive)
	report.Error(diags, "Cannot list the ARD users", err)
	for _, user := range users {
		if t.unlisted.has(user.Email) && t.isUnlisted(user.Email) {
			user.Email = ard.EmailKey(user.Email) // as unlisted_emails spells it
			requests = append(requests, reconcile.Release(reconcile.Unlisted, user))
		}
	}
	return requests
}
