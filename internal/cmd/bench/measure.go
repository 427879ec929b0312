package main

import (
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
	plansFirst   bool // plan before the apply too
}

type sample struct {
	took     time.Duration
	requests int
	usage    // the provider's
}

func (s sample) memory() string {
	if s.peakKB == 0 {
		return "memory not measured"
	}
	return fmt.Sprintf("provider peaks at %d MB", s.peakKB*1024/1e6)
}

type result struct{ firstPlan, apply, plan, instantPlan sample }

// measure gives each run a new account and an empty state.
func (b *bench) measure(ctx context.Context, s scenario) result {
	var firstPlans, applies, plans, instantPlans []sample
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

		if s.plansFirst {
			firstPlans = append(firstPlans, timed(latency, "plan"))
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
	return result{median(firstPlans), median(applies), median(plans), median(instantPlans)}
}

// measureInstantPlans applies once, which for a large team is slow, and then plans without latency.
func (b *bench) measureInstantPlans(ctx context.Context, name, config string) sample {
	if b.err != nil {
		return sample{}
	}
	log.Printf("%s, no latency", name)
	fake := fakeard.Start(fakeard.Quirks{})
	defer fake.Close()
	work := b.prepare(ctx, fake, config)
	b.time(ctx, work, false, []string{"apply", "-auto-approve"})

	var plans []sample
	for range b.runs {
		fake.ClearLog()
		plan := b.time(ctx, work, true, []string{"plan", "-detailed-exitcode"})
		plan.requests = len(fake.Requests(""))
		plans = append(plans, plan)
	}
	return median(plans)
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

func (b *bench) time(ctx context.Context, work *tfrun.Workspace, watchProvider bool, args []string) (m sample) {
	if b.err != nil {
		return m
	}
	if watchProvider {
		stop := watch(b.lab.Provider)
		defer func() { m.usage = stop() }()
	}
	started := time.Now()
	_, b.err = work.Run(ctx, args...)
	return sample{took: time.Since(started)}
}

// median takes the middle times, and the worst of the other figures.
func median(samples []sample) (m sample) {
	if len(samples) == 0 {
		return m
	}
	var took, cpu []time.Duration
	for _, s := range samples {
		took, cpu = append(took, s.took), append(cpu, s.cpu)
		m.requests, m.peakKB = max(m.requests, s.requests), max(m.peakKB, s.peakKB)
	}
	slices.Sort(took)
	slices.Sort(cpu)
	m.took, m.cpu = took[len(took)/2], cpu[len(cpu)/2]
	return m
}
