package checklive

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"terraform-provider-ard/internal/ard"
)

const announcement = `ARD_CHECK_WRITE_EMAIL is set, so a rehearsal of writes follows the reads. It will:
  - stop if the account already has that address, active or not
  - invite it as a user who is no admin, and whose annual and tasking limits are always 0
  - edit, deactivate and reactivate that user, and resend their invitation
  - deactivate every record that it made, also after a failure or Ctrl-C
The address may get two emails. Its record stays in the account: only ARD Support can erase it.

`

const (
	writesWork = "Verdict: the provider's writes work here."
	notTried   = "Verdict: the provider's writes were not tried."
)

// patience bounds what goes on after Ctrl-C: the step that is under way, and then the clean-up.
const patience = 2 * time.Minute

// rehearse takes one throwaway address through a user's life. Its report and its verdict hold no value from a reply.
func rehearse(ctx context.Context, out io.Writer, config ard.Config, email string, learnt answers) (verdict string, err error) {
	client, err := ard.Connect(ctx, config) // a client of its own, as that of the reads cannot write
	if err != nil {
		return notTried, err
	}
	if err := checkIsNew(ctx, client, email); err != nil {
		return notTried, err
	}

	subject := &throwaway{client: client, email: email, answers: learnt}
	fmt.Fprintln(out, "Rehearsal of writes:")
	verdict, err = subject.live(ctx, out)

	const cleanUp = "Deactivate every record that the rehearsal made"
	if cleanUpErr := subject.cleanUp(ctx); cleanUpErr != nil {
		fmt.Fprintf(out, "  %s: FAILED\n", cleanUp)
		return cmp.Or(verdict, failedAt(cleanUp, cleanUpErr)), errors.Join(err, cleanUpErr)
	}
	fmt.Fprintf(out, "  %s: ok\n", cleanUp)
	if err != nil {
		return verdict, err
	}
	return writesWork, nil
}

func checkIsNew(ctx context.Context, client *ard.Client, email string) error {
	users, err := client.Users(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("nothing was written, as the account could not be listed: %w", err)
	case slices.ContainsFunc(users, func(u ard.User) bool { return ard.SameEmail(u.Email, email) }):
		return errors.New("nothing was written: the account already has the address in ARD_CHECK_WRITE_EMAIL. Give one that it has never had")
	}
	return nil
}

// live stops at the first failure, since each step builds on those before it. Only a failure has a verdict yet.
func (t *throwaway) live(ctx context.Context, out io.Writer) (verdict string, err error) {
	for _, s := range t.life() {
		if ctx.Err() != nil {
			return "Verdict: the rehearsal was interrupted before it could tell.", errors.New("the rehearsal was interrupted")
		}
		// A step is seen through after Ctrl-C, because a request that was cut off could land after the clean-up.
		lasting, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
		err := s.run(lasting)
		cancel()

		fmt.Fprintf(out, "  %s: %s\n", s.name, either(err == nil, "ok", "FAILED"))
		if err != nil {
			t.pending = ard.EffectOf(err) == ard.PendingEffect
			return failedAt(s.name, err), err
		}
	}
	return "", nil
}

func failedAt(step string, err error) string {
	if status := ard.StatusOf(err); status != 0 {
		return fmt.Sprintf("Verdict: the step %q failed with status %d.", step, status)
	}
	return fmt.Sprintf("Verdict: the step %q failed without an error status. ARD did not answer, or did not show the change.", step)
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
