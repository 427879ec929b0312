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
	unlisted      emailSet // as the plan saw them
	exclusive     bool
	exempt        emailSet
	exemptUnknown bool
}

// newTransition takes nil for a roster that does not exist.
func (r *rosterResource) newTransition(prior, planned *model) transition {
	t := transition{Transition: r.Transition(prior.entries(), planned.entries())}
	if prior != nil && planned != nil {
		t.unlisted = emailsIn(prior.Unlisted.Elements())
	}
	if planned != nil {
		t.exclusive, t.exempt = planned.Exclusive.ValueBool(), emailsIn(planned.Exempt.Elements())
		t.exemptUnknown = planned.Exempt.IsUnknown() || slices.ContainsFunc(planned.Exempt.Elements(), attr.Value.IsUnknown)
	}
	return t
}

func (t transition) isCreate() bool  { return t.Prior == nil }
func (t transition) isDestroy() bool { return t.Planned == nil }

func (t transition) isUnlisted(email string) bool {
	return !t.Planned.Has(email) && !t.exempt.has(email)
}

func (r *rosterResource) requests(ctx context.Context, t transition, diags *diag.Diagnostics) []reconcile.Request {
	requests := append(t.Requests(), r.evictions(ctx, t, diags)...)
	for i, request := range requests {
		switch request.Role {
		case reconcile.Joiner:
			requests[i] = t.asJoiner(request)
		case reconcile.Leaver, reconcile.Unlisted:
			requests[i] = r.asLeaver(t, request)
		}
	}
	return requests
}

// asJoiner lets a joiner be active already. Once a roster exists, another name in ARD points to a mistyped email.
func (t transition) asJoiner(joiner reconcile.Request) reconcile.Request {
	joiner.TakeOverRule = reconcile.TakeOverSameName
	if t.isCreate() {
		joiner.TakeOverRule = reconcile.TakeOverAnyone
	}
	if t.unlisted.has(joiner.Email()) {
		joiner.AtPlan.Exists, joiner.AtPlan.Active = true, true
	}
	return joiner
}

// asLeaver says what becomes of someone whom the roster does not list. They are deactivated, unless a reason below spares them.
func (r *rosterResource) asLeaver(t transition, leaver reconcile.Request) reconcile.Request {
	switch email := leaver.Email(); {
	case t.exempt.has(email), t.isDestroy() && r.IsCaller(email):
		leaver.Role = reconcile.Forgotten
	case t.exemptUnknown:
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
			requests = append(requests, reconcile.Release(reconcile.Unlisted, reconcile.Found(user)))
		}
	}
	return requests
}
