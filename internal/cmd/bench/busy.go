package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log"
	"slices"

	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

const (
	busyLeavers   = 60
	busyPerSecond = 4
	busyBurst     = 4
)

const allowingLeavers = "provider \"ard\" {\nguardrails { max_deactivations = %d }\n}\n"

// busySample counts as requests only those that were served.
type busySample struct {
	sample
	leavers, limited int
}

// measureBusy times a roster that drops people while ARD limits requests, and gives the middle run.
func (b *bench) measureBusy(ctx context.Context, leavers int) busySample {
	var samples []busySample
	for run := 1; run <= b.runs && b.err == nil; run++ {
		log.Printf("a busy ARD, run %d of %d", run, b.runs)
		samples = append(samples, b.dropWhileBusy(ctx, leavers))
	}
	if b.err != nil {
		return busySample{}
	}
	slices.SortFunc(samples, func(x, y busySample) int { return cmp.Compare(x.took, y.took) })
	return samples[len(samples)/2]
}

func (b *bench) dropWhileBusy(ctx context.Context, leavers int) busySample {
	fake := fakeard.Start(fakeard.Quirks{})
	defer fake.Close()
	apply := []string{"apply", "-auto-approve"}
	work := b.prepare(ctx, fake, fmt.Sprintf(rosterConfig, leavers+1))
	if b.time(ctx, work, false, apply); b.err == nil {
		b.err = work.Write("main.tf", tfrun.Requirement+fmt.Sprintf(allowingLeavers, leavers)+fmt.Sprintf(rosterConfig, 1))
	}

	fake.ClearLog()
	fake.SetLatency(latency)
	fake.SetRateLimit(busyPerSecond, busyBurst)
	m := busySample{sample: b.time(ctx, work, false, apply), leavers: leavers, limited: fake.Limited()}
	m.requests = len(fake.Requests("")) - m.limited

	inactive := slices.DeleteFunc(fake.Users(), func(u fakeard.User) bool { return u.Active })
	if b.err == nil && len(inactive) != leavers {
		b.err = fmt.Errorf("a busy ARD: %d of %d leavers were deactivated", len(inactive), leavers)
	}
	return m
}

func (m busySample) print(out io.Writer) {
	demanded := float64(m.requests-busyBurst) / busyPerSecond
	printRow(out, fmt.Sprintf("`ard_roster` drops %d, at %d requests a second", m.leavers, busyPerSecond), m.sample,
		fmt.Sprintf("%.2f× the %.1f s that the limit demands", m.took.Seconds()/demanded, demanded), fmt.Sprintf("%d more got a 429", m.limited))
}
