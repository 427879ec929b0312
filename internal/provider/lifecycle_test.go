package provider

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"terraform-provider-ard/internal/fakeard"
)

// Each step also ends with a plan that must be empty.
func TestLifecycleOnEveryPlausibleARD(t *testing.T) {
	t.Parallel()
	for name, quirks := range fakeard.Variants() {
		t.Run(name, func(t *testing.T) { testLifecycle(newWorld(t, quirks), quirks) })
	}
}

func testLifecycle(w *world, quirks fakeard.Quirks) {
	const single, listed, dormant = "Ada@Example.org", "Ben@Example.org", "dormant@example.org"
	for i := range 7 { // enough that refreshes go through the listing too
		w.AddUser(fakeard.User{Email: fmt.Sprintf("filler%d@example.org", i), Active: true})
	}
	w.AddUser(fakeard.User{Email: returner, Admin: true, JobTitle: "Chief", Limits: map[string]float64{annual: 9}})

	sqKm := new(12.5)
	if quirks.SqKm != fakeard.SqKmStored {
		sqKm = nil
	}
	wantBoth := func(expected fakeard.User) resource.TestCheckFunc {
		return then(func() {
			expected.CountryCode, expected.Invitations = "USA", 1
			for _, email := range []string{single, listed} {
				want(w.t, email, w.record(email), expected,
					cmpopts.IgnoreFields(expected, "ID", "Email", "Created", "Modified", "Reactivations", "Deactivations"))
			}
		})
	}
	others := user("returner", returner) + user("dormant", dormant, "active = false")
	both := func(lines ...string) string {
		return others + user("ada", single, lines...) + roster("", entry(listed, lines...), entry(cy))
	}
	full := []string{`job_title = "Analyst"`, "admin = true", "sqkm_limit = 12.5", "limits = { " + annual + " = 500, " + fresh + " = 0 }"}
	fullRecord := fakeard.User{
		Name: "Sample User", JobTitle: "Analyst", Admin: true, Active: true, SqKmLimit: sqKm,
		Limits: map[string]float64{annual: 500, fresh: 0},
	}

	w.steps(
		resource.TestStep{
			Config: both(full...) + `data "ard_users" "all" { depends_on = [ard_user.ada, ard_user.returner, ard_user.dormant, ard_roster.team] }`,
			ConfigStateChecks: []statecheck.StateCheck{
				statecheck.ExpectKnownValue("data.ard_users.all", tfjsonpath.New("users"), knownvalue.ListSizeExact(12)),
				statecheck.ExpectKnownValue("ard_user.ada", tfjsonpath.New("email"), knownvalue.StringExact(single)),
			},
			Check: resource.ComposeTestCheckFunc(wantBoth(fullRecord), then(func() {
				w.wantAccess(dormant, false, 1)
				w.wantAccess(returner, true, 0)
				if r := w.record(returner); r.Admin || r.JobTitle != "" || len(r.Limits) > 0 {
					w.t.Errorf("the returner kept something: %+v", r)
				}
			})),
		},
		resource.TestStep{
			PreConfig: func() {
				w.Edit(single, func(u *fakeard.User) { u.Limits = nil })
				w.Edit(listed, func(u *fakeard.User) { u.Active, u.Name = false, "Gone" })
			},
			Config: both(full...),
			Check:  wantBoth(fullRecord),
		},
		resource.TestStep{
			Config: both(`name = "Renamed"`, "limits = { "+fresh+" = 0 }"),
			Check:  wantBoth(fakeard.User{Name: "Renamed", Active: true, Limits: map[string]float64{fresh: 0}}),
		},
		resource.TestStep{
			Config: user("dormant", dormant, "active = false", `name = "Edited"`, "limits = { "+annual+" = 1 }") +
				user("ada", single, "active = false") + roster("", entry(cy)),
			Check: then(func() {
				for _, email := range []string{single, listed, dormant} {
					w.wantAccess(email, false, 1)
				}
				w.wantAccess(returner, false, 0)
				want(w.t, "the inactive user's new limits", w.record(dormant).Limits, map[string]float64{annual: 1})
			}),
		},
		resource.TestStep{ResourceName: "ard_user.dormant", ImportState: true, ImportStateId: "DORMANT@example.org", ImportStateVerify: true,
			ImportStateVerifyIgnore: unreadable(quirks)},
		resource.TestStep{Config: both(full...), Check: wantBoth(fullRecord)},
	)
	for _, email := range []string{single, listed, cy, dormant} {
		w.wantAccess(email, false, 1)
	}
}

// unreadable names what no request shows of an inactive user when lists are summaries and GET hides them.
func unreadable(quirks fakeard.Quirks) []string {
	if quirks.Summaries && quirks.HideInactive {
		return []string{"limits"}
	}
	return nil
}
