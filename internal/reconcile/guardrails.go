package reconcile

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"terraform-provider-ard/internal/ard"
)

// Rule is the name of a guardrail.
type Rule string

// The rules.
const (
	MaxDeactivations     Rule = "max_deactivations"
	AllowedReactivations Rule = "allowed_reactivations"
	AllowedAdmins        Rule = "allowed_admins"
	AllowedEmailDomains  Rule = "allowed_email_domains"
	RequiredLimits       Rule = "required_limits"
)

// Allowlist holds emails or domains. A nil one allows everything, and an empty one nothing.
type Allowlist map[string]bool

// Allow makes a list that ignores letter case.
func Allow(entries ...string) Allowlist {
	list := Allowlist{}
	for _, entry := range entries {
		list[ard.EmailKey(entry)] = true
	}
	return list
}

func (l Allowlist) allows(entry string) bool { return l == nil || l[ard.EmailKey(entry)] }

// Guardrails are the rules of one run. The zero value allows everything. It is safe for concurrent use.
type Guardrails struct {
	MaxDeactivations     *int
	AllowedReactivations Allowlist
	AllowedAdmins        Allowlist
	AllowedEmailDomains  Allowlist
	RequiredLimits       ard.Fields

	mu           sync.Mutex
	losingAccess map[string]bool // by email key, across all resources
}

// Breach is one rule that a resource would break, with everyone who breaks it.
type Breach struct {
	Rule   Rule
	Emails []string
	// Lacking is, for RequiredLimits, what each of Emails lacks.
	Lacking []ard.Fields
	// Elsewhere is, for MaxDeactivations, those whom other resources have counted so far.
	Elsewhere []string
}

// Check holds one resource's changes against the rules. What is unknown passes, and is checked again at apply.
func (g *Guardrails) Check(changes []Change, callerEmail string) []Breach {
	reactivations, admins := Breach{Rule: AllowedReactivations}, Breach{Rule: AllowedAdmins}
	domains, limits := Breach{Rule: AllowedEmailDomains}, Breach{Rule: RequiredLimits}

	for _, change := range changes {
		if !change.IsManaged() || !change.Want.Active || change.Unknown.Has(ard.FieldActive) || change.Kind == OutOfDate {
			continue
		}
		email := change.Email()
		if change.RestoresAccess() == Yes && !g.AllowedReactivations.allows(email) {
			reactivations.Emails = append(reactivations.Emails, email)
		}
		isAdmin := change.Want.Admin && !change.Unknown.Has(ard.FieldAdmin)
		if isAdmin && !g.AllowedAdmins.allows(email) && !ard.SameEmail(email, callerEmail) {
			admins.Emails = append(admins.Emails, email)
		}
		if !g.AllowedEmailDomains.allows(email[strings.LastIndex(email, "@")+1:]) {
			domains.Emails = append(domains.Emails, email)
		}
		if lacking := g.RequiredLimits &^ change.Want.LimitsSet() &^ change.Unknown; lacking != 0 {
			limits.Emails, limits.Lacking = append(limits.Emails, email), append(limits.Lacking, lacking)
		}
	}

	breaches := []Breach{g.countDeactivations(changes), reactivations, admins, domains, limits}
	return slices.DeleteFunc(breaches, func(b Breach) bool { return len(b.Emails) == 0 })
}

// countDeactivations adds to the run's tally. Each resource that adds to it beyond the cap is in breach.
func (g *Guardrails) countDeactivations(changes []Change) Breach {
	if g.MaxDeactivations == nil {
		return Breach{}
	}
	here := map[string]bool{}
	for _, change := range changes {
		if change.EndsAccess() == Yes {
			here[ard.EmailKey(change.Email())] = true
		}
	}

	g.mu.Lock()
	defer g.mu.Unlock()
	if g.losingAccess == nil {
		g.losingAccess = map[string]bool{}
	}
	maps.Copy(g.losingAccess, here)
	if len(here) == 0 || len(g.losingAccess) <= *g.MaxDeactivations {
		return Breach{}
	}
	elsewhere := slices.DeleteFunc(slices.Sorted(maps.Keys(g.losingAccess)), func(email string) bool { return here[email] })
	return Breach{Rule: MaxDeactivations, Emails: slices.Sorted(maps.Keys(here)), Elsewhere: elsewhere}
}
