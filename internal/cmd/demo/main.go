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
	err := run(ctx, os.Stdout, fake, "examples")
	fake.Close()
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

// A step edits one file of its act, and then runs Terraform.
type step struct {
	title   string
	edit    func(content string) string
	command string
	stopped bool // Terraform is meant to fail
}

// An act plays in a copy of an example.
type act struct {
	example string
	files   []string // the steps edit the first
	steps   []step
}

func replacing(old, with string) func(string) string {
	return func(content string) string { return strings.Replace(content, old, with, 1) }
}

func firstRowOnly(table string) string { return strings.Join(strings.SplitAfter(table, "\n")[:2], "") }

const apply = "apply -auto-approve"

var acts = []act{
	{"team", []string{"main.tf"}, []step{
		{title: "Invite two people, and read the account and its users", command: apply},
		{title: "Change a limit", edit: replacing("= 2000", "= 3500"), command: apply},
		{title: "Change an email, which replaces the user", edit: replacing("ben@example.org", "ben@example.net"), command: apply},
		{title: "Plan again: nothing to do", command: "plan -detailed-exitcode"},
		{title: "Destroy", command: "destroy -auto-approve"},
	}},
	{"pipeline", []string{"team.csv", "team.tf", "main.tf", "account.tf", "guardrails.tf"}, []step{
		{title: "Invite a team from a spreadsheet", command: apply},
		{title: "The file arrives cut short, and a guardrail stops the run", edit: firstRowOnly, command: apply, stopped: true},
	}},
}

func (a act) play(ctx context.Context, out io.Writer, work *tfrun.Workspace, examples string) error {
	contents := map[string]string{}
	for _, name := range a.files {
		source, err := os.ReadFile(filepath.Join(examples, a.example, name))
		contents[name] = string(source)
		if err := errors.Join(err, work.Write(name, contents[name])); err != nil {
			return err
		}
	}
	if _, err := work.Run(ctx, "init"); err != nil {
		return err
	}

	for _, s := range a.steps {
		fmt.Fprintf(out, "\n==== %s ====\n$ terraform %s\n", s.title, s.command)
		if edited := a.files[0]; s.edit != nil {
			contents[edited] = s.edit(contents[edited])
			if err := work.Write(edited, contents[edited]); err != nil {
				return err
			}
		}
		cmd := work.Command(ctx, strings.Fields(s.command)...)
		cmd.Stdout, cmd.Stderr = out, out
		switch err := cmd.Run(); {
		case err != nil && !s.stopped:
			return fmt.Errorf("%s: %w", s.title, err)
		case err == nil && s.stopped:
			return errors.New(s.title + ": nothing stopped it")
		}
	}
	return nil
}

func run(ctx context.Context, out io.Writer, fake *fakeard.Server, examples string) error {
	fmt.Fprintln(out, "Building the provider. Everything below talks to a fake ARD at", fake.Endpoint())
	lab, err := tfrun.NewLab(ctx)
	if err != nil {
		return err
	}
	defer lab.Close()
	for _, a := range acts {
		work, err := lab.NewWorkspace(fake.Env())
		if err != nil {
			return err
		}
		if err := a.play(ctx, out, work, examples); err != nil {
			return err
		}
	}

	fmt.Fprintln(out, "\n==== What ARD holds now: leavers are deactivated, not erased, and the spreadsheet's team is untouched ====")
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "EMAIL\tACTIVE\tINVITATIONS")
	for _, user := range fake.Users() {
		fmt.Fprintf(table, "%s\t%t\t%d\n", user.Email, user.Active, user.Invitations)
	}
	return table.Flush()
}
