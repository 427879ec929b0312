package reconcile

import (
	"slices"
	"testing"

	"terraform-provider-ard/internal/ard"
)

const caller = "pipeline@example.org"

func TestEachRule(t *testing.T) {
	strict := func(rule Rule) *Guardrails {
		return map[Rule]*Guardrails{
			MaxDeactivations:    {MaxDeactivations: new(0)},
			MaxInvitations:      {MaxInvitations: new(0)},
			MaxLimits:           {MaxLimits: person(fresh5).Profile},
			AllowedAdmins:       {AllowedAdmins: Allow("Boss@example.org")},
			AllowedEmailDomains: {AllowedEmailDomains: Allow("Example.org")},
			RequiredLimits:      {RequiredLimits: ard.FieldFresh},
		}[rule]
	}
	stays := func(traits ...trait) Change { return planned(member(person(traits...), person(traits...))) }
	back, outside := at("back@EXAMPLE.org"), at("ada@example.com")

	for _, c := range []struct {
		rule   Rule
		title  string
		change Change
		broken bool
	}{
		{MaxDeactivations, "a removal", planned(leaver(person())), true},
		{MaxDeactivations, "active = false", planned(member(person(), person(inactive))), true},
		{MaxDeactivations, "an eviction", planned(Release(Unlisted, person())), true},
		{MaxDeactivations, "a takeover that shuts out", decide(newEntry(person(inactive)), person()), true},
		{MaxDeactivations, "removing the inactive", planned(leaver(person(inactive))), false},
		{MaxDeactivations, "an inactive newcomer", decide(newEntry(person(inactive)), nobody), false},
		{MaxDeactivations, "the spared", planned(Release(Forgotten, person())), false},
		{MaxDeactivations, "unknown", planned(unknown(ard.FieldActive, member(person(), person(inactive)))), false},

		{MaxInvitations, "a newcomer", decide(newEntry(person()), nobody), true},
		{MaxInvitations, "an inactive newcomer", decide(newEntry(person(inactive)), nobody), false},
		{MaxInvitations, "a takeover", decide(newEntry(person()), person()), false},
		{MaxInvitations, "a returner", decide(newEntry(person()), person(inactive)), false},

		{MaxLimits, "higher", stays(fresh9), true},
		{MaxLimits, "none", stays(noTasking), true},
		{MaxLimits, "a newcomer", decide(newEntry(person(fresh9)), nobody), true},
		{MaxLimits, "just that", stays(fresh5), false},
		{MaxLimits, "a cent more", stays(limit(ard.FieldFresh, 5.01)), true},
		{MaxLimits, "a cut to it", planned(member(person(fresh9), person(fresh5))), false},
		{MaxLimits, "inactive", stays(inactive), false},
		{MaxLimits, "a leaver", planned(leaver(person(fresh9))), false},
		{MaxLimits, "unknown", decide(unknown(ard.FieldFresh, newEntry(person())), nobody), false},

		{AllowedAdmins, "a new admin", decide(newEntry(person(admin)), nobody), true},
		{AllowedAdmins, "an unchanged admin", stays(admin), true},
		{AllowedAdmins, "the listed", stays(admin, at("boss@EXAMPLE.org")), false},
		{AllowedAdmins, "the caller", stays(admin, at("Pipeline@example.org")), false},
		{AllowedAdmins, "a demotion", planned(member(person(admin), person())), false},
		{AllowedAdmins, "set inactive", planned(member(person(admin), person(admin, inactive))), false},
		{AllowedAdmins, "kept inactive", planned(member(person(admin, inactive), person(admin))), false},
		{AllowedAdmins, "a leaver", planned(leaver(person(admin))), false},
		{AllowedAdmins, "unknown", planned(unknown(ard.FieldAdmin, member(person(admin), person(admin)))), false},

		{AllowedEmailDomains, "another domain", stays(outside), true},
		{AllowedEmailDomains, "an inactive newcomer", decide(newEntry(person(outside, inactive)), nobody), false},
		{AllowedEmailDomains, "unknown", decide(unknown(ard.FieldActive, newEntry(person(outside))), nobody), false},
		{AllowedEmailDomains, "a subdomain", stays(at("ada@eu.example.org")), true},
		{AllowedEmailDomains, "a longer domain", stays(at("ada@example.org.example.com")), true},
		{AllowedEmailDomains, "letter case", stays(back), false},
		{AllowedEmailDomains, "inactive", stays(outside, inactive), false},
		{AllowedEmailDomains, "a leaver", planned(leaver(person(outside))), false},

		{RequiredLimits, "another limit", stays(noTasking), true},
		{RequiredLimits, "-1", stays(limit(ard.FieldFresh, -1)), true},
		{RequiredLimits, "0", stays(limit(ard.FieldFresh, 0)), false},
		{RequiredLimits, "only in ARD", decide(member(person(), person()), person(fresh5)), true},
		{RequiredLimits, "inactive", stays(inactive), false},
		{RequiredLimits, "unknown", decide(unknown(ard.FieldFresh, newEntry(person())), nobody), false},
	} {
		changes := []Change{c.change}
		breaches := strict(c.rule).Check(changes, caller)
		if (len(breaches) > 0) != c.broken || c.broken && (breaches[0].Rule != c.rule || !slices.Equal(breaches[0].Emails, []string{c.change.Email()})) {
			t.Errorf("%s, %s: got %+v", c.rule, c.title, breaches)
		}
		if breaches := new(Guardrails).Check(changes, caller); len(breaches) > 0 {
			t.Errorf("%s, %s: without rules, got %+v", c.rule, c.title, breaches)
		}
	}
}

func TestAnEmptyListAllowsNobody(t *testing.T) {
	g := &Guardrails{AllowedAdmins: Allow()}
	if breaches := g.Check([]Change{planned(member(person(), person(admin)))}, caller); len(breaches) != 1 {
		t.Errorf("got %+v", breaches)
	}
}

func TestDeactivationsCountOnceEachAcrossResources(t *testing.T) {
	g := &Guardrails{MaxDeactivations: new(2)}
	check := func(emails ...string) []Breach {
		var changes []Change
		for _, email := range emails {
			changes = append(changes, planned(leaver(person(at(email)))))
		}
		return g.Check(changes, caller)
	}
	if breaches := slices.Concat(check("a@x"), check("A@x", "b@x")); len(breaches) > 0 {
		t.Errorf("two people gave %+v", breaches)
	}
	if b := check("c@x"); len(b) != 1 || !slices.Equal(b[0].Emails, []string{"c@x"}) || !slices.Equal(b[0].Elsewhere, []string{"a@x", "b@x"}) {
		t.Errorf("the third gave %+v", b)
	}
	if breaches := check("d@x"); len(breaches) > 0 {
		t.Errorf("a second breach of the cap gave %+v", breaches)
	}
	for email, isStopped := range map[string]bool{"a@x": false, "c@x": true, "D@x": true, "e@x": false} {
		if rules := g.OverCap([]Request{leaver(person(at(email)))}); (len(rules) > 0) != isStopped {
			t.Errorf("%s is over %v", email, rules)
		}
	}
	if breaches := check(); len(breaches) > 0 {
		t.Errorf("a resource that deactivates nobody gave %+v", breaches)
	}
}
