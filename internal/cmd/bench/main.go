// Bench times real Terraform against the fake ARD, with terraform_data in the same run as the floor.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"time"

	"terraform-provider-ard/internal/tfrun"
)

func main() {
	size := flag.Int("users", 1000, "size of the team; the targets are set for the default")
	runs := flag.Int("runs", 3, "runs of each measurement, of which the median counts")
	onlyBusy := flag.Bool("busy", false, "measure only the row of a busy ARD")
	onlyBounds := flag.Bool("bounds", false, "measure only what the hardest team files cost, under a cap of 1 GB")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	if !*onlyBounds {
		err = run(ctx, os.Stdout, *size, max(*runs, 1), *onlyBusy)
	}
	if err == nil && !*onlyBusy {
		err = runBounds(ctx, os.Stdout, hardFiles())
	}
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

const latency = 100 * time.Millisecond

// The floor holds the same values as the users. Both use count: Terraform's own cost
// for a large for_each would swell the floor and flatter every ratio.
const (
	floorConfig = `resource "terraform_data" "team" {
  count = %d
  input = {
    email        = "user${count.index}@example.org"
    name         = "User ${count.index}"
    country_code = "USA"
    limits       = { annual_subscription_fee_limit = 1000 }
  }
}`
	usersConfig = `resource "ard_user" "team" {
  count        = %d
  email        = "user${count.index}@example.org"
  name         = "User ${count.index}"
  country_code = "USA"
  limits       = { annual_subscription_fee_limit = 1000 }
}`
	// range() stops at 1,024, so this counts the characters of a padded string.
	teamMap = `{ for i, _ in split("", format("%%%ds", "")) : "user${i}@example.org" => {
    name = "User ${i}", country_code = "USA", active = true, admin = false, limits = { annual_subscription_fee_limit = 1000 }
  } }`
	rosterConfig   = `resource "ard_roster" "team" { users = ` + teamMap + " }"
	mapFloorConfig = `resource "terraform_data" "team" { input = ` + teamMap + " }"
	describing     = "provider \"ard\" { describe_changes = true }\n"
	listConfig     = `data "ard_users" "all" {}`
)

func run(ctx context.Context, out io.Writer, n, runs int, onlyBusy bool) error {
	lab, err := tfrun.NewLab(ctx)
	if err != nil {
		return err
	}
	defer lab.Close()
	b := &bench{lab: lab, runs: runs}

	busy := b.measureBusy(ctx, min(n, busyLeavers))
	var rows strings.Builder
	if !onlyBusy {
		b.measureSizes(ctx, &rows, n)
	}
	if b.err != nil {
		return b.err
	}
	busy.print(&rows)
	fmt.Fprintf(out, "%s, %s/%s, %d cores, median of %d\n\n", b.version, runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runs)
	fmt.Fprint(out, "| Work | Seconds | Requests | Comparison |\n|---|---|---|---|\n", rows.String())
	return nil
}

func printRow(out io.Writer, work string, m sample, comparison ...string) {
	fmt.Fprintf(out, "| %s | %.2f | %d | %s |\n", work, m.took.Seconds(), m.requests, strings.Join(comparison, "; "))
}

// measureSizes prints the rows about large teams and accounts.
func (b *bench) measureSizes(ctx context.Context, out io.Writer, n int) {
	floor := b.measure(ctx, scenario{name: "terraform_data", config: fmt.Sprintf(floorConfig, n), applies: true})
	users := b.measure(ctx, scenario{name: "ard_user", config: fmt.Sprintf(usersConfig, n), applies: true, alsoInstant: true})
	roster := b.measure(ctx, scenario{name: "ard_roster", config: fmt.Sprintf(rosterConfig, n), applies: true, plansFirst: true})
	described := b.measure(ctx, scenario{name: "ard_roster, described", config: describing + fmt.Sprintf(rosterConfig, n), applies: true, plansFirst: true})
	few := b.measure(ctx, scenario{name: "3 ard_user", config: fmt.Sprintf(usersConfig, 3), applies: true, others: 5*n - 4})
	fewListed := b.measure(ctx, scenario{name: "ard_roster of 3", config: fmt.Sprintf(rosterConfig, 3), applies: true, others: 5*n - 4})
	small := b.measure(ctx, scenario{name: "ard_users, small", config: listConfig, others: n - 1})
	large := b.measure(ctx, scenario{name: "ard_users, large", config: listConfig, others: 10*n - 1})
	mapFloor := b.measureInstantPlans(ctx, "terraform_data of a map", fmt.Sprintf(mapFloorConfig, n))
	instant := b.measureInstantPlans(ctx, "ard_roster", fmt.Sprintf(rosterConfig, n))
	largeMapFloor := b.measureInstantPlans(ctx, "terraform_data of a large map", fmt.Sprintf(mapFloorConfig, 10*n))
	largeInstant := b.measureInstantPlans(ctx, "a large ard_roster", fmt.Sprintf(rosterConfig, 10*n))
	decode := b.measureDecode(ctx, 10*n)

	row := func(work string, m sample, comparison ...string) { printRow(out, work, m, comparison...) }
	times := func(a, b sample, what string) string {
		return fmt.Sprintf("%.2f× %s", a.took.Seconds()/b.took.Seconds(), what)
	}

	row(fmt.Sprintf("First plan, `ard_roster` of %d", n), roster.firstPlan)
	row(fmt.Sprintf("First plan, `ard_roster` of %d, with `describe_changes`", n), described.firstPlan, times(described.firstPlan, roster.firstPlan, "that plan"))
	row(fmt.Sprintf("First apply, %d `terraform_data`", n), floor.apply, "the floor")
	row(fmt.Sprintf("First apply, %d `ard_user`", n), users.apply, times(users.apply, floor.apply, "the floor"))
	row(fmt.Sprintf("First apply, `ard_roster` of %d", n), roster.apply, times(roster.apply, floor.apply, "the floor"))
	row(fmt.Sprintf("No-change plan, %d `terraform_data`", n), floor.plan, "the floor")
	row(fmt.Sprintf("No-change plan, %d `ard_user`", n), users.plan,
		times(users.plan, floor.plan, "the floor"), times(users.plan, users.instantPlan, "zero latency"))
	row(fmt.Sprintf("No-change plan, `ard_roster` of %d", n), roster.plan, times(roster.plan, users.plan, "`ard_user`"))
	row(fmt.Sprintf("No-change plan, 3 `ard_user` among %d", 5*n), few.plan)
	row(fmt.Sprintf("No-change plan, `ard_roster` of 3 among %d", 5*n), fewListed.plan)
	row(fmt.Sprintf("`ard_users` over %d", n), small.plan, small.plan.memory())
	row(fmt.Sprintf("`ard_users` over %d", 10*n), large.plan, times(large.plan, small.plan, fmt.Sprint("that of ", n)), large.plan.memory())
	row(fmt.Sprintf("No-change plan, one `terraform_data` with a map of %d", n), mapFloor, "the floor")
	row(fmt.Sprintf("No-change plan, `ard_roster` of %d, no latency", n), instant, times(instant, mapFloor, "the floor"), instant.memory())
	row(fmt.Sprintf("No-change plan, one `terraform_data` with a map of %d", 10*n), largeMapFloor, "the floor")
	row(fmt.Sprintf("No-change plan, `ard_roster` of %d, no latency", 10*n), largeInstant, times(largeInstant, largeMapFloor, "the floor"),
		fmt.Sprintf("provider CPU %.1f s, %.1f× that for %d", largeInstant.cpu.Seconds(), largeInstant.cpu.Seconds()/instant.cpu.Seconds(), n), largeInstant.memory())
	row(fmt.Sprintf("`decode_roster`, %d rows", 10*n), decode, times(decode, largeInstant, "that plan"))
}
