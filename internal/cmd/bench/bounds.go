package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"

	"terraform-provider-ard/internal/rosterfile"
	"terraform-provider-ard/internal/tfrun"
)

// memoryCapKB is 1 GB. It holds for Terraform and the provider each, and Go crashes when it is reached.
const memoryCapKB = 1_000_000_000 / 1024

const (
	decodeCall = `provider::ard::decode_roster(filebase64("team"))`
	checkCall  = `provider::ard::check_roster(jsondecode(file("team")))`
)

// A hardFile is large or costly to read. Its answer is a phrase that terraform validate must print.
type hardFile struct {
	name, call, content, answer string
}

// numbered repeats a text, with the count in the place of each #.
func numbered(count int, text string) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return out.String()
}

// filled repeats a text until the file is as large as it may be.
func filled(start, text, end string) string {
	return start + strings.Repeat(text, (rosterfile.MaxBytes-len(start)-len(end))/len(text)) + end
}

// The person has every field, and the YAML is as yamlencode writes it, which is the bulkiest format of the examples.
const (
	fullHeader = "email,name,country_code,job_title,admin,active,annual_subscription_fee_limit,fresh_imagery_fee_limit," +
		"standard_imagery_fee_limit,training_imagery_fee_limit,tasking_imagery_fee_limit,sqkm_limit\n"
	fullRow    = "maria.fernanda.example#@survey.example.org,María Fernanda Example #,ESP,Senior remote sensing analyst,yes,yes" + fullLimits + "\n"
	fullLimits = ",120000.5,120000.5,120000.5,120000.5,120000.5,120000.5"
	fullYAML   = `"maria.fernanda.example#@survey.example.org":
  "admin": true
  "country_code": "ESP"
  "job_title": "Senior remote sensing analyst"
  "limits":
    "annual_subscription_fee_limit": 120000.5
    "fresh_imagery_fee_limit": 120000.5
    "standard_imagery_fee_limit": 120000.5
    "tasking_imagery_fee_limit": 120000.5
    "training_imagery_fee_limit": 120000.5
  "name": "María Fernanda Example #"
  "sqkm_limit": 120000.5
`
	shortHeader = "email,name,country_code,sqkm_limit\n"
	shortJSON   = `{"email":"p#@example.org","name":"Pat","country_code":"DK","job_title":"Lead: coasts"},`
)

func hardFiles() []hardFile {
	const most, read, problem = rosterfile.MaxPeople, "Success", "the roster has"
	deep := strings.Repeat(`{"a":`, 3000) + "1" + strings.Repeat("}", 3000)
	return []hardFile{
		{"The most people, as CSV", decodeCall, fullHeader + numbered(most, fullRow), read},
		{"The most people, as YAML", decodeCall, numbered(most, fullYAML), read},
		{"The most people, as one line of JSON with a last comma", decodeCall, "[" + numbered(most, shortJSON) + "]", read},
		{"31 MiB", decodeCall, shortHeader + strings.Repeat("x\n", 31<<19), "larger than"},
		{"One-letter rows", decodeCall, filled(shortHeader, "xxxxxx\n", ""), "entries"},
		{"Empty cells", decodeCall, filled(shortHeader, ",", ""), "cells"},
		{"Spare rows", decodeCall, shortHeader + strings.Repeat("FALSE\n", 1_999_000), "lists nobody"},
		{"Marked cells", decodeCall, shortHeader + strings.Repeat("'a@b ,", 1_999_000), problem},
		{"One long amount", decodeCall, filled(shortHeader+"p@example.org,Pat,DK,", "1", ""), problem},
		{"One long name", decodeCall, filled(shortHeader+"p@example.org,", "'a: ;'=", ",DK,"), read},
		{"One long country", decodeCall, filled(shortHeader+"p@example.org,Pat,", "é b ", ","), problem},
		{"Long amounts", decodeCall, fullHeader + numbered(most, "p#@example.org,Pat,DK,,,"+strings.Repeat(","+strings.Repeat("0", 75), 6)+"\n"), read},
		{"Small JSON items", decodeCall, filled("[", "1,", "1]"), "keys and values"},
		{"Small YAML items", decodeCall, filled("", "- a\n", ""), "keys and values"},
		{"The most YAML that is parsed", decodeCall, filled("{"+strings.Repeat("a,", 499_000)+"}", "            \n", ""), "entries"},
		{"The most YAML that is scanned", decodeCall, "[" + strings.Repeat(`"a" `, 999_000) + "]", "not valid YAML"},
		{"Unknown keys", decodeCall, "- " + numbered(499_000, "k#: 1\n  "), problem},
		{"YAML comments", decodeCall, filled("- a\n", "# one of many\n", ""), problem},
		{"Blank lines before YAML", decodeCall, filled("", "            \n", "- a\n"), problem},
		{"One long YAML text", decodeCall, filled("- name: '", "aaaaaaaaaaaaaaaaaaaaaaaa:b ", "'\n  a: b\n"), problem},
		{"A depth of 3,000 in a file", decodeCall, deep, "nested more than"},
		{"A depth of 3,000 in `check_roster`", checkCall, deep, "nested more than"},
	}
}

// runBounds prints what the provider uses for each hard file. It needs sh, and Linux for the figures.
func runBounds(ctx context.Context, out io.Writer, files []hardFile) error {
	lab, err := tfrun.NewLab(ctx)
	if err != nil {
		return err
	}
	defer lab.Close()

	fmt.Fprint(out, "\n| Team file | MiB | Answer | Provider's CPU seconds | Memory |\n|---|---|---|---|---|\n")
	for _, file := range files {
		used, err := validateUnderCap(ctx, lab, file)
		if err != nil {
			return fmt.Errorf("%s: %w", file.name, err)
		}
		fmt.Fprintf(out, "| %s | %.1f | %s | %.1f | %s |\n", file.name, float64(len(file.content))/(1<<20), file.answer, used.cpu.Seconds(), sample{usage: used}.memory())
	}
	return nil
}

func validateUnderCap(ctx context.Context, lab *tfrun.Lab, file hardFile) (usage, error) {
	work, err := lab.NewWorkspace(nil)
	if err != nil {
		return usage{}, err
	}
	config := tfrun.Requirement + `output "people" { value = length(` + file.call + `) }`
	if err := errors.Join(work.Write("main.tf", config), work.Write("team", file.content)); err != nil {
		return usage{}, err
	}
	if _, err := work.Run(ctx, "init"); err != nil {
		return usage{}, err
	}

	cmd := exec.CommandContext(ctx, "sh", "-c", fmt.Sprintf(`ulimit -d %d && exec "$0" validate -no-color`, memoryCapKB), lab.Terraform)
	cmd.Dir, cmd.Env = work.Dir, work.Env
	stop := watch(lab.Provider)
	output, _ := cmd.CombinedOutput() // a refusal is an answer too
	used := stop()
	if !strings.Contains(strings.Join(strings.Fields(string(output)), " "), file.answer) {
		return used, fmt.Errorf("expected %q, and got:\n%.2000s", file.answer, output)
	}
	return used, nil
}
