package describe

import (
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"terraform-provider-ard/internal/ard"
	"terraform-provider-ard/internal/reconcile"
)

type edit = func(*ard.Profile)

func ada(edits ...edit) ard.Profile {
	p := ard.Profile{Email: "ada@example.org", Name: "Ada", CountryCode: "DNK", Active: true}
	for _, e := range edits {
		e(&p)
	}
	return p
}

func inactive(p *ard.Profile) { p.Active = false }
func admin(p *ard.Profile)    { p.Admin = true }

func limit(field ard.Fields, amount float64) edit {
	return func(p *ard.Profile) { *p.Limit(field) = ard.LimitOf(amount) }
}

func annual(amount float64) edit { return limit(ard.FieldAnnual, amount) }
func email(local string) edit    { return func(p *ard.Profile) { p.Email = local + "@example.org" } }

func held(p ard.Profile) reconcile.Record { return reconcile.Found(ard.User{ID: "id", Profile: p}) }

// The changes come from the reconciler, so that no case describes one that cannot happen.
func decided(request reconcile.Request, now reconcile.Record) reconcile.Change {
	return reconcile.NewLedger().Decide(request, now)
}

// asking writes -1 for each of the limits that want lacks, and names the person in allowed_reactivations.
func asking(role reconcile.Role, want ard.Profile, limits, unknown ard.Fields) reconcile.Request {
	return reconcile.Request{
		Role: role, Want: want, WrittenLimits: (want.LimitsSet() | limits | unknown) & ard.AllLimits, Unknown: unknown,
		MayReactivate: true, TakeOverRule: reconcile.TakeOverAnyone,
	}
}

func joiner(now reconcile.Record, want ard.Profile, unknown ard.Fields) reconcile.Change {
	return decided(asking(reconcile.Joiner, want, 0, unknown), now)
}

func invited(want ard.Profile) reconcile.Change { return joiner(reconcile.Record{}, want, 0) }

func member(before, want ard.Profile, unknown ard.Fields) reconcile.Change {
	request := asking(reconcile.Member, want, before.LimitsSet(), unknown)
	request.AtPlan = reconcile.InState(held(before).User, before.LimitsSet())
	return decided(request, held(before))
}

// withoutLimits is a member whose state and configuration have no limit, whatever ARD holds.
func withoutLimits(now reconcile.Record) reconcile.Change {
	request := asking(reconcile.Member, ada(), 0, 0)
	request.AtPlan = reconcile.InState(held(ada()).User, 0)
	return decided(request, now)
}

func released(role reconcile.Role, before ard.Profile) reconcile.Change {
	return decided(reconcile.Release(role, held(before)), held(before))
}

func texts(changes ...reconcile.Change) (texts []string) {
	for _, line := range Lines(changes) {
		texts = append(texts, line.Text)
	}
	return texts
}

func TestTheLineOfEachChange(t *testing.T) {
	hidden := held(ada(inactive))
	hidden.Summary = true
	mayBeExempt := reconcile.Release(reconcile.Leaver, held(ada()))
	mayBeExempt.Unknown = ard.FieldActive
	everyLimit := ada(annual(1234567), limit(ard.FieldFresh, 0.5), limit(ard.FieldStandard, 12.125), limit(ard.FieldTraining, 999), limit(ard.FieldSqKmLimit, 1200.5))

	for _, c := range []struct {
		change   reconcile.Change
		expected string
	}{
		{invited(ada(annual(1000), limit(ard.FieldTasking, 0))), "Joins, with an annual limit of $1,000 and a tasking limit of $0"},
		{invited(everyLimit), "Joins, with an annual limit of $1,234,567 and a fresh imagery limit of $0.50 and a standard imagery limit of $12.125 " +
			"and a training imagery limit of $999 and an area limit of 1,200.50 km²"},
		{invited(ada(admin)), "Joins as an admin, with no limits"},
		{joiner(reconcile.Record{}, ada(admin, inactive), ard.FieldAnnual), "Is listed without access, so no account is made for them"},
		{joiner(reconcile.Record{}, ada(annual(5), inactive), ard.FieldActive), "May join, with an annual limit of $5. Their access is known only after apply"},

		{released(reconcile.Leaver, ada(annual(5))), "Loses access"},
		{released(reconcile.Unlisted, ada()), "Loses access"},
		{released(reconcile.Forgotten, ada()), "Keeps access, but Terraform stops managing them"},
		{released(reconcile.Leaver, ada(inactive)), "Already has no access, and Terraform stops managing them"},
		{released(reconcile.Forgotten, ada(inactive)), "Already has no access, and Terraform stops managing them"},

		{member(ada(annual(5)), ada(inactive), 0), "Loses access"},
		{member(ada(annual(5)), ada(), 0), "Annual limit of $5 is lifted"},
		{joiner(held(ada(inactive, annual(7))), ada(), 0), "Gets access back, with an annual limit of $7"},
		{member(ada(inactive), ada(admin), 0), "Gets access back as an admin, with no limits. Becomes an admin"},
		{member(ada(inactive, admin), ada(admin), 0), "Gets access back as an admin, with no limits"},
		{member(ada(annual(750)), ada(annual(4750)), 0), "Annual limit raised from $750 to $4,750"},
		{member(ada(annual(9), admin), ada(annual(0), limit(ard.FieldTasking, 0)), 0), "Is no longer an admin. Annual limit lowered from $9 to $0. Tasking limit set to $0"},
		{member(ada(func(p *ard.Profile) { p.Name, p.JobTitle, p.CountryCode = "A\"\n", "Chief", "USA" }), ada(), 0),
			`Name changed from "A\" " to "Ada". Job title changed from "Chief" to "". Country changed from "USA" to "DNK"`},

		{joiner(held(ada()), ada(), 0), "Already has access, and Terraform starts managing them"},
		{joiner(held(ada(annual(0))), ada(annual(2000)), 0), "Annual limit raised from $0 to $2,000. Already has access, and Terraform starts managing them"},
		{joiner(held(ada()), ada(inactive), 0), "Loses access"},
		{joiner(held(ada(inactive)), ada(inactive), 0), "Already has no access, and Terraform starts managing them"},
		{joiner(held(ada(inactive, admin, annual(100))), ada(annual(100)), 0), "Gets access back, with an annual limit of $100. Is no longer an admin"},
		{joiner(hidden, ada(annual(100)), 0),
			"Gets access back, with an annual limit of $100 and any limit that ARD holds and does not show. Annual limit set to $100"},
		{decided(asking(reconcile.Joiner, ada(), ard.AllLimits, 0), hidden), "Gets access back, with no limits. May lose a limit, because ARD does not show the limits that they had"},

		{decided(reconcile.Request{Role: reconcile.Joiner, Want: ada(annual(9)), WrittenLimits: ard.FieldAnnual}, held(ada(annual(5)))),
			"Annual limit raised from $5 to $9. Already has access, so apply fails unless it replaces a tainted resource"},
		{decided(reconcile.Request{Role: reconcile.Joiner, AtPlan: held(ada()), Want: ada()}, held(ada(inactive))),
			"Is left alone and makes the apply fail, because they were deactivated"},

		{joiner(reconcile.Record{}, ada(), ard.FieldAnnual), "Joins. Their annual limit is known only after apply"},
		{joiner(reconcile.Record{}, ada(inactive), ard.FieldActive|ard.FieldAdmin), "May become an admin. May join, with no limits. Their role and access are known only after apply"},
		{member(ada(), ada(inactive), ard.FieldActive), "May lose access. Their access is known only after apply"},
		{member(ada(inactive), ada(inactive), ard.FieldActive), "May get access back, with no limits. Their access is known only after apply"},
		{member(ada(annual(5)), ada(), ard.FieldName|ard.FieldJobTitle|ard.FieldAnnual), "May lose a limit. Their name, job title and annual limit are known only after apply"},
		{member(ada(inactive, admin), ada(), ard.FieldAdmin), "Gets access back, with no limits. May become an admin. Their role is known only after apply"},
		{decided(mayBeExempt, held(ada())), "May lose access. Their access is known only after apply"},
	} {
		if diff := cmp.Diff([]string{"ada@example.org (Ada): " + c.expected}, texts(c.change)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestEveryFieldThatChangesOrIsUnknownIsNamed(t *testing.T) {
	other := ard.Profile{Name: "B", CountryCode: "USA", JobTitle: "C", Admin: true}
	for field := range ard.AllLimits.Each() {
		*other.Limit(field) = ard.LimitOf(1)
	}
	if got := texts(member(ada(), ada(), 0)); got != nil {
		t.Errorf("someone who stays the same has the line %q", got)
	}
	for field := range ard.AllFields.Each() {
		if labels[field] == "" || len(texts(member(ada(), ada().With(field, other), 0))) != 1 || len(texts(member(ada(), ada(), field))) != 1 {
			t.Errorf("%s is left out", field)
		}
	}
}

func TestWhatMattersMostComesFirst(t *testing.T) {
	var order []string
	for _, line := range Lines([]reconcile.Change{
		joiner(held(ada(email("a"))), ada(email("a")), 0),
		member(ada(email("b")), ada(email("b"), annual(1)), 0),
		member(ada(email("c"), annual(1)), ada(email("c"), annual(2)), 0),
		invited(ada(email("d"))),
		released(reconcile.Forgotten, ada(email("F"))),
		member(ada(email("e"), annual(1)), ada(email("e")), 0),
		invited(ada(email("g"), admin)),
		joiner(reconcile.Record{}, ada(email("j"), admin), ard.FieldActive),
		member(ada(email("h"), inactive), ada(email("h")), 0),
		released(reconcile.Leaver, ada(email("i"))),
	}) {
		order = append(order, line.Email[:1])
	}
	if got := strings.Join(order, ""); got != "ihgjeFdcba" {
		t.Errorf("got the order %s", got)
	}
}

func TestANameCannotEndItself(t *testing.T) {
	named := ada(func(p *ard.Profile) { p.Name = "Ada): Joins (" })
	expected := []string{"ada@example.org (Ada) : Joins (): Loses access"}
	if diff := cmp.Diff(expected, texts(released(reconcile.Leaver, named))); diff != "" {
		t.Error(diff)
	}
}

func TestANameStaysOnItsLineAndCannotPassForAChange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		piece := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{")", ":", " ", "\n", "\r", "\u2028", "\u0085", "\u202e", "\x1b[2K"}))
		before, want := ada(), ada(inactive)
		before.Name = strings.Join(rapid.SliceOf(piece).Draw(t, "old name"), "")
		want.Name = "A" + strings.Join(rapid.SliceOf(piece).Draw(t, "new name"), "")

		line := texts(member(before, want, 0))[0]
		_, change, _ := strings.Cut(line, "): ")
		if !strings.HasPrefix(change, "Loses access") || strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsGraphic(r) }) {
			t.Fatalf("got %q", line)
		}
	})
}

func TestTheAnnualTotal(t *testing.T) {
	const addUp = "The annual limits of this roster's active people add up to "
	unread := held(ada())
	unread.Summary = true
	stays := member(ada(annual(7000)), ada(annual(7000)), 0)
	for name, c := range map[string]struct {
		changes  []reconcile.Change
		expected string
	}{
		"a leaver, a joiner and a raise": {
			[]reconcile.Change{stays, released(reconcile.Leaver, ada(annual(2000))), invited(ada(annual(1000))), member(ada(annual(750)), ada(annual(4750)), 0)},
			addUp + "$12,750, from $9,750.",
		},
		"the same total":              {[]reconcile.Change{stays, released(reconcile.Leaver, ada(annual(0.3))), invited(ada(annual(0.1))), invited(ada(annual(0.2)))}, ""},
		"inactive people":             {[]reconcile.Change{stays, invited(ada(inactive, annual(5))), released(reconcile.Leaver, ada(inactive))}, ""},
		"an eviction":                 {[]reconcile.Change{stays, released(reconcile.Unlisted, ada(annual(5)))}, ""},
		"a takeover":                  {[]reconcile.Change{joiner(held(ada(annual(9))), ada(annual(5.5)), 0)}, addUp + "$5.50, from $9."},
		"an adoption":                 {[]reconcile.Change{joiner(held(ada(annual(9))), ada(annual(9)), 0)}, ""},
		"a returner":                  {[]reconcile.Change{joiner(held(ada(inactive, annual(9))), ada(annual(5)), 0)}, addUp + "$5, from $0."},
		"an exemption":                {[]reconcile.Change{stays, released(reconcile.Forgotten, ada(annual(5)))}, addUp + "$7,000, from $7,005."},
		"a lifted limit":              {[]reconcile.Change{stays, member(ada(annual(5)), ada(), 0)}, addUp + "$7,000, from $7,005. The new total leaves out 1 person with no annual limit."},
		"two unlimited go":            {[]reconcile.Change{released(reconcile.Leaver, ada()), released(reconcile.Leaver, ada())}, "The annual limits of this roster's active people still add up to $0. The old total left out 2 people with no annual limit."},
		"a limit that only ARD holds": {[]reconcile.Change{withoutLimits(held(ada(annual(5)))), invited(ada(annual(1)))}, addUp + "$6, from $5."},
		"a limit that is not shown":   {[]reconcile.Change{withoutLimits(unread), invited(ada(annual(1)))}, "The total of this roster's annual limits is not known, because ARD has not shown every limit."},
		"an unknown limit":            {[]reconcile.Change{stays, member(ada(), ada(), ard.FieldAnnual)}, "The total of this roster's annual limits is known only after apply."},
	} {
		if got := AnnualTotal(c.changes); got != c.expected {
			t.Errorf("%s: got %q, want %q", name, got, c.expected)
		}
	}
}
