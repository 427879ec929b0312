package provider

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-ard/internal/fakeard"
)

// move is a world in which one resource releases people and another takes them, in a chosen order.
type move struct {
	*world
	takerFirst bool
	// releaser and taker are lines for the two resources. The later of them waits for a gate.
	releaser, taker string
}

func inBothOrders(t *testing.T, test func(m move)) {
	t.Helper()
	t.Parallel()
	const later = "depends_on = [terraform_data.gate]"
	t.Run("taker first", func(t *testing.T) { test(move{world: newWorld(t), takerFirst: true, releaser: later}) })
	t.Run("releaser first", func(t *testing.T) { test(move{world: newWorld(t), taker: later}) })
}

// gate takes until the first resource has made its request, and a moment longer. It waits when it is created or destroyed.
func gate(when, settings string) string {
	return fmt.Sprintf(`resource "terraform_data" "gate" {
		%s
		provisioner "local-exec" {
			when    = %s
			command = "until [ -e open ]; do sleep 0.1; done; sleep 2"
		}
	}
	`, settings, when)
}

// applySaved opens the gate at the first request of the resource that is to go first.
func (m move) applySaved() (output, error) {
	m.t.Helper()
	first := "DELETE"
	if m.takerFirst {
		first = "GET A/user$"
	}
	m.Inject(fakeard.Fault{Match: first, Times: 1, Before: func() { _ = m.work.Write("open", "") }})
	m.setenv("ARD_REQUEST_TIMEOUT=10s") // also how long the releaser waits for a taker that Terraform has stopped
	return m.try("apply", "saved")
}

func (m move) succeeds() {
	m.t.Helper()
	_, err := m.applySaved()
	m.must(err)
}

func (m move) failsWith(phrases ...string) output {
	m.t.Helper()
	out, err := m.applySaved()
	if err == nil {
		m.t.Fatalf("the apply succeeded:\n%s", out.text)
	}
	return out.has(phrases...)
}

func (m move) wantKept(emails ...string) {
	m.t.Helper()
	for _, email := range emails {
		m.wantAccess(email, true, 1)
		want(m.t, email+" was never deactivated", m.record(email).Deactivations == 0, m.takerFirst)
	}
}

func newRoster(settings string, entries ...string) string {
	return strings.Replace(roster(settings, entries...), `"team"`, `"new"`, 1)
}

func TestAHarmlessEditDoesNotStopAMove(t *testing.T) {
	inBothOrders(t, func(m move) {
		nobody := guardrails("allowed_reactivations = []")
		m.config(nobody, roster("", entry(ada), entry(ben))).run("apply")
		m.config(nobody, gate("create", ""), roster(m.releaser), newRoster(m.taker, entry(ada), entry(ben))).savePlan()
		m.Edit(ada, func(u *fakeard.User) { u.JobTitle = "Chief" })
		m.succeeds()
		m.wantKept(ada, ben)
		m.wantMembers()
		want(m.t, "members", len(m.state()["new"].UserIDs), 2)
	})
}

func TestAJoinerWhoAppearsDoesNotStopAMove(t *testing.T) {
	inBothOrders(t, func(m move) {
		before, after := "", gate("create", "")
		if m.takerFirst { // a destroy waits for the destroy of what depends on it
			before, after = gate("destroy", "depends_on = [ard_user.ada, ard_user.ben]"), gate("destroy", "count = 0")
		}
		m.config(user("ada", ada), user("ben", ben), before).run("apply")
		m.config(after, roster(m.taker, entry(ada), entry(ben), entry(cy))).savePlan()
		m.AddUser(fakeard.User{Email: cy, Active: true})
		m.succeeds()
		m.wantKept(ada, ben)
		m.wantMembers(ada, ben, cy)
		m.wantEmptyPlan()
	})
}

func TestAMoveToAnARDUserLocksNobodyOut(t *testing.T) {
	inBothOrders(t, func(m move) {
		nobody := guardrails("allowed_reactivations = []")
		m.config(nobody, roster("", entry(ada))).run("apply")
		m.config(nobody, gate("create", ""), roster(m.releaser), user("ada", ada, m.taker)).savePlan()
		if m.takerFirst {
			m.failsWith("They keep their access", "Add them to this roster's exempt_emails, and import them")
			m.wantWrites()
			m.wantMembers(ada)
			m.config(nobody, roster(`exempt_emails = ["`+ada+`"]`), user("ada", ada), importing("ard_user.ada", ada)).run("apply")
		} else {
			m.succeeds()
		}
		m.wantKept(ada)
		m.wantMembers()
		m.wantEmptyPlan()
	})
}

func TestSomeoneMovedToARosterThatFailsCanStillBeDropped(t *testing.T) {
	inBothOrders(t, func(m move) {
		m.config(roster("", entry(ada))).run("apply")
		m.config(gate("create", ""), roster(m.releaser), newRoster(m.taker, entry(ada), entry(cy, tooMuch))).savePlan()
		out := m.failsWith("Cannot apply the roster entry " + cy)
		if m.takerFirst {
			out.has("Cannot deactivate "+ada, "has not taken them")
			m.wantState("gate", "team")
		} else {
			out.has("saved as tainted")
		}
		m.wantKept(ada)

		m.config(roster(""), newRoster("", entry(cy))).run("apply")
		m.wantAccess(ada, false, 1)
		m.wantEmptyPlan()
	})
}

func TestAMoveToARosterThatIsStopped(t *testing.T) {
	for name, stop := range map[string]func(move){
		"by found_as":    func(m move) { m.AddUser(fakeard.User{Email: cy}) },
		"by a guardrail": func(m move) { m.AddUser(fakeard.User{Email: ben}) },
	} {
		t.Run(name, func(t *testing.T) {
			inBothOrders(t, func(m move) {
				rules := guardrails(`allowed_reactivations = ["` + cy + `"]`)
				m.config(rules, roster("", entry(ada))).run("apply")
				m.config(rules, gate("create", ""), roster(m.releaser), newRoster(m.taker, entry(ada), entry(ben), entry(cy))).savePlan()
				stop(m)
				if m.takerFirst {
					m.failsWith("Cannot deactivate "+ada, "has not taken them")
					m.wantWrites()
					m.wantMembers(ada)
				} else {
					m.failsWith("oving "+ada, "apply again to reactivate them")
					m.wantWrites(deleteAda)
				}
			})
		})
	}
}

func TestAMoveDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	inBothOrders(t, func(m move) {
		m.config(roster("", entry(ada), entry(ben)), newRoster("")).run("apply")
		m.config(gate("create", ""), roster(m.releaser), newRoster(m.taker, entry(ada), entry(ben))).savePlan()
		m.deactivate(ada)
		m.failsWith("deactivated " + planAgain).lacks("-refresh=false")
		m.wantAccess(ada, false, 1)
		m.wantKept(ben)
	})
}

func TestAMoveWaitsForASlowTaker(t *testing.T) {
	w := newWorld(t)
	w.config(roster("", entry(ada))).run("apply")
	m := move{world: w, takerFirst: true}
	w.config(gate("create", ""), roster("depends_on = [terraform_data.gate]"), newRoster("", entry(ada, `name = "Edited"`))).savePlan()
	w.Inject(fakeard.Fault{Match: "PATCH", Times: 1, Status: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {"4"}}})
	m.succeeds()
	m.wantKept(ada)
	w.wantMembers()
	want(t, "name", w.record(ada).Name, "Edited")
}
