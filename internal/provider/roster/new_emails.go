package roster

import (
	"context"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

// markNewEmails gives a row whose email changes the checks of an ard_user's new email. A roster's key is the email, so it sees
// only a leaver and a joiner with the same name. Taking two namesakes for one person can fail a plan, but changes no write.
func (r *rosterResource) markNewEmails(ctx context.Context, requests []reconcile.Request) {
	leavers, joiners := map[string][]reconcile.Record{}, map[string][]*reconcile.Request{}
	for i, request := range requests {
		switch {
		case request.Role == reconcile.Leaver && request.AtPlan.Exists:
			name := ard.NameKey(request.AtPlan.Name)
			leavers[name] = append(leavers[name], request.AtPlan)
		case request.Role == reconcile.Joiner && request.MayBeActive():
			name := ard.NameKey(request.Want.Name)
			joiners[name] = append(joiners[name], &requests[i])
		}
	}
	for name, old := range leavers {
		if len(old) != 1 || len(joiners[name]) != 1 {
			continue
		}
		joiner := joiners[name][0]
		if listed, _ := r.Directory.FindListed(ctx, joiner.Email()); !listed.Active {
			joiner.UnderOldEmail = r.asARDHasThem(ctx, old[0])
		}
	}
}

// asARDHasThem falls back on the state, so that a failed read holds up no leaver.
func (r *rosterResource) asARDHasThem(ctx context.Context, inState reconcile.Record) reconcile.Record {
	user, err := r.Directory.Refresh(ctx, inState)
	if err != nil {
		return inState
	}
	return reconcile.Found(user)
}
