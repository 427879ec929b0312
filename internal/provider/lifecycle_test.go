package provider

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp/cmpopts"

	"terraform-provider-ard/internal/fakeard"
)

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
	wantBoth := func(expected fakeard.User) {
		expected.CountryCode, expected.Invitations = "USA", 1
		for _, email := range []string{single, listed} {
			want(w.t, email, w.record(email), expected,
				cmpopts.IgnoreFields(expected, "ID", "Email", "Created", "Modified", "Reactivations", "Deactivations"))
		}
	}
	// The binary, because terraform-plugin-testing runs many more commands for a step.
	settle := func(config ...string) {
		w.config(config...).run("apply")
		w.run("plan", "-detailed-exitcode", "-refresh=false")
		w.wantEmptyPlan()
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

	settle(both(full...), `data "ard_users" "all" { depends_on = [ard_user.ada, ard_user.returner, ard_user.dormant, ard_roster.team] }`)
	want(w.t, "users listed", strings.Count(w.attributes("terraform.tfstate", "all")["users"], `"email"`), 12)
	want(w.t, "the email's spelling", w.attributes("terraform.tfstate", "ada")["email"], strconv.Quote(single))
	wantBoth(fullRecord)
	w.wantAccess(dormant, false, 1)
	w.wantAccess(returner, true, 0)
	if r := w.record(returner); r.Admin || r.JobTitle != "" || len(r.Limits) > 0 {
		w.t.Errorf("the returner kept something: %+v", r)
	}

	w.Edit(single, func(u *fakeard.User) { u.Limits = nil })
	w.Edit(listed, func(u *fakeard.User) { u.Active, u.Name = false, "Gone" })
	settle(both(full...))
	wantBoth(fullRecord)

	settle(both(`name = "Renamed"`, "limits = { "+fresh+" = 0 }"))
	wantBoth(fakeard.User{Name: "Renamed", Active: true, Limits: map[string]float64{fresh: 0}})

	settle(user("dormant", dormant, "active = false", `name = "Edited"`, "limits = { "+annual+" = 1 }"),
		user("ada", single, "active = false"), roster("", entry(cy)))
	for _, email := range []string{single, listed, dormant} {
		w.wantAccess(email, false, 1)
	}
	w.wantAccess(returner, false, 0)
	want(w.t, "the inactive user's new limits", w.record(dormant).Limits, map[string]float64{annual: 1})

	w.run("import", "-state=imported.tfstate", "ard_user.dormant", "DORMANT@example.org")
	want(w.t, "the imported user", w.attributes("imported.tfstate", "dormant"), w.attributes("terraform.tfstate", "dormant"),
		cmpopts.IgnoreMapEntries(func(name, _ string) bool {
			// No request shows an inactive user's limits when lists are summaries and GET hides them.
			return name == "limits" && quirks.Summaries && quirks.HideInactive
		}))

	settle(both(full...))
	wantBoth(fullRecord)
	w.run("destroy")
	for _, email := range []string{single, listed, cy, dormant} {
		w.wantAccess(email, false, 1)
	}
}

// attributes is all that a state file holds of a resource, as JSON by name.
func (w *world) attributes(file, name string) map[string]string {
	w.t.Helper()
	var state struct {
		Resources []struct {
			Name      string
			Instances []struct{ Attributes map[string]json.RawMessage }
		}
	}
	w.must(json.Unmarshal([]byte(w.file(file)), &state))
	attributes := map[string]string{}
	for _, r := range state.Resources {
		if r.Name == name {
			for key, value := range r.Instances[0].Attributes {
				attributes[key] = strings.Join(strings.Fields(string(value)), " ")
			}
		}
	}
	if len(attributes) == 0 {
		w.t.Fatalf("%s lacks %s", file, name)
	}
	return attributes
}
