package person_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

// move is a world in which one resource releases people and another takes them, in a chosen order.
type move struct {
	*World
	takerFirst bool
	// releaser and taker are lines for the two resources. The later of them waits for a gate.
	releaser, taker string
}

func inBothOrders(t *testing.T, test func(m move)) {
	t.Helper()
	t.Parallel()
	const later = "depends_on = [terraform_data.gate]"
	t.Run("taker first", func(t *testing.T) { test(move{World: NewWorld(t), takerFirst: true, releaser: later}) })
	t.Run("releaser first", func(t *testing.T) { test(move{World: NewWorld(t), taker: later}) })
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
func (m move) applySaved() (Output, error) {
	m.T.Helper()
	first := "DELETE"
	if m.takerFirst {
		first = "GET A/user$"
	}
	m.Inject(fakeard.Fault{Match: first, Times: 1, Before: func() { _ = m.Work.Write("open", "") }})
	m.Setenv("ARD_REQUEST_TIMEOUT=10s") // also how long the releaser waits for a taker that Terraform has stopped
	return m.Try("apply", "saved")
}

func (m move) succeeds() {
	m.T.Helper()
	_, err := m.applySaved()
	m.Must(err)
}

func (m move) failsWith(phrases ...string) Output {
	m.T.Helper()
	out, err := m.applySaved()
	if err == nil {
		m.T.Fatalf("the apply succeeded:\n%s", out.Text)
	}
	return out.Has(phrases...)
}

func (m move) wantKept(emails ...string) {
	m.T.Helper()
	for _, email := range emails {
		m.WantAccess(email, true, 1)
		Want(m.T, email+" was never deactivated", m.Record(email).Deactivations == 0, m.takerFirst)
	}
}

func newRoster(settings string, entries ...string) string {
	return strings.Replace(Roster(settings, entries...), `"team"`, `"new"`, 1)
}

func TestAHarmlessEditDoesNotStopAMove(t *testing.T) {
	inBothOrders(t, func(m move) {
		nobody := Guardrails("allowed_reactivations = []")
		m.Config(nobody, Roster("", Entry(Ada), Entry(Ben))).Run("apply")
		m.Config(nobody, gate("create", ""), Roster(m.releaser), newRoster(m.taker, Entry(Ada), Entry(Ben))).SavePlan()
		m.Edit(Ada, func(u *fakeard.User) { u.JobTitle = "Chief" })
		m.succeeds()
		m.wantKept(Ada, Ben)
		m.WantMembers()
		Want(m.T, "members", len(m.State()["new"].UserIDs), 2)
	})
}

func TestAJoinerWhoAppearsDoesNotStopAMove(t *testing.T) {
	inBothOrders(t, func(m move) {
		before, after := "", gate("create", "")
		if m.takerFirst { // a destroy waits for the destroy of what depends on it
			before, after = gate("destroy", "depends_on = [ard_user.ada, ard_user.ben]"), gate("destroy", "count = 0")
		}
		m.Config(User("ada", Ada), User("ben", Ben), before).Run("apply")
		m.Config(after, Roster(m.taker, Entry(Ada), Entry(Ben), Entry(Cy))).SavePlan()
		m.AddUser(fakeard.User{Email: Cy, Active: true})
		m.succeeds()
		m.wantKept(Ada, Ben)
		m.WantMembers(Ada, Ben, Cy)
		m.WantEmptyPlan()
	})
}

func TestAMoveToAnARDUserLocksNobodyOut(t *testing.T) {
	inBothOrders(t, func(m move) {
		nobody := Guardrails("allowed_reactivations = []")
		m.Config(nobody, Roster("", Entry(Ada))).Run("apply")
		m.Config(nobody, gate("create", ""), Roster(m.releaser), User("ada", Ada, m.taker)).SavePlan()
		if m.takerFirst {
			m.failsWith("They keep their access", "Add them to this roster's exempt_emails, and import them")
			m.WantWrites()
			m.WantMembers(Ada)
			m.Config(nobody, Roster(`exempt_emails = ["`+Ada+`"]`), User("ada", Ada), Importing("ard_user.ada", Ada)).Run("apply")
		} else {
			m.succeeds()
		}
		m.wantKept(Ada)
		m.WantMembers()
		m.WantEmptyPlan()
	})
}

func TestARenameWithoutMovedIsToldToAddIt(t *testing.T) {
	const advice = "add a moved block from the old address to the new one. Only if Terraform does not manage them, add this block"
	m := move{World: NewWorld(t), takerFirst: true}
	m.Config(User("old", Ada), gate("destroy", "depends_on = [ard_user.old]")).Run("apply")
	m.Config(User("new", Ada), gate("destroy", "count = 0")).SavePlan().Has(advice)

	out := m.failsWith("Cannot create "+Ada, "Cannot deactivate "+Ada, "Add a moved block from this resource")
	Want(t, "import blocks, each after the advice to move", strings.Count(out.Text, "import {"), strings.Count(out.Text, advice))
	m.WantWrites()

	m.Config(User("new", Ada), "moved {\nfrom = ard_user.old\nto = ard_user.new\n}").Run("apply")
	m.WantWrites()
	m.wantKept(Ada)
	m.WantState("new")
}

func TestSomeoneMovedToARosterThatFailsCanStillBeDropped(t *testing.T) {
	inBothOrders(t, func(m move) {
		m.Config(Roster("", Entry(Ada))).Run("apply")
		m.Config(gate("create", ""), Roster(m.releaser), newRoster(m.taker, Entry(Ada), Entry(Cy, TooMuch))).SavePlan()
		out := m.failsWith("Cannot apply the roster entry " + Cy)
		if m.takerFirst {
			out.Has("Cannot deactivate "+Ada, "another resource, which did not finish")
			m.WantState("gate", "team")
		} else {
			out.Has("saved as tainted")
		}
		m.wantKept(Ada)

		m.Config(Roster(""), newRoster("", Entry(Cy))).Run("apply")
		m.WantAccess(Ada, false, 1)
		m.WantEmptyPlan()
	})
}

func TestAMoveToARosterThatIsStopped(t *testing.T) {
	for name, stop := range map[string]func(move){
		"by found_as":    func(m move) { m.AddUser(fakeard.User{Email: Cy}) },
		"by a guardrail": func(m move) { m.AddUser(fakeard.User{Email: Ben}) },
	} {
		t.Run(name, func(t *testing.T) {
			inBothOrders(t, func(m move) {
				rules := Guardrails(`allowed_reactivations = ["` + Cy + `"]`)
				m.Config(rules, Roster("", Entry(Ada))).Run("apply")
				m.Config(rules, gate("create", ""), Roster(m.releaser), newRoster(m.taker, Entry(Ada), Entry(Ben), Entry(Cy))).SavePlan()
				stop(m)
				if m.takerFirst {
					m.failsWith("Cannot deactivate "+Ada, "another resource, which did not finish")
					m.WantWrites()
					m.WantMembers(Ada)
				} else {
					m.failsWith("oving "+Ada, "apply again to reactivate them")
					m.WantWrites(DeleteAda)
				}
			})
		})
	}
}

func TestAMoveDoesNotReviveSomeoneDeactivatedSince(t *testing.T) {
	inBothOrders(t, func(m move) {
		m.Config(Roster("", Entry(Ada), Entry(Ben)), newRoster("")).Run("apply")
		m.Config(gate("create", ""), Roster(m.releaser), newRoster(m.taker, Entry(Ada), Entry(Ben))).SavePlan()
		m.Deactivate(Ada)
		m.failsWith("deactivated " + PlanAgain).Lacks("-refresh=false")
		m.WantAccess(Ada, false, 1)
		m.wantKept(Ben)
	})
}

func TestAMoveWhoseReleaseFailsIsFinishedByTheNextApply(t *testing.T) {
	m := move{World: NewWorld(t)}
	m.Config(Roster("", Entry(Ada), Entry(Ben), Entry(Cy))).Run("apply")
	m.Config(gate("create", ""), Roster(""), newRoster("depends_on = [terraform_data.gate]", Entry(Ada))).SavePlan()
	m.Inject(fakeard.Fault{Match: "DELETE .*" + m.Record(Ada).ID, Applied: true, Status: http.StatusInternalServerError})
	m.failsWith("failed in this apply and still manages them", "This failed apply did deactivate "+Ben+" and 1 more")
	m.WantAccess(Ada, true, 1)
	m.WantState("gate", "team")

	m.Heal()
	m.Run("apply")
	m.WantAccess(Ada, true, 1)
	m.WantEmptyPlan()
}

func TestAMoveWaitsForASlowTaker(t *testing.T) {
	w := NewWorld(t)
	w.Config(Roster("", Entry(Ada))).Run("apply")
	m := move{World: w, takerFirst: true}
	w.Config(gate("create", ""), Roster("depends_on = [terraform_data.gate]"), newRoster("", Entry(Ada, `name = "Edited"`))).SavePlan()
	w.Inject(fakeard.Fault{Match: "PATCH", Times: 1, Status: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {"4"}}})
	m.succeeds()
	m.wantKept(Ada)
	w.WantMembers()
	Want(t, "name", w.Record(Ada).Name, "Edited")
}

func TestAWaitingJoinerMovesOnTheirFirstDay(t *testing.T) {
	t.Parallel()
	after := func(address string) string { return "depends_on = [" + address + "]" }
	for name, config := range map[string]string{
		"to a roster that goes first":    Roster(after("ard_roster.new")) + newRoster("", Entry(Ada)),
		"to a roster that goes last":     Roster("") + newRoster(after("ard_roster.team"), Entry(Ada)),
		"to an ard_user that goes first": Roster(after("ard_user.ada")) + User("ada", Ada),
		"to an ard_user that goes last":  Roster("") + User("ada", Ada, after("ard_roster.team")),
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Config(Roster("", Entry(Ada, "active = false"))).Run("apply")
			w.Config(Guardrails("max_deactivations = 0"), config).Run("apply")
			w.WantWrites(`POST A/users {"users":[{"admin":false,"country_code":"USA","email":"ada@example.org","name":"Sample User"}]}`)
			w.WantAccess(Ada, true, 1)
			w.WantEmptyPlan()
		})
	}
}
