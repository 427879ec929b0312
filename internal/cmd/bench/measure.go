package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"
	"strings"
	"time"

	"terraform-provider-ard/internal/fakeard"
	"terraform-provider-ard/internal/tfrun"
)

// bench keeps its first error and then measures nothing more.
type bench struct {
	lab     *tfrun.Lab
	runs    int
	version string
	err     error
}

type scenario struct {
	name, config string
	others       int  // users in the account beforehand, besides the admin
	applies      bool // false for a data source, whose plan is the work
	alsoInstant  bool // plan at zero latency too
}

type sample struct {
	took     time.Duration
	requests int
	peakKB   int
}

func (s sample) memory() string {
	if s.peakKB == 0 {
		return "memory not measured"
	}
	return fmt.Sprintf("provider peaks at %d MB", s.peakKB*1024/1e6)
}

type result struct{ apply, plan, instantPlan sample }

// measure gives each run a new account and an empty state.
func (b *bench) measure(ctx context.Context, s scenario) result {
	var applies, plans, instantPlans []sample
	for run := 1; run <= b.runs && b.err == nil; run++ {
		log.Printf("%s, run %d of %d", s.name, run, b.runs)
		fake := fakeard.Start(fakeard.Quirks{})
		for i := range s.others {
			fake.AddUser(fakeard.User{Email: fmt.Sprintf("other%d@example.org", i), Active: true, Limits: map[string]float64{"annual_subscription_fee_limit": 500}})
		}
		work := b.prepare(ctx, fake, s.config)
		timed := func(latency time.Duration, args ...string) sample {
			fake.SetLatency(latency)
			fake.ClearLog()
			m := b.time(ctx, work, !s.applies, args)
			m.requests = len(fake.Requests(""))
			return m
		}

		if s.applies {
			applies = append(applies, timed(latency, "apply", "-auto-approve"))
		}
		plans = append(plans, timed(latency, "plan", "-detailed-exitcode"))
		if s.alsoInstant {
			instantPlans = append(instantPlans, timed(0, "plan", "-detailed-exitcode"))
		}
		fake.Close()
	}
	return result{median(applies), median(plans), median(instantPlans)}
}

func (b *bench) prepare(ctx context.Context, fake *fakeard.Server, config string) (work *tfrun.Workspace) {
	if work, b.err = b.lab.NewWorkspace(fake.Env()); b.err != nil {
		return work
	}
	if strings.Contains(config, `"ard_`) {
		config = tfrun.Requirement + config // the floor must not pay for loading the provider
	}
	if b.err = work.Write("main.tf", config); b.err == nil {
		_, b.err = work.Run(ctx, "init")
	}
	version, _ := work.Run(ctx, "version")
	b.version, _, _ = strings.Cut(version, "\n")
	return work
}

func (b *bench) time(ctx context.Context, work *tfrun.Workspace, watchMemory bool, args []string) (m sample) {
	if b.err != nil {
		return m
	}
	if watchMemory {
		stop := watchPeak(b.lab.Provider)
		defer func() { m.peakKB = stop() }()
	}
	started := time.Now()
	_, b.err = work.Run(ctx, args...)
	return sample{took: time.Since(started)}
}

// median takes the middle time, and the worst of the other figures.
func median(samples []sample) (m sample) {
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.took, b.took) })
	for _, s := range samples {
		m = sample{samples[len(samples)/2].took, max(m.requests, s.requests), max(m.peakKB, s.peakKB)}
	}
	return m
}
