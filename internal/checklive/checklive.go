// Package checklive is the command check-live. It makes every read that the provider makes, and prints the shapes of the replies.
// It writes only when it is given a throwaway address to rehearse on.
package checklive

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/settings"
)

// Main runs the check as a whole process, and returns its exit code.
func Main() int {
	log.SetFlags(0)
	// Neither a second Ctrl-C nor a pipe that the first one closed may end the clean-up.
	signal.Ignore(syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	verdict, err := run(ctx, os.Stdout, os.Getenv, 0)
	stop()
	if err != nil {
		log.Print("\n", err)
	}
	if verdict != "" {
		fmt.Print("\n", verdict, "\n")
	}
	if err != nil {
		return 1
	}
	return 0
}

var (
	errNothingToRead = errors.New("nothing to read")
	errReadsFailed   = errors.New("these reads failed")
)

// notForPasting marks an error that may name people.
func notForPasting(err error) error {
	return fmt.Errorf("not part of the report, and not for pasting:\n%w", err)
}

// run takes zero for the client's usual pace. Only a rehearsal of writes has a verdict.
func run(ctx context.Context, out io.Writer, env settings.Environment, pace time.Duration) (verdict string, err error) {
	if strings.TrimSpace(env("ARD_ENDPOINT")) == "" {
		return "", errors.New("set ARD_ENDPOINT to the API to check; for the live service that is " + settings.DefaultEndpoint)
	}
	config, err := settings.Resolve(settings.Block{}, env)
	if err != nil {
		return "", err
	}
	config.UserAgent, config.Pace = "terraform-provider-ard/check-live", pace
	email := strings.TrimSpace(env("ARD_CHECK_WRITE_EMAIL"))
	if email != "" {
		if err := ard.CheckDeliverable(email); err != nil {
			return "", fmt.Errorf("ARD_CHECK_WRITE_EMAIL: %w", err)
		}
		fmt.Fprint(out, announcement)
	}

	learnt := answers{}
	defer learnt.print(out) // also after a failure, which an answer may explain
	config.Transport = func(next *http.Transport) http.RoundTripper { return observer{next: next, answers: learnt} }

	readsErr := reportReads(ctx, out, config, env("ARD_CHECK_CREDENTIALS_ID"))
	if email == "" {
		return "", readsErr
	}
	if readsErr != nil && !errors.Is(readsErr, errReadsFailed) {
		return notTried, readsErr
	}
	verdict, err = rehearse(ctx, out, config, email, learnt)
	if readsErr != nil {
		verdict += fmt.Sprintf(" Before that, %s.", readsErr) // the last line must not pass for the result of the whole check
	}
	if err != nil {
		return verdict, errors.Join(readsErr, notForPasting(err))
	}
	return verdict, readsErr
}

func reportReads(ctx context.Context, out io.Writer, config ard.Config, credentialsID string) (err error) {
	traffic, observed := &recorder{}, config.Transport
	config.Transport = func(next *http.Transport) http.RoundTripper {
		traffic.next = observed(next)
		return traffic
	}

	var failed []string
	hint := ""
	check := func(name string, read func() error) {
		verdict := "ok"
		switch err := read(); {
		case errors.Is(err, errNothingToRead):
			verdict = "skipped, " + err.Error()
		case err != nil:
			// The error's text could name people, so it stays out of the report.
			verdict, failed = "FAILED", append(failed, name)
			if ard.StatusOf(err) == http.StatusForbidden {
				hint = ". A 403 usually means that the signed-in user is not an admin"
			}
		}
		fmt.Fprintf(out, "%s: %s\n%s\n", name, verdict, traffic.flush())
	}

	fmt.Fprint(out, "ARD reply shapes. This report holds field names, types and statuses, and no values.\n\n")
	var client *ard.Client
	check("Sign-in and the signed-in user", func() error {
		client, err = ard.Connect(ctx, config)
		return err
	})
	if err != nil {
		return notForPasting(err)
	}
	checkReads(ctx, client, credentialsID, check)
	if ctx.Err() != nil {
		return errors.New("the check was interrupted")
	}
	if len(failed) > 0 {
		return fmt.Errorf("%w: %s%s", errReadsFailed, strings.Join(failed, ", "), hint)
	}
	return nil
}

func checkReads(ctx context.Context, client *ard.Client, credentialsID string, check func(string, func() error)) {
	const orders = 101 // enough to meet a second page
	me := client.Caller().ID
	var users []ard.User

	check("Account", func() error { return failure(client.Account(ctx)) })
	check("User list", func() (err error) {
		users, err = client.Users(ctx)
		return err
	})
	check("Active user", func() error { return failure(client.User(ctx, me)) })
	check("Inactive user", func() error {
		i := slices.IndexFunc(users, func(u ard.User) bool { return !u.Active })
		if i < 0 {
			return errNothingToRead
		}
		if err := failure(client.User(ctx, users[i].ID)); !ard.Is404(err) {
			return err
		}
		return nil // the provider expects either answer
	})
	check("Orders", func() error { return failure(client.Orders(ctx, ard.Period{}, orders)) })
	check("Account usage", func() error { return failure(client.Usage(ctx, "", ard.Period{})) })
	check("User usage", func() error { return failure(client.Usage(ctx, me, ard.Period{})) })
	check("Absent credentials", func() error {
		_, _, err := client.Credentials(ctx, "terraform-check-live-absent")
		return err
	})
	check("Credentials named by ARD_CHECK_CREDENTIALS_ID", func() error {
		if credentialsID == "" {
			return errNothingToRead
		}
		_, _, err := client.Credentials(ctx, credentialsID)
		return err
	})
}

func failure[T any](_ T, err error) error { return err }
