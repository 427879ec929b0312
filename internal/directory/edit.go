package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"terraform-provider-ard/internal/ard"
)

// Update takes a user from the state that a plan saw to the profile that it showed, writing only the difference.
func (d *Directory) Update(ctx context.Context, before ard.User, want ard.Profile) (ard.User, error) {
	fields := ard.Diff(before.Profile, want)
	if fields == 0 {
		return before, nil
	}
	if before.ID == "" {
		return before, errors.New("the record of " + before.Email + " has not been found yet. Plan again, without -refresh=false")
	}
	if err := d.CheckCaller(before, want); err != nil {
		return before, err
	}
	if !want.Active {
		return d.write(ctx, before, want, fields)
	}

	// The plan may be older than a change in the dashboard.
	current, err := d.current(ctx, before.ID)
	switch {
	case err != nil:
		return before, err
	case before.Active && !current.Active:
		return assumeLimits(current, before.Profile), fmt.Errorf("%s was deactivated after the plan was made, "+
			"and an edit would let them back in, so nothing was changed. Plan again", before.Email)
	case !before.Active:
		if other, err := d.Listed(ctx, before.Email); err == nil && other.Active && other.ID != before.ID {
			return before, fmt.Errorf("%s has a second record, %s, which is active and would outlive this one. "+
				"Deactivate that in ARD's dashboard, or import it in place of this one", before.Email, other.ID)
		}
		// Nobody comes back with more than the plan showed, even if their limits cannot be read until they do.
		if fields |= ard.Diff(current.Profile, want); current.Summary {
			fields |= ard.FeeLimits | ard.FieldSqKmLimit
		}
	}
	return d.write(ctx, before, want, fields)
}

// write sends the fields, leaves the user as active as want says, and confirms both by reading them back.
func (d *Directory) write(ctx context.Context, before ard.User, want ard.Profile, fields ard.Fields) (ard.User, error) {
	if !want.Active {
		fields |= ard.FieldActive // where ARD honours it, the user is not let in at all
	}
	var reply ard.User
	var patchErr error
	if want.Active || fields != ard.FieldActive {
		reply, patchErr = d.client.UpdateUser(ctx, before.ID, want, fields)
	}
	refused := patchErr != nil && ard.EffectOf(patchErr) == ard.NoEffect
	if refused && (want.Active || !before.Active) {
		return before, patchErr
	}

	if !want.Active && (reply.ID == "" || reply.Active) {
		if err := d.shutOut(ctx, before.ID); err != nil {
			err = hasAccess(before, errors.Join(patchErr, err))
			before.Active = true
			d.cache.remember(before)
			return before, err
		}
	}

	after, err := d.confirm(ctx, before, reply, want, fields)
	switch {
	case err != nil && patchErr == nil && after.ID == "":
		after, after.Profile = before, want // accepted, though unseen
	case err != nil && after.ID == "":
		after, after.Active = before, before.Active && want.Active
	}
	if after.Summary && patchErr != nil {
		after = assumeLimits(after, before.Profile)
	}
	// A PATCH that failed is forgiven only if all of it shows: a missing sqkm_limit was then not dropped, but never written.
	if err != nil || ard.Diff(after.Profile, want)&fields != 0 {
		err = cmp.Or(patchErr, err)
	}
	if after.Active && !want.Active {
		err = hasAccess(before, err)
	}
	d.cache.remember(after)
	return after, err
}

func hasAccess(before ard.User, cause error) error {
	since := "now"
	if before.Active {
		since = "still"
	}
	return fmt.Errorf("%s %s has access to ARD, and could not be deactivated. "+
		"Apply again, or deactivate them in ARD's dashboard.\n\n%w", before.Email, since, cause)
}

// shutOut deactivates a user whom a write may have let in. It outlives Ctrl-C for a moment.
func (d *Directory) shutOut(ctx context.Context, id string) error {
	const grace = 5 * time.Second
	lasting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })()

	if err := d.client.DeactivateUser(lasting, id); !ard.Is404(err) {
		return err
	}
	return nil // a second DELETE can be a 404; confirm finds out
}

// confirm reads the user until the write shows, which also keeps the next plan from meeting a stale record.
// The reply is that of the PATCH, if it had one. A failure comes with the last record read, if any.
func (d *Directory) confirm(ctx context.Context, before, reply ard.User, want ard.Profile, fields ard.Fields) (ard.User, error) {
	written := want
	fullReply := reply.ID != "" && !reply.Summary
	if fullReply {
		written = reply.Profile
	}
	shows := func(u ard.User) bool { return u.ID != "" && unmet(assumeLimits(u, written), want)&fields == 0 }

	after, err := d.watch(ctx, before.ID, func(u ard.User) bool {
		// A missing sqkm_limit is final only when staleness cannot explain it.
		lacksSqKm := fields&ard.FieldSqKmLimit != 0 && DroppedSqKm(assumeLimits(u, written), want)
		return shows(u) && (!lacksSqKm || u.NewerThan(before) || fullReply && DroppedSqKm(reply, want))
	})
	after = assumeLimits(after, written)
	switch {
	case err == nil && shows(after):
		return after, nil
	case fullReply && shows(reply):
		return reply, nil // the reads lag or fail, but ARD's own reply shows the write
	case err != nil:
		return after, fmt.Errorf("the change to %s could not be read back: %w", before.Email, err)
	case after.ID == "":
		return after, d.noSuchID(before.ID)
	}
	return after, fmt.Errorf("ARD accepted the change to %s, but still shows another value for %s. Check it in ARD's dashboard, then plan again",
		before.Email, unmet(after, want)&fields)
}

// DroppedSqKm reports that ARD holds no sqkm_limit for a user who should have one.
func DroppedSqKm(user ard.User, want ard.Profile) bool {
	return want.SqKmLimit.Set && !user.SqKmLimit.Set
}

// unmet is where a record falls short of want, apart from a dropped sqkm_limit, which no write can mend.
func unmet(user ard.User, want ard.Profile) ard.Fields {
	if DroppedSqKm(user, want) {
		want.SqKmLimit = ard.Limit{}
	}
	return ard.Diff(user.Profile, want)
}
