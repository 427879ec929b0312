package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
)

const announcement = `ARD_CHECK_WRITE_EMAIL is set, so a rehearsal of writes follows the reads. It will:
  - stop if the account already has that address, active or not
  - invite it, spelt with capitals, as no admin and with annual and tasking limits of 0
  - edit, deactivate and reactivate that record, and try to create the address again
  - deactivate every record that it made, also after a failure or Ctrl-C
The address may get several emails. Its records stay in the account: only ARD Support can erase them.

`

// errOpen is the start of an answer that could not be had.
var errOpen = errors.New("open")

// question is a step of the rehearsal. Its answer is put together from fixed words and statuses, never from a reply's values.
type question struct {
	number int // as in the assumptions guide
	topic  string
	ask    func(context.Context) (answer string, err error)
}

type finding struct {
	question
	answer string
}

// rehearse writes to one throwaway address, and reports how ARD behaved.
func rehearse(ctx context.Context, out io.Writer, client *ard.Client, email string) error {
	users, err := client.Users(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("nothing was written, as the account could not be listed: %w", err)
	case len(users) == 0:
		return errors.New("nothing was written: ARD lists no users at all, so it is unknown whether the address is new. Check ARD_ENDPOINT")
	case slices.ContainsFunc(users, func(u ard.User) bool { return ard.SameEmail(u.Email, email) }):
		return errors.New("nothing was written: the account already has the address in ARD_CHECK_WRITE_EMAIL. Give one that it has never had")
	}

	subject := &throwaway{client: client, email: withCapitals(email)}
	findings, err := askAll(ctx, subject.questions())
	fmt.Fprintln(out, "Open questions, by their numbers in the assumptions guide:")
	for _, f := range findings {
		fmt.Fprintf(out, "  %2d. %s: %s\n", f.number, f.topic, f.answer)
	}

	fmt.Fprint(out, "\nDeactivating what the rehearsal made: ")
	if cleanUpErr := subject.cleanUp(ctx); cleanUpErr != nil {
		fmt.Fprintln(out, "FAILED")
		return errors.Join(err, cleanUpErr)
	}
	fmt.Fprintf(out, "ok\n  records: %d, none active\n", len(subject.records))
	return err
}

// askAll stops at the first failure, since each step builds on those before it.
func askAll(ctx context.Context, questions []question) (findings []finding, failure error) {
	for _, q := range questions {
		answer := "not reached"
		if failure == nil {
			answer, failure = ask(ctx, q)
		}
		findings = append(findings, finding{q, answer})
	}
	slices.SortStableFunc(findings, func(a, b finding) int { return a.number - b.number })
	return findings, failure
}

func ask(ctx context.Context, q question) (string, error) {
	answer, err := q.ask(ctx)
	switch {
	case err == nil:
		return answer, nil
	case errors.Is(err, errOpen):
		return err.Error(), nil
	case ctx.Err() != nil:
		return "not reached", errors.New("the rehearsal was interrupted")
	}
	return "FAILED", fmt.Errorf("the rehearsal failed at question %d: %w", q.number, err)
}

// withCapitals changes only ASCII letters, as the capital of another may belong to a different address.
func withCapitals(email string) string {
	at := strings.LastIndex(email, "@")
	return strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' {
			return r - 'a' + 'A'
		}
		return r
	}, email[:at]) + email[at:]
}
