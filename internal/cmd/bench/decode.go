package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"time"
)

var nanosPerOp = regexp.MustCompile(`([\d.]+) ns/op`)

// measureDecode runs the Go benchmark of decode_roster, from its base64 to the value that Terraform gets.
func (b *bench) measureDecode(ctx context.Context, rows int) (m sample) {
	if b.err != nil {
		return m
	}
	cmd := exec.CommandContext(ctx, "go", "test", "terraform-provider-ard/internal/provider/roster",
		"-run=^$", "-bench=^BenchmarkDecodeRoster$", fmt.Sprintf("-benchtime=%dx", b.runs), fmt.Sprint("-roster-rows=", rows))
	output, err := cmd.CombinedOutput()
	figure := nanosPerOp.FindSubmatch(output)
	if err != nil || figure == nil {
		b.err = errors.Join(fmt.Errorf("the benchmark of decode_roster gave no time:\n%s", output), err)
		return m
	}
	m.took, b.err = time.ParseDuration(string(figure[1]) + "ns")
	return m
}
