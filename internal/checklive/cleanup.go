package checklive

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ard/internal/ard"
)

const deactivateByHand = "Look for the address in ARD_CHECK_WRITE_EMAIL in ARD's dashboard, and deactivate each of its records"

// cleanUp deactivates every record of the address, whatever a read says of it. It keeps listing for as long as
// reads may be stale, since a create whose reply was lost can show up late.
func (t *throwaway) cleanUp(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()

	deactivated := map[string]bool{}
	var problem error // of the last round
	_, _ = t.client.Poll(ctx, func() (bool, error) {
		problem = t.cleanUpRound(ctx, deactivated)
		return false, nil
	})
	switch {
	case problem != nil:
		return fmt.Errorf("a record of the rehearsal may still be active. %s. The cause: %w", deactivateByHand, problem)
	case t.pending:
		return errors.New("ARD may yet carry out a write of the rehearsal that got no answer. Wait a few minutes. " + deactivateByHand)
	}
	return nil
}

// cleanUpRound deactivates before it lists, so that the listing can neither hold that up nor stand in for it.
func (t *throwaway) cleanUpRound(ctx context.Context, deactivated map[string]bool) error {
	deleteErr := t.deactivateKnown(ctx, deactivated)
	own, listErr := t.list(ctx)
	if err := cmp.Or(deleteErr, t.deactivateKnown(ctx, deactivated), listErr); err != nil {
		return err
	}
	if len(own) < len(t.records) || slices.ContainsFunc(own, func(u ard.User) bool { return u.Active }) {
		return errors.New("ARD does not list every record as inactive")
	}
	return nil
}

func (t *throwaway) deactivateKnown(ctx context.Context, deactivated map[string]bool) (failure error) {
	for _, id := range t.records {
		if deactivated[id] {
			continue
		}
		_, err := t.client.DeactivateUser(ctx, id)
		if deactivated[id] = err == nil || ard.Is404(err); !deactivated[id] {
			failure = err
		}
	}
	return failure
}
