// Checklive makes every read that the provider makes, writes nothing, and prints the shapes of the replies.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/settings"
)

func main() {
	log.SetFlags(0)
	if err := run(context.Background(), os.Stdout, os.Getenv); err != nil {
		log.Fatal(err)
	}
}

var errNothingToRead = errors.New("nothing to read")

func run(ctx context.Context, out io.Writer, env settings.Environment) error {
	if strings.TrimSpace(env("ARD_ENDPOINT")) == "" {
		return errors.New("set ARD_ENDPOINT to the API to check; for the live service that is " + settings.DefaultEndpoint)
	}
	config, err := settings.Resolve(settings.Block{}, env)
	if err != nil {
		return err
	}
	traffic := &recorder{}
	config.Transport, config.UserAgent = traffic.wrap, "terraform-provider-ard/check-live"

	failures := 0
	check := func(name string, read func() error) {
		verdict := "ok"
		switch err := read(); {
		case errors.Is(err, errNothingToRead):
			verdict = "skipped, " + err.Error()
		case err != nil:
			// The error's text could name people, so it stays out of the report.
			verdict, failures = "FAILED", failures+1
		}
		fmt.Fprintf(out, "%s: %s\n%s\n", name, verdict, traffic.flush())
	}

	fmt.Fprint(out, "ARD reply shapes. This report holds field names, types and statuses, and no values.\n\n")
	var client *ard.Client
	check("Sign-in and caller", func() error {
		client, err = ard.Connect(ctx, config)
		return err
	})
	if err != nil {
		return fmt.Errorf("not part of the report, and not for pasting:\n%w", err)
	}
	checkReads(ctx, client, env("ARD_CHECK_CREDENTIALS_ID"), check)
	if failures > 0 {
		return fmt.Errorf("%d reads failed; a 403 means that the caller is not an admin", failures)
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
