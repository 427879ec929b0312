// Demo takes a team through its whole life with real Terraform, against the fake ARD.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"text/tabwriter"

	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

func main() {
	// Catching SIGPIPE lets `make demo | head` clean up too.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE)
	fake := fakeard.Start(fakeard.Quirks{})
	err := run(ctx, os.Stdout, fake, "examples/team")
	fake.Close()
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

var steps = []struct {
	title, replace, with string
	command              []string
}{
	{title: "Invite a team", command: []string{"apply", "-auto-approve"}},
	{title: "Change a limit", replace: "= 2000", with: "= 3500", command: []string{"apply", "-auto-approve"}},
	{title: "Change an email, which replaces the user", replace: "ben@example.org", with: "ben@example.net", command: []string{"apply", "-auto-approve"}},
	{title: "Plan again: nothing to do", command: []string{"plan", "-detailed-exitcode"}},
	{title: "Destroy", command: []string{"destroy", "-auto-approve"}},
}

func run(ctx context.Context, out io.Writer, fake *fakeard.Server, example string) error {
	source, err := os.ReadFile(filepath.Join(example, "main.tf"))
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "Building the provider. Everything below talks to a fake ARD at", fake.Endpoint())
	lab, err := tfrun.NewLab(ctx)
	if err != nil {
		return err
	}
	defer lab.Close()
	work, err := lab.NewWorkspace(fake.Env())
	if err != nil {
		return err
	}
	config := string(source)
	if err := work.Write("main.tf", config); err != nil {
		return err
	}
	if _, err := work.Run(ctx, "init"); err != nil {
		return err
	}

	for i, step := range steps {
		fmt.Fprintf(out, "\n==== %d. %s ====\n$ terraform %s\n", i+1, step.title, strings.Join(step.command, " "))
		config = strings.Replace(config, step.replace, step.with, 1)
		cmd := work.Command(ctx, step.command...)
		cmd.Stdout, cmd.Stderr = out, out
		if err := errors.Join(work.Write("main.tf", config), cmd.Run()); err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}

	fmt.Fprintf(out, "\n==== %d. What ARD holds now: the team is deactivated, not erased ====\n", len(steps)+1)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "EMAIL\tACTIVE\tINVITATIONS")
	for _, user := range fake.Users() {
		fmt.Fprintf(table, "%s\t%t\t%d\n", user.Email, user.Active, user.Invitations)
	}
	return table.Flush()
}
