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
	for i, request := range requests {
		request = request.InRoster()
		if request.Role == reconcile.Joiner && t.snapshot != nil {
			request.Snapshot = t.snapshot.entry(request.Email())
		}
		if request.Role == reconcile.Leaver || request.Role == reconcile.Unlisted {
			request = r.fateOfLeaver(t, request)
		}
		requests[i] = request
	}
	return requests
}

// fateOfLeaver says what becomes of someone whom the roster does not list. They are deactivated, unless a reason below spares them.
func (r *rosterResource) fateOfLeaver(t transition, leaver reconcile.Request) reconcile.Request {
	email := leaver.Email()
	if t.exempt.has(email) {
		leaver.Role = reconcile.Forgotten // the configuration says to leave them as they are
		return leaver
	}
	if t.snapshot != nil && r.IsCaller(email) != t.wasRefreshedBy(email) {
		leaver.CallerChanged = true // the plan may have been made with another login, so it is unknown what it showed
		return leaver
	}
	if r.IsCaller(email) {
		leaver.Role = reconcile.Forgotten // deactivating them would lock the provider out
		return leaver
	}
	if t.exemptUnknown {
		leaver.Unknown = ard.FieldActive // they may turn out to be exempt
	}
	return leaver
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
